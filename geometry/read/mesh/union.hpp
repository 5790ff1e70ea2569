// The union of the bodies of a mesh, in exact arithmetic.
#pragma once

#include <vector>

#include "geometry/read/mesh/nesting.hpp"

namespace guldin {

// The skin of all that lies in at least one body. Bodies must face outwards and voids inwards. They may touch along
// edges, share faces or coincide. Only the new corners are rounded, and equal ones alike.
std::vector<TriangleCorners> union_boundary(const Mesh& mesh, const MeshEdges& edges, const MeshPatches& patches,
                                            const std::vector<MeshShell>& shells, const std::vector<ShellRole>& roles,
                                            const std::vector<MeshContact>& contacts);

}  // namespace guldin
