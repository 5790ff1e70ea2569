#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/section/shape.hpp"
#include "properties/section.hpp"
#include "properties/torsion/torsion.hpp"
#include "study/parts/yield.hpp"
#include "study/results/result_spec.hpp"
#include "study/results/value.hpp"

namespace guldin {

// A part of a composite section as it was given, in its place but before it was united or cut.
struct SectionPiece {
  std::string label;
  Region region;
  bool hole = false;
  std::string material{};
  double modular_ratio = 1;
};

// All but `axes` and `shape` is in the section's reference axes.
struct SectionResult {
  SectionProperties properties;
  Section section;  // a single material is one zone
  Frame axes;
  std::optional<TorsionProperties> torsion{};  // none if it was not asked for, or if the solver failed
  std::vector<Yield> yields{};                 // as yields_of() gives them
  SectionShape shape{};
  std::vector<SectionPiece> pieces{};
  bool is_placed = true;  // it has a place in the model or the structure, unlike the section of a member
};

// What follows from a section's area alone, in these axes.
Value section_value(const SectionProperties& section, const Frame& axes);

const std::vector<ResultSpec>& section_quantities();

}  // namespace guldin
