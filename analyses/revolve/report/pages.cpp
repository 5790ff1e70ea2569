#include "analyses/revolve/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/revolve/result.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_revolve(const Layout& layout) {
  const Value& value = layout.value;
  const NumberStyle& style = layout.style;
  layout.heading("Revolution");
  layout.add(Note{fmt::format("About the axis through {} {} along {}.{}",
                              style.point(vector_at(value, "axis.through"), value.number("distance")),
                              style.units().length.symbol, style.direction(vector_at(value, "axis.direction")),
                              value.find("area") == nullptr ? " A curve sweeps a surface, but no volume." : "")});
  add_revolve_figure(layout);
  add_quantity_tables(layout, revolve_quantities(), {});
  add_errors(layout, {{"at most", {"volume", "surface_area", "path"}}});
}

constexpr int kChordsOfPath = 96;

void place(Mark& mark, const Placement& placement) {
  mark.at = placement(mark.at);
  mark.direction = placement.linear * mark.direction;
  for (Mark::Polyline& line : mark.lines) {
    for (Vec3& point : line) point = placement(point);
  }
}

// In the coordinates of its frame.
std::vector<Mark> revolution_marks(const Topic& topic, const Value& value, const ShownRevolution& shown,
                                   bool with_outline) {
  const auto& [through, along] = shown.axis;
  const Vec3 foot = through + dot(shown.centroid - through, along) * along;
  const double size = shown.area.loops.empty() ? norm(box_of(shown.curve).size()) : norm(box_of(shown.area).size());
  std::vector<Mark> marks{
      {.label = "C", .at = shown.centroid, .role = "centroid", .path = topic.path(), .colour = tint::kCentroid},
      {.kind = Mark::Kind::axis,
       .label = "axis",
       .at = foot,
       .direction = along,
       .length = std::max(size, value.number("distance") / 2),
       .role = "axis",
       .path = topic.path(),
       .colour = tint::kNeutral},
      shape_mark("centroid", topic.path(), tint::kCentroid, shown.centroid,
                 {arc_about(foot, along, shown.centroid - foot, value.number("angle"), kChordsOfPath)})};
  if (with_outline) {
    marks.push_back(
        shape_mark("section", topic.path(), tint::kSection, shown.centroid,
                   shown.area.loops.empty() ? polylines_of(shown.curve, 1e-4 * size) : polylines_of(shown.area, {})));
  }
  return marks;
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, result] : results.all<ShownRevolution>()) {
    const std::string path = topic->path();
    if (!result->is_placed) continue;
    const Frame& frame = result->frame;
    const bool is_drawn = !topic->name.empty() && !result->area.loops.empty();  // as a section of the study
    for (Mark& mark : revolution_marks(*topic, *results.values.find(path), *result, !is_drawn)) {
      place(mark, {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin});
      marks.push_back(std::move(mark));
    }
  }
}

}  // namespace

Presenter revolve_presenter() { return {.kinds = {"revolve"}, .pages = lay_out_revolve, .marks = add_marks}; }

}  // namespace guldin
