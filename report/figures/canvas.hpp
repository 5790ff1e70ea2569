// Draws into a figure, and keeps its labels apart. All places are the figure's.
#pragma once

#include <span>

#include "report/figures/figure.hpp"

namespace guldin {

// To scale and with y upwards, as large as `world` fits into `frame`, and in its middle.
Affine2 fitted(const Box2& world, const Box2& frame);

class Canvas {
 public:
  // Lines that labels keep off, unless they are only a background.
  void draw(FigurePath path, bool is_background = false);
  void line(Vec2 from, Vec2 to, const Pen& pen = {}, bool is_background = false);
  void circle(Vec2 centre, double radius, std::optional<Pen> pen, std::optional<Colour> fill = {});
  void arrow(Vec2 tail, Vec2 tip, const Pen& pen);
  // Three quarters of a circle, in the sense in which it is seen.
  void turning_arrow(Vec2 centre, double radius, bool counter_clockwise, const Pen& pen);
  // A dimension line with its text, `offset` away from the two points.
  void dimension(Vec2 from, Vec2 to, Vec2 offset, const std::string& text);

  // Exactly there.
  void text(FigureText text);
  // Beside `near`, toward `side` if there is room; further off it gets a leader. Labels are placed last and in order,
  // never on other text, and on a line only if nothing else is near. One that finds no room is left out.
  void label(std::string text, Vec2 near, Vec2 side = {1, -1}, Colour colour = ink::kBlack);
  // For a picture with dark areas.
  void set_labels_on_white() { labels_on_white_ = true; }

  // Trimmed to what was drawn. It may be wider than a page, and writers then scale it down.
  [[nodiscard]] Figure finish(std::string caption);

 private:
  struct Wish {
    FigureText text;
    Vec2 side;
  };

  void place(const Wish& wish);
  [[nodiscard]] int lines_through(const Box2& box) const;

  Figure figure_;
  std::vector<Wish> wishes_;
  std::vector<Box2> taken_;
  std::vector<std::array<Vec2, 2>> lines_;
  Box2 extent_;
  bool labels_on_white_ = false;
};

}  // namespace guldin
