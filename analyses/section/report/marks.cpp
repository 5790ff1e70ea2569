#include <array>

#include "analyses/section/report/fills.hpp"
#include "analyses/section/report/pages.hpp"
#include "geometry/display/display.hpp"
#include "report/marks/centroid.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {

void add_section_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, section] : results.all<SectionResult>()) {
    if (!section->is_placed) continue;
    const std::string path = topic->path();
    for (const SectionFill& fill : fills_of(*section)) {
      Mark& mark = marks.emplace_back(shape_mark("fill", path, fill.colour, section->centroid()));
      const Mesh mesh = display_of(*fill.region, section->axes).mesh;
      for (const auto& corners : mesh.triangles) {
        for (const std::uint32_t corner : corners) mark.triangles.push_back(mesh.vertices[corner]);
      }
    }
    const Frame& principal = section->principal_axes;
    add_centroid_marks(path, principal.origin, std::array{principal.x, principal.y},
                       norm(section->properties.extent.size()), marks);
    if (section->torsion && section->torsion->warping) {
      const Vec3 centre = section->axes.lift(section->torsion->warping->shear_centre);
      marks.push_back({.label = "S", .at = centre, .role = "shear-centre", .path = path, .colour = tint::kShearCentre});
    }
    marks.push_back(shape_mark("section", path, tint::kSection, section->centroid(),
                               polylines_of(section->section.whole, section->axes)));
  }
}

}  // namespace guldin
