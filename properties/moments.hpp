// Moments up to the second of anything spread over space: a volume, a surface, a wire or a mass.
#pragma once

#include <array>
#include <span>

#include "core/vector.hpp"

namespace guldin {

// Bounds on the absolute errors of a Moments.
struct Uncertainty {
  double amount = 0;
  double centroid = 0;  // a distance
  double second = 0;    // of any entry
};

struct Moments {
  double amount = 0;  // ∫dm: the volume, area, length or mass
  Vec3 centroid;
  Mat3 second;  // ∫ r rᵀ dm, r from the centroid; so its off-diagonal entries are the products of inertia, +∫xy dm
  Uncertainty uncertainty;

  // Parallel-axis theorem.
  [[nodiscard]] Mat3 second_about(const Vec3& point) const {
    return second + amount * outer(centroid - point, centroid - point);
  }
  // Times a density; a negative one makes a hole.
  [[nodiscard]] Moments weighted(double density) const;
  // `dimension` is the power of length in `amount`, which matters where the placement scales.
  [[nodiscard]] Moments placed(const Placement& placement, int dimension) const;
};

// Summed in order, about a point among the pieces.
Moments sum(std::span<const Moments> pieces);

// The inertia tensor of second moments. Its off-diagonal entries are −∫xy dm.
inline Mat3 inertia_tensor(const Mat3& second) {
  Mat3 tensor = -1.0 * second;
  for (int i = 0; i < 3; ++i) tensor[i][i] = second[(i + 1) % 3][(i + 1) % 3] + second[(i + 2) % 3][(i + 2) % 3];
  return tensor;
}

struct PrincipalInertia {
  std::array<double, 3> moments{};  // descending
  // Right-handed. Round-off never turns them: where moments are equal, they lie as near the model's axes as they can.
  std::array<Vec3, 3> axes{};
};

PrincipalInertia principal_inertia(const Mat3& tensor);

}  // namespace guldin
