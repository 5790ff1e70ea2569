// How the taut legs of a sling share a weight. Tensions are given as multiples of the weight.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// In the body's axes.
struct SlingPose {
  Vec3 hook;
  Vec3 vertical;  // upwards along the plumb line through the hook and the centre of mass, and of unit length
};

struct LoadSharing {
  std::vector<double> tensions;  // for each lug, the greatest in any equilibrium; 0 for a slack leg
  bool is_worst_case = false;    // there is more than one equilibrium
  bool is_rigid = false;         // the lugs that carry are not in one line, so the body cannot turn in its sling
  double lug_depth = 0;          // below the hook, at which the plumb line meets the lugs that carry; the greatest

  // A rigid sling swings about its hook. In any other the body can also turn about its lugs.
  [[nodiscard]] bool is_stable(double centre_depth) const {
    return centre_depth > (is_rigid ? 0 : lug_depth) + 1e-9 * std::abs(lug_depth);
  }
};

// Each choice of one, two or three of these.
std::vector<std::vector<std::size_t>> subsets_of(const std::vector<std::size_t>& legs);

// Nothing if these legs cannot hold the body so without pushing.
std::optional<LoadSharing> share_weight(const std::vector<Vec3>& lugs, const std::vector<std::size_t>& taut,
                                        const SlingPose& pose);

// For four lugs: raises the tensions of each two opposite taut legs to those with which they carry all.
void load_opposite_pairs(const std::vector<Vec3>& lugs, const std::vector<std::size_t>& taut, const SlingPose& pose,
                         LoadSharing& sharing);

}  // namespace guldin
