#include <fmt/core.h>

#include <algorithm>

#include "analyses/balance/report/pages.hpp"
#include "analyses/mass/named_mass.hpp"
#include "analyses/mass/report/mass_view.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Pen kPlanePen{ink::kGreen, 0.7, Pen::Dash::dashed};
constexpr Pen kHeavyPen{ink::kVermilion, 1.1};

void draw_correction(Canvas& canvas, Vec2 at) { canvas.circle(at, 3.2, Pen{ink::kWhite, 0.5}, ink::kGreen); }

// Points that span the circles of the corrections.
std::vector<Vec3> rims_of(const BalanceResult& result) {
  std::vector<Vec3> points;
  for (const CorrectionMass& correction : result.corrections) {
    for (const Vec3& out : {result.frame.x, -result.frame.x, result.frame.y, -result.frame.y}) {
      points.push_back(result.on_axis(correction.plane.position) + correction.plane.radius * out);
    }
  }
  return points;
}

void draw_side(Canvas& canvas, const MassScene& scene, const BalanceResult& result, const Vec3& centre) {
  const Frame page{centre, result.frame.normal(), result.frame.y};
  const Placement view = draw_view(canvas, scene, page, rims_of(result), kLeftView);
  const double level = view(result.frame.origin).y;
  canvas.arrow({kLeftView.low.x - 12, level}, {kLeftView.high.x + 18, level}, kAxisPen);
  int number = 0;
  for (const CorrectionMass& correction : result.corrections) {
    const Vec2 middle = flat(view(result.on_axis(correction.plane.position)));
    const Vec2 half{0, view.scale() * correction.plane.radius + 12};
    canvas.line(middle - half, middle + half, kPlanePen);
    canvas.label(fmt::format("plane {}", ++number), middle - half, {0, -1}, ink::kGreen);
    if (correction.at) draw_correction(canvas, flat(view(*correction.at)));
  }
  draw_centroid(canvas, flat(view(centre)));
}

void draw_end(Canvas& canvas, const MassScene& scene, const BalanceResult& result) {
  const Placement view = draw_view(canvas, scene, result.frame, rims_of(result), kRightView);
  const Vec2 middle = flat(view(result.frame.origin));
  const Vec2 zero{kRightView.high.x + 10, middle.y};
  canvas.line(middle, zero, kAxisPen);
  canvas.label("0°", zero, {1, 0}, ink::kBlue);
  int number = 0;
  for (const CorrectionMass& correction : result.corrections) {
    ++number;
    canvas.circle(middle, view.scale() * correction.plane.radius, kPlanePen);
    if (!correction.at) continue;
    const Vec2 at = flat(view(*correction.at));
    draw_correction(canvas, at);
    canvas.label(std::to_string(number), at - 4 * unit(at - middle), middle - at, ink::kGreen);
  }
  if (std::isnan(result.angle)) return;
  canvas.arrow(middle, middle + 40 * Vec2{std::cos(result.angle), -std::sin(result.angle)}, kHeavyPen);
}

}  // namespace

void add_balance_figure(const Layout& layout, const BalanceResult& result) {
  if (!layout.options.figures) return;
  const MassResult& mass = named_mass(result.of, layout.results);
  const MassScene scene = scene_of(mass);
  Canvas canvas;
  draw_side(canvas, scene, result, mass.total.centre);
  draw_end(canvas, scene, result);

  const NumberStyle style = figure_style(layout);
  Key key(canvas, kKeyBelowViews);
  draw_centroid(canvas,
                key.add("centre of mass, " + style.with_unit({result.eccentricity, kLength}) + " off the axis"));
  if (!std::isnan(result.angle)) {
    key.add_line(kHeavyPen, fmt::format("heavy side, at {}°", style.cell({result.angle, kAngle}).text));
  }
  int number = 0;
  for (const CorrectionMass& correction : result.corrections) {
    ++number;
    if (!correction.at) continue;
    draw_correction(canvas,
                    key.add(fmt::format("plane {}: add {} at {}°", number, style.with_unit({correction.mass, kMass}),
                                        style.cell({correction.angle, kAngle}).text)));
  }
  layout.add(canvas.finish("The rotor from the side, and from the end that its axis points to."));
}

}  // namespace guldin
