#include "report/write/pdf_surface.hpp"

#include <fmt/core.h>

#include "report/write/markup.hpp"
#include "report/write/painter.hpp"

namespace guldin {
namespace {

const PangoCairo& lib() { return loaded<PangoCairo>(); }

}  // namespace

struct PdfSurface::State {
  explicit State(Vec2 size)
      : painter(lib().cairo_pdf_surface_create_for_stream(append_to_string, &bytes, size.x, size.y)) {}

  std::string bytes;
  Painter painter;
  int page = 1;
  int main_bookmark = CAIRO_PDF_OUTLINE_ROOT;
};

PdfSurface::PdfSurface(Vec2 page_size, const std::string& title, const std::string& creator)
    : state_(std::make_unique<State>(page_size)) {
  cairo_surface_t* surface = state_->painter.surface();
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, printable(title).c_str());
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, creator.c_str());
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");  // drops today's
}

PdfSurface::~PdfSurface() = default;

double PdfSurface::width(const std::string& text, const Font& font) { return state_->painter.width(text, font); }

std::vector<std::string> PdfSurface::lines(const std::string& text, const Font& font, double most_width) {
  return state_->painter.lines(text, font, most_width);
}

void PdfSurface::write(const std::string& text, const Font& font, Vec2 at, double share) {
  state_->painter.write(text, font, at, share);
}

void PdfSurface::fill(Vec2 corner, Vec2 size, Colour colour) { state_->painter.fill(corner, size, colour); }

void PdfSurface::draw(const Figure& figure, Vec2 corner, double scale) { state_->painter.draw(figure, corner, scale); }

void PdfSurface::bookmark(const std::string& text, bool main) {
  const int id = lib().cairo_pdf_surface_add_outline(
      state_->painter.surface(), main ? CAIRO_PDF_OUTLINE_ROOT : state_->main_bookmark, printable(text).c_str(),
      fmt::format("page={}", state_->page).c_str(), CAIRO_PDF_OUTLINE_FLAG_OPEN);
  if (main) state_->main_bookmark = id;
}

void PdfSurface::end_page() {
  lib().cairo_show_page(state_->painter.cairo());
  ++state_->page;
}

std::string PdfSurface::finish() {
  lib().cairo_surface_finish(state_->painter.surface());
  state_->painter.check("the PDF");
  return std::move(state_->bytes);
}

}  // namespace guldin
