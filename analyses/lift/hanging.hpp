// How a body hangs from legs of given lengths, which do not stretch and cannot push.
#pragma once

#include <optional>
#include <vector>

#include "analyses/lift/sharing.hpp"

namespace guldin {

struct Sling {
  std::vector<Vec3> lugs;
  std::vector<double> lengths;

  // Those that reach from their lugs to the hook with no more than this share of their length to spare.
  [[nodiscard]] std::vector<std::size_t> taut_legs(const Vec3& hook, double spare = 1e-8) const;
};

// It has not turned beyond a quarter.
bool is_upright(const SlingPose& pose, const Vec3& up);

// The stable and upright equilibrium of least tilt, or else the least tilted of any. Nothing if the legs cannot meet.
std::optional<SlingPose> hang(const Sling& sling, const Vec3& centre, const Vec3& up);

}  // namespace guldin
