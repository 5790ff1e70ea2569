#include "structure/rigid_support.hpp"

#include <algorithm>

#include "core/numerics/eigenvalues.hpp"
#include "geometry/model/face_pieces.hpp"
#include "structure/body_parts.hpp"

namespace guldin {
namespace {

// A lever under about 3e-5 of the faces' size comes from the model's gaps. The share is its square.
constexpr double kNoLever = 1e-9;

// Projects on to the span of (x − centroid) × direction. Points of a face's surface beyond its outline add nothing to
// that span.
Mat3 span_of_moments(const PickedGeometry& picked, const std::vector<Vec3>& directions) {
  Mat3 spread;
  double scale = 0;
  for (const PickedShape& shape : picked.shapes) {
    const std::vector<Vec3> points = picked.faces ? points_on_surface(shape.shape) : shape.points;
    for (const Vec3& point : points) {
      const Vec3 arm = point - picked.centroid;
      const double share = 1 / static_cast<double>(points.size());
      scale += share * dot(arm, arm);
      for (const Vec3& direction : directions)
        spread = spread + share * outer(cross(arm, direction), cross(arm, direction));
    }
  }
  const auto [values, axes] = eigensystem(spread);
  Mat3 projection;
  for (int i = 0; i < 3; ++i) {
    if (values[i] > kNoLever * scale) projection = projection + outer(axes[i], axes[i]);
  }
  return projection;
}

}  // namespace

void add_rigid_moments(RestraintRequest& support, const PickedGeometry& picked) {
  // Its rows are the model's axes projected on to the span, so a support that is square to them holds them by name.
  Mat3 rest = span_of_moments(picked, support.forces);
  const auto take_out = [&rest](const Vec3& held) {
    for (Vec3& row : rest.rows) row = row - dot(row, held) * held;
  };
  for (const Vec3& held : support.moments) take_out(held);
  while (support.moments.size() < 3) {
    const Vec3 longest = std::ranges::max(rest.rows, {}, [](const Vec3& row) { return dot(row, row); });
    if (dot(longest, longest) <= kNoLever) return;
    support.moments.push_back(without_round_off(unit(longest), 1));
    take_out(support.moments.back());
  }
}

}  // namespace guldin
