#include "structure/solids/part_solids.hpp"

#include <algorithm>

#include "core/shapes/triangle_tree.hpp"
#include "geometry/solids/inscribed_sphere.hpp"
#include "geometry/solids/joined.hpp"
#include "study/inputs/inputs.hpp"

namespace guldin {

const std::vector<SolidMesh>& PartSolids::meshes_of(std::size_t part) {
  if (const auto known = meshes_.find(part); known != meshes_.end()) return known->second;
  std::vector<SolidMesh> meshes;
  for (const Shape& solid : model_.parts[part].solids()) meshes.push_back(mesh_of(solid));
  return meshes_[part] = std::move(meshes);
}

double PartSolids::thickness(std::size_t instance) {
  const std::size_t index = model_.instances[instance].part;
  if (!thicknesses_.contains(index)) {
    const Part& part = model_.parts[index];
    double widest = part.mesh() ? inscribed_sphere(*part.mesh()).diameter : 0;
    for (std::size_t i = 0; i < part.solids().size(); ++i)
      widest = std::max(widest, inscribed_sphere(part.solids()[i], meshes_of(index)[i]).diameter);
    thicknesses_[index] = widest;
  }
  // Plates are often made just as thick as a step of their grade allows, and round-off must not take them past it.
  const double exact = model_.instances[instance].placement.scale() * thicknesses_[index];
  if (exact == 0) return 0;
  const double scale = std::pow(10, 4 - std::floor(std::log10(exact)));
  return std::round(exact * scale) / scale;
}

std::optional<UnjoinedSolids> PartSolids::unjoined(const std::vector<std::size_t>& instances) {
  if (const auto known = unjoined_.find(instances); known != unjoined_.end()) return known->second;
  const std::optional<UnjoinedSolids> found = find_unjoined(instances);
  return unjoined_[instances] = found;
}

std::optional<UnjoinedSolids> PartSolids::find_unjoined(std::span<const std::size_t> instances) {
  const Part& first = model_.parts[model_.instances[instances.front()].part];
  if (instances.size() == 1 && first.body_count() <= 1) return std::nullopt;
  std::vector<PlacedMesh> solids;
  std::vector<std::size_t> instance_of;
  for (const std::size_t i : instances) {
    const std::size_t part = model_.instances[i].part;
    const Placement& placement = model_.instances[i].placement;
    for (const SolidMesh& solid : meshes_of(part))
      solids.push_back({placed(solid.mesh, placement), placement.scale() * solid.deflection, solids.size()});
    if (const std::shared_ptr<const Mesh>& mesh = model_.parts[part].mesh()) {
      const std::size_t owner = solids.size();
      for (Mesh& shell : shells_of(placed(*mesh, placement))) {
        if (enclosed_volume(shell) > 0) solids.push_back({std::move(shell), 0, owner});
      }
    }
    instance_of.resize(solids.size(), i);
  }
  Box3 box;
  for (const PlacedMesh& solid : solids) box.add(box_round(solid.mesh.vertices));
  const std::vector<std::size_t> groups = joined_groups(solids, kTouchingGap * norm(box.size()));
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i] != 0) return UnjoinedSolids{{instance_of.front(), instance_of[i]}, solids[i].mesh.vertices.front()};
  }
  return std::nullopt;
}

std::shared_ptr<PartSolids> kept_solids(Inputs& inputs, const Model& model) {
  return inputs.kept<PartSolids>(model, "part solids", [&] { return PartSolids(model); });
}

}  // namespace guldin
