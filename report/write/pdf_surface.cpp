#include "report/write/pdf_surface.hpp"

#include <fmt/core.h>

#include <map>

#include "report/write/markup.hpp"
#include "report/write/painter.hpp"
#include "report/write/png_image.hpp"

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
  std::map<int, int> bookmarks;                // the last of each level
  std::map<std::string_view, PngImage> logos;  // by their bytes, so that the file holds each once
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

void PdfSurface::draw(const Logo& logo, Vec2 corner, double scale) {
  cairo_t* cairo = state_->painter.cairo();
  const PngImage& image = state_->logos.try_emplace(logo.png, logo.png).first->second;
  lib().cairo_save(cairo);
  lib().cairo_translate(cairo, corner.x, corner.y);
  lib().cairo_scale(cairo, scale, scale);
  lib().cairo_set_source_surface(cairo, image.surface(), 0, 0);
  lib().cairo_paint(cairo);
  lib().cairo_restore(cairo);
}

void PdfSurface::bookmark(const std::string& text, int level) {
  std::map<int, int>& open = state_->bookmarks;
  open.erase(open.lower_bound(level), open.end());
  const int id = lib().cairo_pdf_surface_add_outline(
      state_->painter.surface(), open.empty() ? CAIRO_PDF_OUTLINE_ROOT : open.rbegin()->second, printable(text).c_str(),
      fmt::format("page={}", state_->page).c_str(), CAIRO_PDF_OUTLINE_FLAG_OPEN);
  open[level] = id;
}

// In whole points, as Cairo would read a decimal point by the locale.
void PdfSurface::link(Vec2 corner, Vec2 size, int page) {
  const std::string target =
      fmt::format("rect=[{:.0f} {:.0f} {:.0f} {:.0f}] page={}", corner.x, corner.y, size.x, size.y, page);
  lib().cairo_tag_begin(state_->painter.cairo(), CAIRO_TAG_LINK, target.c_str());
  lib().cairo_tag_end(state_->painter.cairo(), CAIRO_TAG_LINK);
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
