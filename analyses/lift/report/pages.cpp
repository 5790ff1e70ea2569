#include "analyses/lift/report/pages.hpp"

#include <fmt/core.h>

#include <utility>

#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

Table legs_table(const Layout& layout, const LiftResult& lift) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              lift.is_worst_case ? "Legs, each with the most that it may carry" : "Legs",
              {{"Leg"},
               style.column("Tension", kForce),
               style.column("Length", kLength),
               style.column("From the vertical", kAngle),
               {"Lug (" + style.units().length.symbol + ")"}},
              {}};
  for (const SlingLeg& leg : lift.legs) {
    const std::size_t i = table.rows.size();
    table.rows.push_back({{{std::to_string(i + 1)},
                           style.cell({leg.tension, kForce}, 1e-12 * lift.weight),
                           style.cell({leg.length, kLength}),
                           leg.slack ? Cell{"slack"} : style.cell({leg.angle, kAngle}, 1e-12),
                           {style.point(leg.lug, leg.length)}},
                          fmt::format("{}.legs.{}", layout.topic.path(), i)});
  }
  return table;
}

void lay_out_lift(const Layout& layout) {
  const auto& lift = layout.result<LiftResult>();
  const NumberStyle& style = layout.style;
  const bool is_in_pairs = lift.is_worst_case && lift.legs.size() == 4;
  layout.heading("Lift");
  layout.add(Note{fmt::format(
      "{} The hook is at {} {} in the model's axes.{} Tensions are static, without any dynamic or safety factor.",
      lift.stable ? "It hangs stably." : "It is not stable: it rolls over.",
      style.point(lift.hook, lift.legs.front().length), style.units().length.symbol,
      is_in_pairs ? " Of four legs, two opposite ones are taken to carry all." : "")});
  add_lift_figure(layout, lift);
  layout.add(legs_table(layout, lift));
  add_quantity_tables(layout, lift_fields().specs(), {});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  const NumberStyle style(results.units, 4);
  for (const auto& [topic, lift] : results.all<LiftResult>()) {
    const std::string path = topic->path();
    marks.push_back({.label = lift->stable ? "hook" : "hook: rolls over",
                     .at = lift->hook,
                     .role = "sling",
                     .path = path,
                     .colour = lift->stable ? tint::kSupport : tint::kCompression});
    for (const SlingLeg& leg : lift->legs) {
      Mark mark = shape_mark("sling", path, leg.slack ? tint::kSlack : tint::kTension, (leg.lug + lift->hook) / 2,
                             {{leg.lug, lift->hook}});
      mark.label = leg.slack ? "slack" : style.with_unit({leg.tension, kForce});
      marks.push_back(std::move(mark));
    }
  }
}

}  // namespace

Presenter lift_presenter() { return {.kinds = {"lift"}, .pages = lay_out_lift, .marks = add_marks}; }

}  // namespace guldin
