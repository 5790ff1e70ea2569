#include "report/write/pdf_surface.hpp"

#include <fmt/core.h>

#include <map>
#include <stdexcept>
#include <unordered_map>

#include "core/text.hpp"
#include "report/write/markup.hpp"
#include "report/write/pango_cairo.hpp"
#include "report/write/png_image.hpp"
#include "report/write/strokes.hpp"

namespace guldin {
namespace {

// All text is shaped at this size and then scaled, so that its width is in proportion to its size.
constexpr double kShapedSize = 64;
constexpr double kUnitsPerEm = kShapedSize * PANGO_SCALE;

const PangoCairo& lib() { return loaded<PangoCairo>(); }

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;
template <class T>
using OwnedObject = std::unique_ptr<T, void (*)(void*)>;

cairo_status_t append(void* bytes, const unsigned char* data, unsigned int length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

// The layout depends neither on a screen nor on the locale.
OwnedObject<PangoLayout> new_layout(const char* face) {
  const OwnedObject<PangoContext> context(lib().pango_font_map_create_context(lib().pango_cairo_font_map_get_default()),
                                          lib().g_object_unref);
  const Owned<cairo_font_options_t> options(lib().cairo_font_options_create(), lib().cairo_font_options_destroy);
  lib().cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  lib().cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  lib().pango_cairo_context_set_font_options(context.get(), options.get());
  lib().pango_context_set_round_glyph_positions(context.get(), 0);
  lib().pango_context_set_language(context.get(), lib().pango_language_from_string("en"));

  OwnedObject<PangoLayout> layout(lib().pango_layout_new(context.get()), lib().g_object_unref);
  const Owned<PangoFontDescription> font(lib().pango_font_description_from_string(face),
                                         lib().pango_font_description_free);
  lib().pango_font_description_set_absolute_size(font.get(), kUnitsPerEm);
  lib().pango_layout_set_font_description(layout.get(), font.get());
  const Owned<PangoAttrList> attributes(lib().pango_attr_list_new(), lib().pango_attr_list_unref);
  lib().pango_attr_list_insert(attributes.get(), lib().pango_attr_font_features_new("liga=0"));  // "fi" can be found
  lib().pango_layout_set_attributes(layout.get(), attributes.get());
  lib().pango_layout_set_auto_dir(layout.get(), 0);
  lib().pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
  return layout;
}

void set_colour(cairo_t* cairo, Colour colour) {
  const auto channel = [colour](unsigned shift) { return ((colour >> shift) & 0xFFU) / 255.0; };
  lib().cairo_set_source_rgb(cairo, channel(16), channel(8), channel(0));
}

void trace(cairo_t* cairo, const Loop& chain) {
  if (chain.empty()) return;
  lib().cairo_move_to(cairo, chain.front().start().x, chain.front().start().y);
  for (const Segment& segment : chain) {
    if (segment.kind() == Segment::Kind::line) {
      lib().cairo_line_to(cairo, segment.end().x, segment.end().y);
      continue;
    }
    for (const auto& [a, b, end] : cubics_of(segment)) lib().cairo_curve_to(cairo, a.x, a.y, b.x, b.y, end.x, end.y);
  }
  if (meet(chain.front().start(), chain.back().end())) lib().cairo_close_path(cairo);
}

}  // namespace

struct PdfSurface::State {
  struct Face {
    OwnedObject<PangoLayout> layout;
    std::unordered_map<std::string, double> ems{};  // the widths of texts
  };

  explicit State(Vec2 size)
      : surface(lib().cairo_pdf_surface_create_for_stream(append, &bytes, size.x, size.y), lib().cairo_surface_destroy),
        cairo(lib().cairo_create(surface.get()), lib().cairo_destroy) {}

  Face& face(const Font& font) { return font.bold ? bold : regular; }

  // A negative width is no limit.
  PangoLayout* shaped(const std::string& clean_text, const Font& font, double width = -1) {
    PangoLayout* layout = face(font).layout.get();
    lib().pango_layout_set_width(layout, width < 0 ? -1 : static_cast<int>(width / font.size * kUnitsPerEm));
    lib().pango_layout_set_text(layout, clean_text.c_str(), -1);
    return layout;
  }

  std::string bytes;
  Owned<cairo_surface_t> surface;
  Owned<cairo_t> cairo;
  Face regular{new_layout("DejaVu Sans")};
  Face bold{new_layout("DejaVu Sans Bold")};
  int page = 1;
  std::map<int, int> bookmarks;                // the last of each level
  std::map<std::string_view, PngImage> logos;  // by their bytes, so that the file holds each once
};

PdfSurface::PdfSurface(Vec2 page_size, const std::string& title, const std::string& creator)
    : state_(std::make_unique<State>(page_size)) {
  cairo_surface_t* surface = state_->surface.get();
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, printable(title).c_str());
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, creator.c_str());
  lib().cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");  // drops today's
  lib().cairo_set_fill_rule(state_->cairo.get(), CAIRO_FILL_RULE_EVEN_ODD);
  lib().cairo_set_line_join(state_->cairo.get(), CAIRO_LINE_JOIN_ROUND);
}

PdfSurface::~PdfSurface() = default;

double PdfSurface::width(const std::string& text, const Font& font) {
  const auto [known, is_new] = state_->face(font).ems.try_emplace(text);
  if (is_new) {
    int units = 0;
    lib().pango_layout_get_size(state_->shaped(printable(text), font), &units, nullptr);
    known->second = units / kUnitsPerEm;
  }
  return known->second * font.size;
}

std::vector<std::string> PdfSurface::lines(const std::string& text, const Font& font, double most_width) {
  if (width(text, font) <= most_width + 0.01) return {text};
  const std::string clean = printable(text);
  PangoLayout* layout = state_->shaped(clean, font, most_width + 0.01);
  std::vector<std::string> found;
  for (int i = 0; i < lib().pango_layout_get_line_count(layout); ++i) {
    const PangoLayoutLine* line = lib().pango_layout_get_line_readonly(layout, i);
    found.emplace_back(trimmed(std::string_view(clean).substr(line->start_index, line->length)));
  }
  return found;
}

void PdfSurface::write(const std::string& text, const Font& font, Vec2 at, double share) {
  if (text.empty()) return;
  cairo_t* cairo = state_->cairo.get();
  lib().cairo_save(cairo);
  set_colour(cairo, font.colour);
  lib().cairo_move_to(cairo, at.x - (share > 0 ? share * width(text, font) : 0), at.y);
  lib().cairo_scale(cairo, font.size / kShapedSize, font.size / kShapedSize);
  lib().pango_cairo_show_layout_line(cairo,
                                     lib().pango_layout_get_line_readonly(state_->shaped(printable(text), font), 0));
  lib().cairo_new_path(cairo);
  lib().cairo_restore(cairo);
}

void PdfSurface::fill(Vec2 corner, Vec2 size, Colour colour) {
  cairo_t* cairo = state_->cairo.get();
  set_colour(cairo, colour);
  lib().cairo_rectangle(cairo, corner.x, corner.y, size.x, size.y);
  lib().cairo_fill(cairo);
}

void PdfSurface::draw(const Figure& figure, Vec2 corner, double scale) {
  cairo_t* cairo = state_->cairo.get();
  lib().cairo_save(cairo);
  lib().cairo_translate(cairo, corner.x, corner.y);
  lib().cairo_scale(cairo, scale, scale);
  for (const auto& item : figure.items) std::visit([this](const auto& one) { this->draw(one); }, item);
  lib().cairo_restore(cairo);
}

void PdfSurface::draw(const FigurePath& path) {
  cairo_t* cairo = state_->cairo.get();
  for (const Loop& chain : path.chains) trace(cairo, chain);
  if (path.fill) {
    set_colour(cairo, *path.fill);
    lib().cairo_fill_preserve(cairo);
  }
  if (path.pen) {
    const std::vector<double> dashes = dashes_of(*path.pen);
    set_colour(cairo, path.pen->colour);
    lib().cairo_set_line_width(cairo, path.pen->width);
    lib().cairo_set_dash(cairo, dashes.data(), static_cast<int>(dashes.size()), 0);
    lib().cairo_stroke(cairo);
  }
  lib().cairo_new_path(cairo);
}

void PdfSurface::draw(const FigureText& text) {
  cairo_t* cairo = state_->cairo.get();
  lib().cairo_save(cairo);
  lib().cairo_translate(cairo, text.at.x, text.at.y);
  if (text.upright) lib().cairo_rotate(cairo, -kPi / 2);
  write(text.text, {text.size, false, text.colour}, {}, static_cast<double>(text.anchor) / 2);
  lib().cairo_restore(cairo);
}

void PdfSurface::draw(const Logo& logo, Vec2 corner, double scale) {
  cairo_t* cairo = state_->cairo.get();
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
      state_->surface.get(), open.empty() ? CAIRO_PDF_OUTLINE_ROOT : open.rbegin()->second, printable(text).c_str(),
      fmt::format("page={}", state_->page).c_str(), CAIRO_PDF_OUTLINE_FLAG_OPEN);
  open[level] = id;
}

// In whole points, as Cairo would read a decimal point by the locale.
void PdfSurface::link(Vec2 corner, Vec2 size, int page) {
  const std::string target =
      fmt::format("rect=[{:.0f} {:.0f} {:.0f} {:.0f}] page={}", corner.x, corner.y, size.x, size.y, page);
  lib().cairo_tag_begin(state_->cairo.get(), CAIRO_TAG_LINK, target.c_str());
  lib().cairo_tag_end(state_->cairo.get(), CAIRO_TAG_LINK);
}

void PdfSurface::end_page() {
  lib().cairo_show_page(state_->cairo.get());
  ++state_->page;
}

std::string PdfSurface::finish() {
  lib().cairo_surface_finish(state_->surface.get());
  for (const cairo_status_t status :
       {lib().cairo_status(state_->cairo.get()), lib().cairo_surface_status(state_->surface.get())}) {
    if (status != CAIRO_STATUS_SUCCESS) {
      throw std::runtime_error(fmt::format("Cairo could not make the PDF: {}", lib().cairo_status_to_string(status)));
    }
  }
  return std::move(state_->bytes);
}

}  // namespace guldin
