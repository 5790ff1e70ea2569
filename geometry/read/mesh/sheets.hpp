// Tells a stray sheet in a mesh from a body that has lost some of its skin.
#pragma once

#include <vector>

#include "geometry/read/mesh/topology.hpp"

namespace guldin {

// The triangles of all open patches, if these are flat or bent like sheets of paper, and do not wrap round a volume.
// None if any of them may be the remains of a body.
std::vector<std::uint32_t> loose_sheets(const Mesh& mesh, const MeshEdges& edges);

}  // namespace guldin
