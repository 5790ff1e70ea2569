// The thickness of a model's parts, and whether their solids are joined. Each part is meshed once, when it is first
// needed.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "geometry/model/model.hpp"
#include "geometry/solids/solid_mesh.hpp"

namespace guldin {

class Inputs;

// Two solids that no material connects.
struct UnjoinedSolids {
  std::array<std::size_t, 2> instances{};  // they may be the same
  Vec3 at;                                 // on the second
};

class PartSolids {
 public:
  // The model must outlive this.
  explicit PartSolids(const Model& model) : model_(model) {}

  // The diameter of the widest ball that fits in one of its solids, to five digits.
  double thickness(std::size_t instance);
  // Nothing if all their solids are joined, directly or through one another.
  std::optional<UnjoinedSolids> unjoined(const std::vector<std::size_t>& instances);

 private:
  const std::vector<SolidMesh>& meshes_of(std::size_t part);
  std::optional<UnjoinedSolids> find_unjoined(std::span<const std::size_t> instances);

  const Model& model_;
  std::map<std::size_t, std::vector<SolidMesh>> meshes_;  // by part, and then by solid
  std::map<std::size_t, double> thicknesses_;             // by part
  std::map<std::vector<std::size_t>, std::optional<UnjoinedSolids>> unjoined_;
};

// Cached for as long as the inputs are kept.
std::shared_ptr<PartSolids> kept_solids(Inputs& inputs, const Model& model);

}  // namespace guldin
