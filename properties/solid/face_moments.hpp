// Integrals over the part of a face that lies beyond some planes: for pressures, and for all that is on one side of a
// cut.
#pragma once

#include <span>

#include "core/shapes/mesh.hpp"
#include "core/shapes/patch.hpp"

namespace guldin {

// With x measured from a chosen origin, and n pointing out of the material.
struct FaceMoments {
  double area = 0;
  Vec3 first;                           // ∫ x dA
  Vec3 normal;                          // ∫ n dA
  Mat3 normal_first;                    // ∫ n xᵀ dA
  std::array<Mat3, 3> normal_second{};  // ∫ nₖ x xᵀ dA
  // Only if it is asked for: ∫ x xᵀ dV of the prism between the face and the first plane, negative where the face is
  // turned toward that plane. Over all faces of a solid, it sums to that of the volume beyond the plane.
  Mat3 prism_second;

  void add(const FaceMoments& other, double factor = 1);
  // With the normals turned round.
  [[nodiscard]] FaceMoments reversed() const;
};

// A force, and its moment about the origin.
struct FaceResultant {
  Vec3 force;
  Vec3 moment;
};

// Of the pressure `at_origin` + `gradient`·x, which is positive if it pushes into the material.
FaceResultant pressure_resultant(const FaceMoments& moments, double at_origin, const Vec3& gradient = {});

struct VolumeMoments {
  double volume = 0;
  Vec3 first;     // ∫ x dV
  Mat3 second{};  // ∫ x xᵀ dV; beyond a plane, only if the faces have their `prism_second`
};

// ∫ x × (gradient·x), from `second` = ∫ x xᵀ: the moment of a force that grows linearly from the origin.
Vec3 moment_of_gradient(const Mat3& gradient, const Mat3& second);

// From the sum over all of a solid's faces beyond `plane`, which is given from the same origin.
VolumeMoments volume_beyond(const FaceMoments& moments, const Plane& plane);

// A patch or a mesh, as its part has it and where that part is placed.
// `planes` and `origin` are in the model's coordinates, and only what lies on each plane's normal's side counts.
// Right to about 1e-10, or to the gaps in the model.
FaceMoments face_moments(const Patch& patch, const Placement& placement, std::span<const Plane> planes,
                         const Vec3& origin, bool with_prism = false);
FaceMoments face_moments(const Mesh& mesh, const Placement& placement, std::span<const Plane> planes,
                         const Vec3& origin, bool with_prism = false);

}  // namespace guldin
