// The masses among the results, as the formats of inertia need them.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "study/results.hpp"

namespace guldin {

// In the model's axes.
struct RigidBody {
  std::string name;  // the user's
  std::size_t copies = 1;
  double mass = 0;
  Vec3 centre{};
  Mat3 tensor{};                      // about the centre; tensor[0][1] is −∫xy dm
  std::array<double, 3> principal{};  // descending
  Mat3 axes{};                        // a row for each principal moment
};

// In `units`. A part's copies make one body, and parts without mass are left out. Refuses results with no mass, and
// a hole as a part.
std::vector<RigidBody> rigid_bodies(std::span<const Results> results, bool per_part, const Units& units);

// For a comment beside the body: its name as the user gave it, and the number of its copies.
std::string remark_on(const RigidBody& body);

// For comments at the head of the file: where it comes from, and the warnings.
std::vector<std::string> remarks_on(std::span<const Results> results);

}  // namespace guldin
