#include "analyses/balance/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/mass/named_mass.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

constexpr int kChordsPerTurn = 96;

Table corrections_table(const Layout& layout, const BalanceResult& result) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              "Masses to add, or to take away on the opposite side",
              {{"Plane"},
               style.column("Mass", kMass),
               style.column("Angle", kAngle),
               style.column("Radius", kLength),
               style.column("Along the axis", kLength),
               {"At (" + style.units().length.symbol + ")"}},
              {}};
  for (const auto& [plane, mass, angle, at] : result.corrections) {
    const std::size_t i = table.rows.size();
    table.rows.push_back({{{std::to_string(i + 1)},
                           style.cell({mass, kMass}),
                           style.cell({angle, kAngle}),
                           style.cell({plane.radius, kLength}),
                           style.cell({plane.position, kLength}),
                           {at ? style.point(*at, plane.radius) : "—"}},
                          fmt::format("{}.corrections.{}", layout.topic.path(), i)});
  }
  return table;
}

void lay_out_balance(const Layout& layout) {
  const auto& result = layout.result<BalanceResult>();
  const NumberStyle& style = layout.style;
  layout.heading("Balance");
  layout.add(Note{fmt::format(
      "A rigid rotor on the axis through {} {} along {}. Angles run from {}, right-handed about the axis.{}",
      style.point(result.frame.origin, result.corrections.front().plane.radius), style.units().length.symbol,
      style.direction(result.frame.normal()), style.direction(result.frame.x),
      result.residual_couple > 0 ? " One plane corrects the force, but leaves a couple." : "")});
  add_balance_figure(layout, result);
  layout.add(corrections_table(layout, result));
  add_quantity_tables(layout, balance_fields().specs(), {});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  const NumberStyle style(results.units, 4);
  for (const auto& [topic, result] : results.all<BalanceResult>()) {
    const std::string path = topic->path();
    const MassProperties& body = named_mass(result->of, results).total;
    const Frame& frame = result->frame;
    marks.push_back({.kind = Mark::Kind::axis,
                     .label = "axis",
                     .at = result->on_axis(dot(body.centre - frame.origin, frame.normal())),
                     .direction = frame.normal(),
                     .length = std::max(0.6 * norm(body.box.size()), result->corrections.front().plane.radius),
                     .role = "axis",
                     .path = path,
                     .colour = tint::kNeutral});
    for (const auto& [plane, mass, angle, at] : result->corrections) {
      const Vec3 centre = result->on_axis(plane.position);
      marks.push_back(shape_mark("correction", path, tint::kReaction, centre,
                                 {arc_about(centre, frame.normal(), plane.radius * frame.x, 2 * kPi, kChordsPerTurn)}));
      if (!at) continue;
      marks.push_back({.label = "+" + style.with_unit({mass, kMass}),
                       .at = *at,
                       .role = "correction",
                       .path = path,
                       .colour = tint::kReaction});
    }
  }
}

}  // namespace

Presenter balance_presenter() { return {.kinds = {"balance"}, .pages = lay_out_balance, .marks = add_marks}; }

}  // namespace guldin
