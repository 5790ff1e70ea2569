#include "analyses/statics/report/figures/body_scenes.hpp"

namespace guldin {

std::vector<MassScene> body_scenes(const StructureGeometry& geometry) {
  std::vector<MassScene> scenes;
  for (const BodyGeometry& body : geometry.bodies) {
    std::vector<MassGeometry> parts;
    for (const BodyGeometry::PlacedPart& part : body.parts)
      parts.push_back({.shapes = part.solids, .mesh = part.mesh, .uses = {{part.placement, part.box}}});
    scenes.push_back(parts.empty() ? MassScene{} : scene_of(parts, norm(body.box.size())));
  }
  return scenes;
}

}  // namespace guldin
