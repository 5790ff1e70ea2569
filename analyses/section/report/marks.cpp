#include "analyses/section/report/pages.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {

void add_section_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, section] : results.all<SectionResult>()) {
    if (!section->is_placed) continue;
    const std::string path = topic->path();
    const Frame& principal = section->principal_axes;
    marks.push_back(
        {.label = "C", .at = principal.origin, .role = "centroid", .path = path, .colour = tint::kCentroid});
    for (std::size_t i = 0; i < 2; ++i) {
      marks.push_back({.kind = Mark::Kind::axis,
                       .label = std::to_string(i + 1),
                       .at = principal.origin,
                       .direction = i == 0 ? principal.x : principal.y,
                       .length = 0.6 * norm(section->properties.extent.size()),
                       .role = "axis",
                       .path = path,
                       .colour = tint::kAxes.at(i)});
    }
    if (section->torsion && section->torsion->warping) {
      const Vec3 centre = section->axes.lift(section->torsion->warping->shear_centre);
      marks.push_back({.label = "S", .at = centre, .role = "shear-centre", .path = path, .colour = tint::kShearCentre});
    }
    marks.push_back(shape_mark("section", path, tint::kSection, section->centroid(),
                               polylines_of(section->section.whole, section->axes)));
  }
}

}  // namespace guldin
