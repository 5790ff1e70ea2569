// Mohr's circle of inertia. As the axes turn counter-clockwise by θ, the point (Ixx, Ixy) runs counter-clockwise by 2θ.
#include <fmt/core.h>

#include "analyses/section/report/pages.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {

void add_mohr_figure(const Layout& layout, const SecondMoments& moments) {
  constexpr double kRadius = 62;
  const double mean = moments.ip / 2;
  const double radius = (moments.i1 - moments.i2) / 2;
  if (radius < 1e-6 * mean) {
    layout.add(Note{"Mohr's circle is a point: every axis through the centroid is principal."});
    return;
  }
  const NumberStyle style = figure_style(layout);
  const auto text = [&](double moment) { return style.cell({moment, kAreaMoment}, 1e-7 * radius).text; };
  const double scale = kRadius / radius;
  const bool shows_zero = mean < 2.5 * radius;
  const double left = shows_zero ? -scale * mean : -1.6 * kRadius;
  const Pen thin{ink::kGrey, 0.5};

  Canvas canvas;
  canvas.circle({}, kRadius, kOutlinePen, 0xf1f4f7);
  canvas.arrow({left, 0}, {kRadius + 34, 0}, thin);
  canvas.arrow({left, kRadius + 8}, {left, -kRadius - 12}, thin);
  canvas.label("I", {kRadius + 34, 0}, {1, 0});
  canvas.label("Ixy", {left, -kRadius - 12}, {0, -1});
  if (shows_zero) {
    canvas.label("0", {left, 0}, {-1, 0});
  } else {
    for (const double x : {left + 12, left + 15}) canvas.line({x - 2, 4}, {x + 2, -4}, thin);
  }
  const Vec2 x = scale * Vec2{moments.ixx - mean, -moments.ixy};
  canvas.line(x, -x, {ink::kVermilion, 0.9});
  if (std::abs(moments.angle) > 0.02) {
    const Segment arc = Segment::circular_arc({}, 18, 2 * moments.angle, -2 * moments.angle);
    canvas.draw({{{arc}}, Pen{ink::kBlack, 0.5}});
    canvas.label("2α", arc.point(0.5), arc.point(0.5));
  }
  for (const auto& [name, side] : {std::pair{"I1", 1.0}, std::pair{"I2", -1.0}}) {
    canvas.circle({side * kRadius, 0}, 2.8, Pen{ink::kBlue, 0.9}, ink::kWhite);
    canvas.label(name, {side * (kRadius + 2), 0}, {side, side * x.y > 0 ? -1.0 : 1.0}, ink::kBlue);
  }
  for (const auto& [name, at] : {std::pair{"X", x}, std::pair{"Y", -x}}) {
    canvas.circle(at, 1.8, std::nullopt, ink::kVermilion);
    canvas.label(name, at, at, ink::kVermilion);
  }
  Key key(canvas, layout.options.panel ? Vec2{left - 20, kRadius + 20} : Vec2{kRadius + 44, -42});
  key.add("I1 = " + text(moments.i1));
  key.add("I2 = " + text(moments.i2));
  key.add(fmt::format("X = (Ixx, Ixy) = ({}, {})", text(moments.ixx), text(moments.ixy)));
  key.add(fmt::format("Y = (Iyy, −Ixy) = ({}, {})", text(moments.iyy), text(-moments.ixy)));
  key.add(fmt::format("centre {}, radius {}", text(mean), text(radius)));
  key.add(fmt::format("2α = {}°, from X to I1", style.cell({2 * moments.angle, kAngle}, 1e-7).text));
  const std::string caption =
      fmt::format("Mohr's circle of inertia about the centroid, in {}.{}", style.units().symbol(kAreaMoment),
                  layout.options.negative_products ? " Here Ixy is +∫xy dA." : "");
  layout.add(with_role(Figure::Role::mohr_circle, canvas.finish(caption)));
}

}  // namespace guldin
