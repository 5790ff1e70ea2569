// What the figures of properties have in common.
#pragma once

#include "report/figures/canvas.hpp"
#include "report/layout.hpp"

namespace guldin {

inline constexpr Pen kOutlinePen{ink::kBlack, 0.9};
inline constexpr Pen kAxisPen{ink::kBlue, 0.7, Pen::Dash::centre};

// With the few digits that a drawing shows.
NumberStyle figure_style(const Layout& layout);

Box2 mapped_box(const Box2& box, const Affine2& map);
Loop outline_of(const Box2& box);

// A quartered circle.
void draw_centroid(Canvas& canvas, Vec2 at);

// A column of samples, each with its meaning beside it.
class Key {
 public:
  Key(Canvas& canvas, Vec2 corner) : canvas_(canvas), next_(corner + Vec2{kHalfSample, 5}) {}

  // Returns the middle of the place for the sample.
  Vec2 add(const std::string& text);
  void add_line(const Pen& pen, const std::string& text);
  void add_fill(Colour fill, const std::string& text);

 private:
  static constexpr double kHalfSample = 10;

  Canvas& canvas_;
  Vec2 next_;
};

}  // namespace guldin
