// What figures and marks both need to draw a structure.
#pragma once

#include <array>
#include <vector>

#include "statics/structure.hpp"

namespace guldin {

// Past this many members, points or forces, a drawing does without their labels.
inline constexpr std::size_t kMostLabels = 64;
inline constexpr int kLabelDigits = 4;

// The ends of a straight run of a rope, on the common tangent of its pulleys.
std::array<Vec3, 2> rope_run(const Structure& structure, const Rope::Stop& from, const Rope::Stop& to);
// The places of a body's points, loads, supports and joints.
std::vector<Vec3> places_on(const Structure& structure, std::size_t body);

}  // namespace guldin
