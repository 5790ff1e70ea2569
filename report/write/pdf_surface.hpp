// Pages of a PDF to draw on, by Cairo and Pango. Lengths are points from a page's upper left corner, y downwards.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "report/figures/figure.hpp"
#include "report/title_block.hpp"
#include "report/write/font.hpp"

namespace guldin {

class PdfSurface {
 public:
  // Refuses if the libraries are not installed.
  PdfSurface(Vec2 page_size, const std::string& title, const std::string& creator);
  PdfSurface(const PdfSurface&) = delete;
  PdfSurface& operator=(const PdfSurface&) = delete;
  ~PdfSurface();

  double width(const std::string& text, const Font& font);
  // Wraps the text into one line or more. A word is broken only if it is too long for a line.
  std::vector<std::string> lines(const std::string& text, const Font& font, double most_width);

  // `at` is on the baseline, and `share` of the text's width lies before it.
  void write(const std::string& text, const Font& font, Vec2 at, double share = 0);
  void fill(Vec2 corner, Vec2 size, Colour colour);
  void draw(const Figure& figure, Vec2 corner, double scale);
  void draw(const Logo& logo, Vec2 corner, double scale);
  // An entry in the viewer's table of contents, for the current page. It goes under the last of a lower level.
  void bookmark(const std::string& text, int level);
  // Pages count from 1.
  void link(Vec2 corner, Vec2 size, int page);
  void end_page();

  // The file's bytes.
  std::string finish();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace guldin
