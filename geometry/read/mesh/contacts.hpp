// Where the separate surfaces of a mesh touch or cross each other.
#pragma once

#include <optional>
#include <vector>

#include "geometry/read/mesh/topology.hpp"

namespace guldin {

struct MeshContact {
  std::uint32_t first = 0;  // two triangles
  std::uint32_t second = 0;
  std::optional<Vec3> crossing;  // a point of both, if each passes through the other by more than the tolerance
};

// The pairs of triangles from different patches that come within about `tolerance` of each other.
std::vector<MeshContact> find_contacts(const Mesh& mesh, const MeshPatches& patches, double tolerance);

}  // namespace guldin
