#include <fmt/core.h>

#include "analyses/mass/named_mass.hpp"
#include "analyses/mass/report/mass_view.hpp"
#include "analyses/tipping/report/pages.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Pen kFootprintPen{ink::kBlue, 1.4};
constexpr Pen kPlumbPen{ink::kBlack, 0.6, Pen::Dash::dashed};
constexpr Pen kTiltPen{ink::kVermilion, 1.1};

// The bodies and the footprint. Returns the view.
Placement draw_standing(Canvas& canvas, const MassScene& scene, const TippingResult& result, const Frame& page,
                        const Box2& room) {
  std::vector<Vec3> points = result.outline;
  points.push_back(result.plumb_point());
  const Placement view = draw_view(canvas, scene, page, points, room);
  std::vector<Vec2> corners;
  for (const Vec3& corner : result.outline) corners.push_back(flat(view(corner)));
  canvas.draw({{polygon(corners)}, kFootprintPen});
  return view;
}

}  // namespace

void add_tipping_figure(const Layout& layout, const TippingResult& result) {
  if (!layout.options.figures) return;
  const MassScene scene = scene_of(named_mass(result.of, layout.results));
  const NumberStyle style = figure_style(layout);
  const std::string angle = fmt::format("α = {}°", style.cell({result.angle, kAngle}).text);
  Canvas canvas;

  const Placement side = draw_standing(canvas, scene, result, {result.centre, result.direction, result.up}, kLeftView);
  const Vec2 centre = flat(side(result.centre));
  const Vec2 pivot = flat(side(result.pivot));
  canvas.line(centre, flat(side(result.plumb_point())), kPlumbPen);
  canvas.line(centre, pivot, kTiltPen);
  canvas.label(angle, pivot, {1, 1}, ink::kVermilion);
  draw_centroid(canvas, centre);

  const Placement plan = draw_standing(canvas, scene, result, frame_about(result.centre, result.up), kRightView);
  const Vec2 edge = flat(plan(result.pivot));
  canvas.line(flat(plan(result.centre)), edge, kTiltPen);
  canvas.arrow(edge, edge + 18 * unit(flat(plan.linear * result.direction)), kTiltPen);
  draw_centroid(canvas, flat(plan(result.centre)));

  Key key(canvas, kKeyBelowViews);
  draw_centroid(canvas, key.add("centre of mass, at the height h = " + style.with_unit({result.height, kLength})));
  key.add_line(kFootprintPen, "footprint");
  key.add_line(kPlumbPen, "plumb line, with the margin d = " + style.with_unit({result.margin, kLength}));
  key.add_line(kTiltPen, "plumb line at the tilt " + angle);
  layout.add(canvas.finish("From the side, so that it tips to the right, and from above."));
}

}  // namespace guldin
