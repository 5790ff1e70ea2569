// The faces of a model, as a user needs them listed to pick one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/model/model.hpp"

namespace guldin {

// All in the model's coordinates.
struct FaceInfo {
  int number = 0;  // from 1
  // "plane", "cylinder", "cone", "sphere", "torus", "spline", "revolution", "extrusion", "offset" or "other"
  std::string kind;
  bool planar = false;  // a plane, or another kind that lies in one
  Shape shape;
  Vec3 point;                    // on the face, and inside its edges
  std::optional<Vec3> normal;    // of a planar face, as the face is oriented
  std::optional<Vec3> axis;      // of a cylinder, cone, torus or surface of revolution
  std::optional<double> radius;  // of a cylinder or sphere; a torus's minor one
  std::size_t instance = 0;      // in Model::instances
};

// Without its number and its instance.
FaceInfo face_info(const Shape& face);

// In the order of their numbers. A mesh has none.
std::vector<FaceInfo> list_faces(const Model& model);

}  // namespace guldin
