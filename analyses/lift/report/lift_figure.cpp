#include <fmt/core.h>

#include "analyses/lift/report/pages.hpp"
#include "analyses/mass/named_mass.hpp"
#include "analyses/mass/report/mass_view.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Pen kLegPen{ink::kBlue, 1.1};
constexpr Pen kSlackPen{ink::kGrey, 0.8, Pen::Dash::dotted};
constexpr Pen kPlumbPen{ink::kBlack, 0.6, Pen::Dash::dashed};

void draw_hook(Canvas& canvas, Vec2 at) { canvas.circle(at, 5.5, Pen{ink::kBlack, 1.2}); }

void draw_hanging(Canvas& canvas, const MassScene& scene, const LiftResult& lift, const Frame& page, const Box2& room) {
  std::vector<Vec3> points{lift.hook};
  for (const SlingLeg& leg : lift.legs) points.push_back(leg.lug);
  const Placement view = draw_view(canvas, scene, page, points, room);
  const Vec2 hook = flat(view(lift.hook));
  const Vec2 centre = flat(view(lift.centre));
  if (norm(hook - centre) > 1) canvas.line(hook, centre, kPlumbPen);
  int number = 0;
  for (const SlingLeg& leg : lift.legs) {
    const Vec2 lug = flat(view(leg.lug));
    if (norm(lug - hook) > 1) canvas.line(lug, hook, leg.slack ? kSlackPen : kLegPen);
    canvas.circle(lug, 2.2, kLegPen, ink::kWhite);
    canvas.label(std::to_string(++number), lug, {lug.x < hook.x ? -1.0 : 1.0, -0.5}, ink::kBlue);
  }
  draw_centroid(canvas, centre);
  draw_hook(canvas, hook);
}

}  // namespace

void add_lift_figure(const Layout& layout, const LiftResult& lift) {
  if (!layout.options.figures) return;
  const MassScene scene = scene_of(named_mass(lift.of, layout.results));
  const Frame plan = frame_about(lift.centre, lift.vertical);
  // From the front, a little to the right and above, so that no leg of a regular sling hides another.
  const Vec3 right = unit(plan.x + 0.4 * plan.y);
  const Vec3 upwards = unit(lift.vertical + 0.3 * cross(lift.vertical, right));
  Canvas canvas;
  draw_hanging(canvas, scene, lift, {lift.centre, right, upwards}, kLeftView);
  draw_hanging(canvas, scene, lift, plan, kRightView);

  const NumberStyle style = figure_style(layout);
  Key key(canvas, kKeyBelowViews);
  draw_hook(canvas, key.add("hook, with " + style.with_unit({lift.weight, kForce})));
  draw_centroid(canvas, key.add("centre of mass"));
  int number = 0;
  for (const SlingLeg& leg : lift.legs) {
    key.add_line(leg.slack ? kSlackPen : kLegPen,
                 fmt::format("leg {}: {}", ++number, leg.slack ? "slack" : style.with_unit({leg.tension, kForce})));
  }
  layout.add(
      canvas.finish(fmt::format("{}, seen at a slant and from above.",
                                lift.stable ? "As it hangs" : "In an equilibrium that it does not keep upright")));
}

}  // namespace guldin
