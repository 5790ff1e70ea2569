// An equilibrium, or the lack of one, as people would tell it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"
#include "statics/solve.hpp"

namespace guldin {

// "(3, 4) m", with three coordinates in space.
std::string place_words(const Vec3& at, bool plane, const Units& units);
// Its name, or else its place.
std::string point_words(const Structure& structure, std::size_t point, const Units& units);

// "B and C can sway along x", "the lid turns about H".
std::string motion_words(const Structure& structure, const Motion& motion, const Units& units,
                         std::string_view turn = "turn");

// "member AB buckles at 0.333 times these loads"
std::string buckling_words(const Structure& structure, const Stability& stability);
// Why it does not stay, and the motion in which it goes.
std::string unstable_words(const Structure& structure, const Equilibrium& equilibrium, const Units& units);
// Of buckling, of unstable free motions, and of what is not known about them.
void add_stability_warnings(const Structure& structure, const Equilibrium& equilibrium, const Units& units,
                            Warnings& warnings);

// "AB (e·area) and CD (g·j)": what each of these members lacks of its stiffness.
std::string lacking_words(const Structure& structure, std::span<const std::size_t> members);

// The names of the supports, joints, members and ropes that take part in a redundant state of stress.
struct Redundancy {
  std::vector<std::string> supports;
  std::vector<std::string> joints;
  std::vector<std::string> members;
  std::vector<std::string> ropes;
};

Redundancy redundancy_of(const Structure& structure, const Equilibrium& equilibrium);

// The status in whole sentences: what gives way, or what is redundant.
std::string status_words(const Structure& structure, const Equilibrium& equilibrium, const Units& units);

// Of mechanisms, of stability, and of why forces are unknown.
Warnings warnings_of(const Structure& structure, const Equilibrium& equilibrium, const Units& units);

}  // namespace guldin
