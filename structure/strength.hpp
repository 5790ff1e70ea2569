#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "properties/section.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

class StressSearch;

// What a member's stresses are computed from, in its own axes.
struct Strength {
  // The solution for the shear stresses, which only a beam gets.
  struct Shear {
    std::shared_ptr<const StressSearch> search;  // null if they are unknown
    bool in_one_piece = true;                    // in several pieces, only the stresses of a torque are known
    std::string why_unknown;                     // a clause for a warning
  };

  std::optional<double> area;  // with several materials, of the transformed section
  std::vector<Yield> yields;   // by zone; none if not even the area is known
  // No zones if the member is given by numbers alone.
  Section section;
  SectionProperties properties;
  Shear shear;
  bool braced = false;
};

}  // namespace guldin
