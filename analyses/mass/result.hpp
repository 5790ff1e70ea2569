#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "geometry/kernel/shape.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

// A part in its own coordinates: shapes, or a mesh, or a primitive; or none of them, if only its box is known.
struct ShownBody {
  struct Use {
    Placement placement;
    Box3 box;  // in the model's coordinates
  };

  std::vector<Shape> shapes{};
  std::shared_ptr<const Mesh> mesh{};
  std::optional<Primitive> primitive{};
  std::vector<Use> uses{};
};

struct MassResult {
  std::vector<ShownBody> bodies;
};

const std::vector<ResultSpec>& mass_quantities();

}  // namespace guldin
