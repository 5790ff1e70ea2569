#include "report/figures/symbols.hpp"

namespace guldin {

NumberStyle figure_style(const Layout& layout) { return {layout.style.units(), std::min(layout.style.digits(), 4)}; }

Box2 mapped_box(const Box2& box, const Affine2& map) {
  Box2 result;
  result.add(map(box.low));
  result.add(map(box.high));
  return result;
}

Loop outline_of(const Box2& box) {
  return polygon({box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}});
}

void draw_centroid(Canvas& canvas, Vec2 at) {
  constexpr double kRadius = 3.6;
  canvas.circle(at, kRadius, Pen{ink::kBlack, 0.6}, ink::kWhite);
  for (const double from : {0.0, kPi}) {
    const Segment arc = Segment::circular_arc(at, kRadius, from, kPi / 2);
    canvas.draw({{{Segment::line(at, arc.start()), arc, Segment::line(arc.end(), at)}}, std::nullopt, ink::kBlack});
  }
}

Vec2 Key::add(const std::string& text) {
  const Vec2 sample = next_;
  canvas_.text({text, sample + Vec2{kHalfSample + 5, 2.6}});
  next_.y += 14;
  return sample;
}

void Key::add_line(const Pen& pen, const std::string& text) {
  const Vec2 at = add(text);
  canvas_.line(at - Vec2{kHalfSample, 0}, at + Vec2{kHalfSample, 0}, pen);
}

void Key::add_fill(Colour fill, const std::string& text) {
  const Vec2 at = add(text);
  canvas_.draw({{outline_of(Box2{at - Vec2{7, 4}, at + Vec2{7, 4}})}, Pen{ink::kBlack, 0.4}, fill});
}

}  // namespace guldin
