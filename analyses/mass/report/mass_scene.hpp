// The triangles and lines of a mass's figure.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analyses/mass/result.hpp"

namespace guldin {

struct MassScene {
  // One body, in each of its places.
  struct Item {
    std::shared_ptr<const Mesh> mesh;
    std::vector<std::vector<Vec3>> wires;
    std::vector<Placement> placements;
  };

  std::vector<Item> items;
  std::vector<Vec3> point_masses;
  std::size_t boxes = 0;  // how many parts are replaced by their boxes
};

// As fine as a figure of all the bodies needs, whose box has the diagonal `size`.
MassScene scene_of(const std::vector<MassGeometry>& geometry, double size);

// For a caption, with a space before it. Nothing if no part is replaced.
std::string boxes_note(const MassScene& scene);

}  // namespace guldin
