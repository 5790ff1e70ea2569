#pragma once

#include <cstdint>
#include <vector>

#include "core/mesh.hpp"

namespace guldin {

// The triangles of one closed, consistently oriented surface.
using MeshShell = std::vector<std::uint32_t>;

struct ShellRole {
  bool inward = false;   // as it is oriented now
  bool is_void = false;  // it lies wholly inside an odd number of the others
};

std::vector<ShellRole> shell_roles(const Mesh& mesh, const std::vector<MeshShell>& shells);

}  // namespace guldin
