#include "report/marks/property_marks.hpp"

#include <algorithm>

#include "report/layout.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "study/illustrations.hpp"

namespace guldin {
namespace {

constexpr int kChordsOfPath = 96;

std::uint32_t colour_of(const Mark& mark) {
  if (mark.role == "axis") return tint::kAxes.at(mark.label.front() - '1');
  if (mark.role == "shear-centre") return tint::kShearCentre;
  return tint::kCentroid;
}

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

void add_shapes(const Topic& topic, const Results& results, std::vector<Mark>& marks) {
  const Illustrations& shown = *results.illustrations;
  const std::string path = topic.path();
  if (topic.kind == "section") {
    const ShownSection& section = shown.sections.at(topic.name);
    marks.push_back(shape_mark("section", path, tint::kSection, section.axes.lift(section.properties.centroid),
                               polylines_of(section.section.whole, section.axes)));
  } else if (topic.kind == "scan") {
    for (auto [slice, end] = shown.slices.equal_range(path); slice != end; ++slice) {
      const auto& [region, frame] = slice->second;
      marks.push_back(shape_mark("section", path, tint::kSection, frame.lift(box_of(region).middle()),
                                 polylines_of(region, frame)));
    }
  } else if (topic.kind == "mass") {
    const Vec3 about = vector_at(results.values, path + ".about");
    if (norm(about) > 0)
      marks.push_back({.label = "about", .at = about, .role = "about", .path = path, .colour = tint::kNeutral});
    if (const Value& mass = *results.values.find(path); mass.find("axis") != nullptr) {
      const Vec3 through = vector_at(mass, "axis.through");
      const Vec3 along = vector_at(mass, "axis.direction");
      Vec3 centre{mass.number("cx"), mass.number("cy"), mass.number("cz")};
      if (std::isnan(centre.x)) centre = (vector_at(mass, "box.min") + vector_at(mass, "box.max")) / 2;
      marks.push_back({.kind = Mark::Kind::axis,
                       .label = "axis",
                       .at = through + dot(centre - through, along) * along,
                       .direction = along,
                       .length = 0.6 * norm(vector_at(mass, "box.size")),
                       .role = "about",
                       .path = path,
                       .colour = tint::kNeutral});
    }
  } else if (topic.kind == "revolve") {
    const ShownRevolution& revolution = shown.revolutions.at(topic.name);
    const Frame& frame = revolution.frame;
    const bool is_drawn = !topic.name.empty() && !revolution.area.loops.empty();  // as a section of the study
    for (Mark& mark : revolution_marks(topic, *results.values.find(path), revolution, !is_drawn)) {
      place(mark, {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin});
      marks.push_back(std::move(mark));
    }
  }
}

}  // namespace

std::vector<Mark> property_marks(const Results& results) {
  std::vector<Mark> marks = results.marks;
  for (Mark& mark : marks) mark.colour = colour_of(mark);
  if (!results.illustrations) return marks;
  for (const Topic& topic : results.topics) add_shapes(topic, results, marks);
  std::erase_if(marks, [&](const Mark& mark) { return results.illustrations->unplaced.contains(mark.path); });
  return marks;
}

}  // namespace guldin
