// The coarsest straight tetrahedra that can be curved to follow bonded solids.
#pragma once

#include <optional>
#include <string>

#include "core/work.hpp"
#include "geometry/volume/mesh_sizes.hpp"
#include "geometry/volume/mesher_process.hpp"

namespace guldin {

struct Tetrahedra {
  TetMesh mesh;                     // empty if none was found
  std::string failure{};            // then a clause: "the mesher does not finish"
  std::optional<Vec3> failed_at{};  // if that is known
};

// Where the mesher fails it is tried again, with smaller elements at that place and with its other methods.
// All elements are `scale` times their usual size, and keep to `limits`.
Tetrahedra tetrahedra_of(const BondedSolids& solids, const Bulk& bulk, double scale, std::vector<SizeLimit> limits,
                         MesherProcess& mesher, const Progress& progress);

}  // namespace guldin
