#include "analyses/tipping/report/pages.hpp"

#include <fmt/core.h>

#include <utility>

#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_tipping(const Layout& layout) {
  const auto& result = layout.result<TippingResult>();
  const NumberStyle& style = layout.style;
  layout.heading("Tipping");
  layout.add(Note{fmt::format("{} toward {}, over the edge at {} {}. It is taken to be rigid, and not to slide.",
                              result.stable() ? "It stands, and tips first" : "It does not stand: it falls",
                              style.direction(result.direction), style.point(result.pivot, result.height),
                              style.units().length.symbol)});
  add_tipping_figure(layout, result);
  add_quantity_tables(layout, tipping_fields().specs(), {},
                      [&](const ResultSpec& spec) { return spec.name != "slope" || result.slope > 0; });
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  const NumberStyle style(results.units, 4);
  for (const auto& [topic, result] : results.all<TippingResult>()) {
    Mark::Polyline outline = result->outline;
    outline.push_back(outline.front());
    marks.push_back(shape_mark("footprint", topic->path(), tint::kSupport, outline.front(), {outline}));
    Mark tilt = shape_mark("tipping", topic->path(), result->stable() ? tint::kLoad : tint::kCompression, result->pivot,
                           {{result->plumb_point(), result->centre, result->pivot}});
    tilt.label = result->stable() ? fmt::format("tips at {}°", style.cell({result->angle, kAngle}).text) : "tips over";
    marks.push_back(std::move(tilt));
  }
}

}  // namespace

Presenter tipping_presenter() { return {.kinds = {"tipping"}, .pages = lay_out_tipping, .marks = add_marks}; }

}  // namespace guldin
