// The form of a face, judged by its points rather than by how it is stored.
#pragma once

#include <optional>
#include <vector>

#include "core/vector.hpp"

class TopoDS_Face;

namespace guldin {

struct FaceSample {
  Vec3 point;
  Vec3 normal;  // of unit length and either sense
};

// A grid over the face's range of parameters, with points in every span of a spline.
std::vector<FaceSample> sample_face(const TopoDS_Face& face);

// None if the face is curved. The normal has either sense.
std::optional<Plane> plane_of(const TopoDS_Face& face);

}  // namespace guldin
