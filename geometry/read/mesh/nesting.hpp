// Which closed surfaces of a mesh lie in which others.
#pragma once

#include <optional>
#include <vector>

#include "geometry/read/mesh/contacts.hpp"

namespace guldin {

struct ShellExtent {
  Box3 box;
  double volume = 0;  // negative if it faces inwards
};

ShellExtent extent_of(const Mesh& mesh, const MeshShell& shell);

struct ShellRole {
  bool inward = false;    // as it is oriented now
  bool is_void = false;   // the nearest shell that lies wholly round it is a body
  bool doubtful = false;  // a void that faces as its body does, so that it may be a second body
};

// A shell that faces as the one round it does, and touches any other, is a body sunk in it and no void.
std::vector<ShellRole> shell_roles(const Mesh& mesh, const std::vector<MeshShell>& shells,
                                   const std::vector<MeshContact>& contacts);

// A place where bodies, or voids, overlap by more than `tolerance`. Bodies must face outwards and voids inwards.
std::optional<Vec3> find_overlap(const Mesh& mesh, const std::vector<MeshContact>& contacts, double tolerance);

}  // namespace guldin
