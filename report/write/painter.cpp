#include "report/write/painter.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "core/text.hpp"
#include "report/write/markup.hpp"
#include "report/write/strokes.hpp"

namespace guldin {
namespace {

// All text is shaped at this size and then scaled, so that its width is in proportion to its size.
constexpr double kShapedSize = 64;
constexpr double kUnitsPerEm = kShapedSize * PANGO_SCALE;

const PangoCairo& lib() { return loaded<PangoCairo>(); }

// The layout depends neither on a screen nor on the locale.
OwnedObject<PangoLayout> new_layout(const char* face) {
  const OwnedObject<PangoContext> context(lib().pango_font_map_create_context(lib().pango_cairo_font_map_get_default()),
                                          lib().g_object_unref);
  const Owned<cairo_font_options_t> options(lib().cairo_font_options_create(), lib().cairo_font_options_destroy);
  lib().cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  lib().cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  lib().cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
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

cairo_status_t append_to_string(void* bytes, const unsigned char* data, unsigned int length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

Painter::Painter(cairo_surface_t* surface)
    : surface_(surface, lib().cairo_surface_destroy),
      cairo_(lib().cairo_create(surface), lib().cairo_destroy),
      regular_{new_layout("DejaVu Sans")},
      bold_{new_layout("DejaVu Sans Bold")} {
  lib().cairo_set_fill_rule(cairo(), CAIRO_FILL_RULE_EVEN_ODD);
  lib().cairo_set_line_join(cairo(), CAIRO_LINE_JOIN_ROUND);
}

PangoLayout* Painter::shaped(const std::string& clean_text, const Font& font, double most_width) {
  PangoLayout* layout = face(font).layout.get();
  lib().pango_layout_set_width(layout, most_width < 0 ? -1 : static_cast<int>(most_width / font.size * kUnitsPerEm));
  lib().pango_layout_set_text(layout, clean_text.c_str(), -1);
  return layout;
}

double Painter::width(const std::string& text, const Font& font) {
  const auto [known, is_new] = face(font).ems.try_emplace(text);
  if (is_new) {
    int units = 0;
    lib().pango_layout_get_size(shaped(printable(text), font), &units, nullptr);
    known->second = units / kUnitsPerEm;
  }
  return known->second * font.size;
}

std::vector<std::string> Painter::lines(const std::string& text, const Font& font, double most_width) {
  if (width(text, font) <= most_width + 0.01) return {text};
  const std::string clean = printable(text);
  PangoLayout* layout = shaped(clean, font, most_width + 0.01);
  std::vector<std::string> found;
  for (int i = 0; i < lib().pango_layout_get_line_count(layout); ++i) {
    const PangoLayoutLine* line = lib().pango_layout_get_line_readonly(layout, i);
    found.emplace_back(trimmed(std::string_view(clean).substr(line->start_index, line->length)));
  }
  return found;
}

void Painter::write(const std::string& text, const Font& font, Vec2 at, double share) {
  if (text.empty()) return;
  cairo_t* cairo = cairo_.get();
  lib().cairo_save(cairo);
  set_colour(cairo, font.colour);
  lib().cairo_move_to(cairo, at.x - (share > 0 ? share * width(text, font) : 0), at.y);
  lib().cairo_scale(cairo, font.size / kShapedSize, font.size / kShapedSize);
  lib().pango_cairo_show_layout_line(cairo, lib().pango_layout_get_line_readonly(shaped(printable(text), font), 0));
  lib().cairo_new_path(cairo);
  lib().cairo_restore(cairo);
}

void Painter::fill(Vec2 corner, Vec2 size, Colour colour) const {
  cairo_t* cairo = cairo_.get();
  set_colour(cairo, colour);
  lib().cairo_rectangle(cairo, corner.x, corner.y, size.x, size.y);
  lib().cairo_fill(cairo);
}

void Painter::draw(const Figure& figure, Vec2 corner, double scale) {
  cairo_t* cairo = cairo_.get();
  lib().cairo_save(cairo);
  lib().cairo_translate(cairo, corner.x, corner.y);
  lib().cairo_scale(cairo, scale, scale);
  for (const auto& item : figure.items) std::visit([this](const auto& one) { this->draw(one); }, item);
  lib().cairo_restore(cairo);
}

void Painter::draw(const FigurePath& path) const {
  cairo_t* cairo = cairo_.get();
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

void Painter::draw(const FigureText& text) {
  cairo_t* cairo = cairo_.get();
  lib().cairo_save(cairo);
  lib().cairo_translate(cairo, text.at.x, text.at.y);
  if (text.upright) lib().cairo_rotate(cairo, -kPi / 2);
  write(text.text, {text.size, false, text.colour}, {}, static_cast<double>(text.anchor) / 2);
  lib().cairo_restore(cairo);
}

void Painter::check(std::string_view product) const {
  for (const cairo_status_t status : {lib().cairo_status(cairo()), lib().cairo_surface_status(surface())}) {
    if (status != CAIRO_STATUS_SUCCESS) {
      throw std::runtime_error(
          fmt::format("Cairo could not make {}: {}", product, lib().cairo_status_to_string(status)));
    }
  }
}

}  // namespace guldin
