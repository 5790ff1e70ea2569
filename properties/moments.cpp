#include "properties/moments.hpp"

#include <algorithm>

#include "core/numerics/eigenvalues.hpp"

namespace guldin {
namespace {

// Moments that differ by less than this share of the greatest count as equal.
constexpr double kEqualMoments = 1e-9;
constexpr double kClearLead = 1e-6;

// The model's axis that lies most nearly across `axis`, made square to it.
Vec3 nearest_axis_across(const Vec3& axis) {
  int best = 0;
  for (int i = 1; i < 3; ++i) {
    if (std::abs(axis[i]) < std::abs(axis[best]) - kClearLead) best = i;
  }
  return unit(Mat3::identity()[best] - axis[best] * axis);
}

// Of the two ways along an axis, the one whose greatest component is positive.
Vec3 forwards(const Vec3& axis) {
  int greatest = 0;
  for (int i = 1; i < 3; ++i) {
    if (std::abs(axis[i]) > std::abs(axis[greatest]) + kClearLead) greatest = i;
  }
  return axis[greatest] < 0 ? -axis : axis;
}

}  // namespace

Moments Moments::weighted(double density) const {
  const double size = std::abs(density);
  return {density * amount,
          centroid,
          density * second,
          {size * uncertainty.amount, uncertainty.centroid, size * uncertainty.second}};
}

Moments Moments::placed(const Placement& placement, int dimension) const {
  const double scale = std::abs(placement.scale() - 1) < 1e-14 ? 1 : placement.scale();
  Moments result = weighted(std::pow(scale, dimension));
  result.centroid = placement(centroid);
  result.second = placement.linear * result.second * transposed(placement.linear);
  result.uncertainty.centroid = scale * uncertainty.centroid + 4e-16 * norm(placement.shift);
  result.uncertainty.second *= scale * scale;
  return result;
}

Moments sum(std::span<const Moments> pieces) {
  if (pieces.size() <= 1) return pieces.empty() ? Moments{} : pieces.front();
  const Vec3 origin = pieces.front().centroid;
  Moments whole;
  Vec3 first;
  for (const Moments& piece : pieces) {
    whole.amount += piece.amount;
    first += piece.amount * (piece.centroid - origin);
  }
  whole.centroid = whole.amount == 0 ? origin : origin + first / whole.amount;
  double first_doubt = 0;
  const double round_off = 2e-16 * std::sqrt(static_cast<double>(pieces.size()));
  for (const Moments& piece : pieces) {
    whole.second = whole.second + piece.second_about(whole.centroid);
    const double arm = norm(piece.centroid - whole.centroid);
    const double amount_doubt = piece.uncertainty.amount + round_off * std::abs(piece.amount);
    const double moment_doubt = piece.uncertainty.centroid * std::abs(piece.amount);
    whole.uncertainty.amount += amount_doubt;
    first_doubt += amount_doubt * arm + moment_doubt;
    whole.uncertainty.second += piece.uncertainty.second + (amount_doubt * arm + 2 * moment_doubt) * arm;
  }
  whole.uncertainty.centroid = whole.amount == 0 ? 0 : first_doubt / std::abs(whole.amount);
  return whole;
}

PrincipalInertia principal_inertia(const Mat3& tensor) {
  const auto [values, vectors] = eigensystem(tensor);
  const double noise = kEqualMoments * std::abs(values[0]);
  const bool upper_equal = values[0] - values[1] <= noise;
  const bool lower_equal = values[1] - values[2] <= noise;
  Vec3 first = forwards(vectors[0]);
  Vec3 second = forwards(vectors[1]);
  if (upper_equal && lower_equal) {
    first = {1, 0, 0};
    second = {0, 1, 0};
  } else if (upper_equal) {
    first = nearest_axis_across(vectors[2]);
    second = cross(forwards(vectors[2]), first);
  } else if (lower_equal) {
    second = nearest_axis_across(first);
  }
  return {{values[0], values[1], values[2]}, {first, second, cross(first, second)}};
}

}  // namespace guldin
