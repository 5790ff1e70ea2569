#include "analyses/revolve/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_revolve(const Layout& layout) {
  const auto& result = layout.result<RevolveResult>();
  const NumberStyle& style = layout.style;
  layout.heading("Revolution");
  layout.add(Note{fmt::format("About the axis through {} {} along {}.{}",
                              style.point(result.stated_axis.through, result.sweep().distance),
                              style.units().length.symbol, style.direction(result.stated_axis.direction),
                              result.generator.is_area() ? "" : " A curve sweeps a surface, but no volume.")});
  add_revolve_figure(layout, result);
  add_quantity_tables(layout, revolve_fields().specs(), {});
  const double worst =
      worst_of({result.volume_error(), result.revolution.surface.swept_error, result.sweep().distance_error});
  add_error_note(layout, {{"at most", worst}});
}

void place(Mark& mark, const Placement& placement) {
  mark.at = placement(mark.at);
  mark.direction = placement.linear * mark.direction;
  for (Mark::Polyline& line : mark.lines) {
    for (Vec3& point : line) point = placement(point);
  }
}

// In the generator's coordinates.
std::vector<Mark> revolution_marks(const std::string& path, const RevolveResult& result, bool with_outline) {
  constexpr int kChordsOfPath = 96;
  const Generator& generator = result.generator;
  const Vec3& centroid = result.sweep().centroid;
  const Vec3& along = result.axis.direction;
  const Vec3 foot = result.centre_of_path();
  const double size = generator.is_area() ? norm(box_of(generator.area).size()) : norm(box_of(generator.curve).size());
  std::vector<Mark> marks{{.label = "C", .at = centroid, .role = "centroid", .path = path, .colour = tint::kCentroid},
                          {.kind = Mark::Kind::axis,
                           .label = "axis",
                           .at = foot,
                           .direction = along,
                           .length = std::max(size, result.sweep().distance / 2),
                           .role = "axis",
                           .path = path,
                           .colour = tint::kNeutral},
                          shape_mark("centroid", path, tint::kCentroid, centroid,
                                     {arc_about(foot, along, centroid - foot, result.angle, kChordsOfPath)})};
  if (with_outline) {
    marks.push_back(shape_mark(
        "section", path, tint::kSection, centroid,
        generator.is_area() ? polylines_of(generator.area, {}) : polylines_of(generator.curve, 1e-4 * size)));
  }
  return marks;
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, result] : results.all<RevolveResult>()) {
    const Generator& generator = result->generator;
    if (!generator.is_placed) continue;
    const Frame& frame = generator.frame;
    const bool is_study_section = !topic->name.empty() && generator.is_area();  // which has its own outline
    for (Mark& mark : revolution_marks(topic->path(), *result, !is_study_section)) {
      place(mark, {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin});
      marks.push_back(std::move(mark));
    }
  }
}

}  // namespace

Presenter revolve_presenter() { return {.kinds = {"revolve"}, .pages = lay_out_revolve, .marks = add_marks}; }

}  // namespace guldin
