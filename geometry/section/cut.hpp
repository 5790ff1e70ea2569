// What a plane has in common with a solid or a mesh, its surface included.
#pragma once

#include <optional>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/shapes/region.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

// The pieces are still to be united.
struct Cut {
  std::vector<Region> through;   // through material
  std::vector<Region> touching;  // that may lie on the surface, and so rightly coincide with a neighbour's
  bool inside_out = false;
};

// By the kernel's booleans, which are a hundred times as slow as SolidSlicer. Nothing if they fail.
std::optional<Cut> boolean_cut(const Shape& solid, const Frame& frame);

// The mesh is closed and oriented outwards.
Cut cut_mesh(const Mesh& mesh, const Frame& frame);

// Mesh files hold single precision at best: a coordinate may be off by this share of its size.
inline constexpr double kMeshRoundOff = 1.2e-7;

}  // namespace guldin
