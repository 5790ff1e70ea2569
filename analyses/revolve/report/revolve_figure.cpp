#include <fmt/core.h>

#include "analyses/revolve/report/pages.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Box2 kFrame{{0, 0}, {280, 200}};
constexpr double kForeshortening = 0.25;  // of the centroid's circle, which stands square to the page

// The shape's own x and y if it lies in their plane; otherwise with the axis upright.
Frame plane_of(const Axis& axis, const Vec3& centroid) {
  const Vec3 out = cross(axis.direction, cross(centroid - axis.through, axis.direction));
  if (std::abs(out.z) <= 1e-9 * norm(out) && std::abs(axis.direction.z) < 1e-9) return {};
  return {axis.through, norm(out) > 0 ? unit(out) : frame_about({}, axis.direction).x, axis.direction};
}

std::vector<Loop> chains_of(const Generator& generator, const Frame& plane) {
  const Affine2 flatten{{plane.x.x, plane.y.x}, {plane.x.y, plane.y.y}, plane.flatten({})};
  std::vector<Loop> chains = mapped(generator.area, flatten).loops;
  for (const Segment& segment : generator.curve.segments) chains.push_back({segment.mapped(flatten)});
  for (const TrimmedCurve& trimmed : generator.curve.curves) {
    const int chords = std::holds_alternative<LineCurve>(trimmed.curve) ? 1 : 64;
    const auto point = [&](int i) {
      const double t = trimmed.first + (trimmed.last - trimmed.first) * i / chords;
      return plane.flatten(trimmed.origin + evaluate(trimmed.curve, t).at);
    };
    Loop& chain = chains.emplace_back();
    for (int i = 0; i < chords; ++i) chain.push_back(Segment::line(point(i), point(i + 1)));
  }
  return chains;
}

std::vector<Loop> mapped_chains(std::vector<Loop> chains, const Affine2& map) {
  for (Loop& chain : chains) {
    for (Segment& segment : chain) segment = segment.mapped(map);
  }
  return chains;
}

}  // namespace

void add_revolve_figure(const Layout& layout, const RevolveResult& result) {
  if (!layout.options.figures) return;
  const Sweep& sweep = result.sweep();
  const NumberStyle style = figure_style(layout);
  const Axis& axis = result.axis;
  const Frame plane = plane_of(axis, sweep.centroid);
  const Vec2 along{dot(axis.direction, plane.x), dot(axis.direction, plane.y)};
  const Vec2 centroid = plane.flatten(sweep.centroid);
  const Vec2 foot = plane.flatten(result.centre_of_path());
  const Affine2 mirror = Affine2::move(foot) *
                         Affine2{2 * along.x * along - Vec2{1, 0}, 2 * along.y * along - Vec2{0, 1}, {}} *
                         Affine2::move(-foot);
  const double angle = result.angle;
  const bool is_area = result.generator.is_area();
  const bool passes_opposite = angle >= kPi;

  const std::vector<Loop> shape = chains_of(result.generator, plane);
  const std::vector<Loop> opposite = mapped_chains(shape, mirror);
  const Segment path =
      Segment::elliptic_arc(foot, centroid - foot, kForeshortening * norm(centroid - foot) * along, 0, angle);
  Box2 world = path.box();
  world.add(foot);
  for (const Loop& chain : shape) world.add(box_of(chain));
  for (std::size_t i = 0; passes_opposite && i < opposite.size(); ++i) world.add(box_of(opposite[i]));
  const Affine2 map = fitted(world, kFrame);
  const Box2 box = mapped_box(world, map);

  Canvas canvas;
  if (passes_opposite) canvas.draw({mapped_chains(opposite, map), Pen{ink::kGrey, 0.5, Pen::Dash::dashed}});
  canvas.draw({mapped_chains(shape, map), is_area ? kOutlinePen : Pen{ink::kBlack, 1.5},
               is_area ? std::optional(ink::kMaterial) : std::nullopt});
  const Vec2 up = unit(map.linear(along));
  const Vec2 middle = map(foot) + dot(box.middle() - map(foot), up) * up;
  const double reach = (std::abs(up.x) * box.size().x + std::abs(up.y) * box.size().y) / 2 + 14;
  canvas.line(middle - reach * up, middle + reach * up, kAxisPen);
  canvas.label("axis", middle + reach * up, up, ink::kBlue);
  const Pen path_pen{ink::kVermilion, 0.9};
  if (norm(map.linear(centroid - foot)) > 4) {
    const Segment drawn = path.mapped(map);
    canvas.draw({{{drawn}}, path_pen});
    const double head = angle > 1.9 * kPi ? 0.85 : 1;
    canvas.arrow(drawn.point(head) - 3 * unit(drawn.derivative(head)), drawn.point(head), path_pen);
    canvas.arrow(map(centroid), map(foot), {ink::kBlack, 0.5});
    canvas.label("r", map(0.5 * (centroid + foot)), up);
  }
  draw_centroid(canvas, map(centroid));
  canvas.label("C", map(centroid) + 3 * up, up);

  const auto quantity = [&](double number, const Dimension& dimension) { return style.with_unit({number, dimension}); };
  Key key(canvas, {box.high.x + 44, box.middle().y - 33});
  draw_centroid(canvas, key.add("C, centroid, at r = " + quantity(sweep.distance, kLength)));
  key.add(fmt::format("θ = {}°", style.cell({angle, kAngle}).text));
  key.add_line(path_pen, "its path, θ·r = " + quantity(result.path(), kLength));
  key.add(is_area ? "A = " + quantity(sweep.generator, kArea) : "L = " + quantity(sweep.generator, kLength));
  key.add(is_area ? "V = A·θ·r = " + quantity(sweep.swept, kVolume) : "S = L·θ·r = " + quantity(sweep.swept, kArea));
  layout.add(canvas.finish(fmt::format("The {} and its axis, to scale. The centroid's path is seen at a slant.",
                                       is_area ? "area" : "curve")));
}

}  // namespace guldin
