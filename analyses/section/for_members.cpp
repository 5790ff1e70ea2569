#include "analyses/section/for_members.hpp"

#include <algorithm>

#include "analyses/section/result.hpp"
#include "analyses/section/zones.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {

StudySection for_members(const std::shared_ptr<const SectionRequest>& request, const std::string& path) {
  const auto shape_of = [request, path](Evaluation& evaluation) {
    const auto* solved = evaluation.results.structs.find<SectionResult>(path);
    const SectionShape given = solved != nullptr ? solved->shape : section_shape(*request, evaluation);
    StudySection::Shape shape{{}, yields_of(given), given.thickest_plate, {}};
    shape.section = mapped(zoned_section(given, shape.yields), Affine2::turn(-request->reference_angle));
    for (const SectionShape::Zone& zone : given.zones) shape.materials.emplace_back(zone.material);
    if (given.zones.empty()) shape.materials = {given.material};
    return shape;
  };
  const auto torsion_constant = [path](const Results& results) {
    const auto* solved = results.structs.find<SectionResult>(path);
    return solved != nullptr && solved->torsion ? std::optional(solved->torsion->j) : std::nullopt;
  };
  const auto has_material = [](const SectionPart& piece) { return piece.material.has_value(); };
  return {shape_of, torsion_constant,
          request->material || !request->assignments.empty() || std::ranges::any_of(request->pieces, has_material)};
}

}  // namespace guldin
