#include "properties/solid/soundness.hpp"

#include <algorithm>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// If the faces fail to close by less than this share of the volume, that is not refused but added to the error.
constexpr double kWorstMismatch = 0.01;
constexpr double kWidestGap = 0.02;  // of its diagonal

// The first check that the solid fails; null if it passes all.
const char* failed_test(const SoundnessFigures& solid) {
  const double volume = solid.volume.amount;
  const double allowed = kWorstMismatch * volume + solid.explained;
  if (solid.gap > kWidestGap * norm(solid.box.size())) return "its faces lie far from their edges";
  if (solid.leak > 3 * allowed) return "the vector areas of its faces do not add up to zero";
  if (solid.spread > allowed) return "its volume differs from axis to axis";
  if (volume <= solid.explained) return nullptr;  // its error says that nothing is known
  const double slack = 1e-3 + 4 * (solid.explained + solid.leak + solid.spread) / volume;
  const Vec3 size = solid.box.size();
  if (volume > (1 + slack) * size.x * size.y * size.z) return "its volume is more than its box holds";
  const double margin = slack * norm(size) + solid.volume.uncertainty.centroid;
  const Mat3 covariance = (1 / volume) * solid.volume.second;
  for (int i = 0; i < 3; ++i) {
    const double below = solid.volume.centroid[i] - solid.box.low[i] + margin;
    const double above = solid.box.high[i] - solid.volume.centroid[i] + margin;
    if (below < 0 || above < 0) return "its centroid lies outside its box";
    // The inequality of Bhatia and Davis.
    if (covariance[i][i] > below * above) return "its inertia is more than its box allows";
  }
  // No body is more compact than the ellipsoid with its second moments, whose half axes are √(5 λ).
  double ellipsoid = 4 * kPi / 3;
  const std::array<double, 3> variances = principal_inertia(covariance).moments;
  for (const double variance : variances) {
    ellipsoid *= std::sqrt(5 * std::max(0.0, variance + slack * std::abs(variances.front())));
  }
  return volume > (1 + slack) * ellipsoid ? "its inertia is less than any body of its volume has" : nullptr;
}

}  // namespace

void check_soundness(const SoundnessFigures& solid) {
  if (const char* test = failed_test(solid)) {
    throw Refusal("broken-solid", "the solid near " + point_text(0.5 * (solid.box.low + solid.box.high)) +
                                      " is not sound: " + test + "; repair it in its CAD program");
  }
}

}  // namespace guldin
