// Text and figures on any surface of Cairo's. Lengths are points from its upper left corner, y downwards.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "report/write/font.hpp"
#include "report/write/pango_cairo.hpp"

namespace guldin {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;
template <class T>
using OwnedObject = std::unique_ptr<T, void (*)(void*)>;

// Cairo's writer to a stream, where `bytes` is a std::string.
cairo_status_t append_to_string(void* bytes, const unsigned char* data, unsigned int length);

class Painter {
 public:
  // Takes the surface over.
  explicit Painter(cairo_surface_t* surface);

  [[nodiscard]] cairo_surface_t* surface() const { return surface_.get(); }
  [[nodiscard]] cairo_t* cairo() const { return cairo_.get(); }

  double width(const std::string& text, const Font& font);
  // Wraps the text into one line or more. A word is broken only if it is too long for a line.
  std::vector<std::string> lines(const std::string& text, const Font& font, double most_width);

  // `at` is on the baseline, and `share` of the text's width lies before it.
  void write(const std::string& text, const Font& font, Vec2 at, double share = 0);
  void fill(Vec2 corner, Vec2 size, Colour colour) const;
  void draw(const Figure& figure, Vec2 corner, double scale);

  // Cairo keeps its first error, and then draws nothing. This throws it, and names the `product`.
  void check(std::string_view product) const;

 private:
  struct Face {
    OwnedObject<PangoLayout> layout;
    std::unordered_map<std::string, double> ems{};  // the widths of texts
  };

  Face& face(const Font& font) { return font.bold ? bold_ : regular_; }
  // A negative width is no limit.
  PangoLayout* shaped(const std::string& clean_text, const Font& font, double most_width = -1);
  void draw(const FigurePath& path) const;
  void draw(const FigureText& text);

  Owned<cairo_surface_t> surface_;
  Owned<cairo_t> cairo_;
  Face regular_;
  Face bold_;
};

}  // namespace guldin
