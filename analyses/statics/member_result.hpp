// What a member carries, and how that compares with what it can carry.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "analyses/statics/beam_result.hpp"
#include "statics/structure.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

// A number that is unknown is NaN, and a factor that nothing limits is infinite. A truss may have 100,000 of these, so
// what only beams have, or members have in common, stands behind a pointer.
struct MemberResult {
  // Tension is positive.
  struct AxialRange {
    double greatest = 0;
    double least = 0;
  };

  // The pin-ended strut that buckles under the same load as the member.
  struct EquivalentStrut {
    double length = 0;
    double load = 0;
  };

  std::string name;
  Member::Kind kind = Member::Kind::bar;
  bool slack = false;
  std::array<std::string, 2> ends;
  double length = 0;
  double axial = 0;
  std::optional<AxialRange> axial_range{};  // of a bar or a cable that has weight
  std::shared_ptr<const BeamResult> beam{};

  Extreme stress_max{};
  Extreme von_mises_max{};
  std::shared_ptr<const Yield> yield{};  // null if not even its area is known
  double yield_factor = 0;
  std::optional<EquivalentStrut> strut{};
  double buckling_factor = kInfinity;
  double safety_factor = 0;

  // "bar", "cable", "spring" or "beam"
  [[nodiscard]] std::string type() const;
  // "tension", "compression", "zero" or "slack"
  [[nodiscard]] std::optional<std::string> state() const;
  // "yield" or "buckling", if the safety factor is finite
  [[nodiscard]] std::optional<std::string> governs() const;
  // Unset without `yield`, and NaN if the material has none.
  [[nodiscard]] std::optional<double> yield_stress() const;
};

const ResultFields<MemberResult>& member_fields();

}  // namespace guldin
