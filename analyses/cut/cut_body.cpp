#include "analyses/cut/cut_body.hpp"

#include "core/shapes/triangle_tree.hpp"
#include "structure/body_parts.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// Whether a plane of the cut can meet the box. The margin allows for the planes beside a step.
bool may_meet(const CutRequest& cut, const Box3& box, double body_size) {
  const Vec3& n = cut.plane.normal;
  const double middle = dot(0.5 * (box.low + box.high), n);
  const double reach = dot(box.size(), {std::abs(n.x), std::abs(n.y), std::abs(n.z)}) / 2 + 0.01 * body_size;
  return middle + reach >= dot(cut.plane.origin, n) && middle - reach <= dot(cut.to.value_or(cut.plane.origin), n);
}

}  // namespace

CutBody body_to_cut(const BodyGeometry& body, const CutRequest& cut, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  CutBody result{nullptr, {}, kept_solids(evaluation.inputs, model)->unjoined(body.instances)};
  std::vector<ZoneMaterial> zones;
  for (std::size_t i = 0; i < body.instances.size(); ++i) {
    const Material material = body.materials[i].value_or(Material{});
    std::optional<Yield>& yield = result.yields.emplace_back();
    if (may_meet(cut, body.parts[i].box, norm(body.box.size()))) yield = yield_of_part(body, i, evaluation);
    zones.push_back(zone_material(material, yield ? yield->stress : std::nullopt));
  }
  result.shape = kept_shape(evaluation.inputs, model, body.instances, zones);
  return result;
}

Yield yield_at(const CutBody& cut_body, const BodyGeometry& body, const Vec3& point, std::optional<double> stress) {
  const Box3 around = box_round(std::array{point}, 1e-4 * norm(body.box.size()));
  std::optional<Yield> found;
  for (std::size_t i = 0; i < body.parts.size(); ++i) {
    const std::optional<Yield>& own = cut_body.yields[i];
    if (!own || own->stress != stress || !boxes_meet(body.parts[i].box, around)) continue;
    if (!found || own->thickness > found->thickness) found = own;
  }
  return found.value_or(Yield{stress});
}

}  // namespace guldin
