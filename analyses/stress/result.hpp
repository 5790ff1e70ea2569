#pragma once

#include <string>

#include "properties/stress.hpp"

namespace guldin {

// What a figure of stresses needs. All but `axes` is in the section's reference axes.
struct AnsweredStress {
  std::string name;  // of its topic
  Section section;
  SectionProperties properties;
  Frame axes;
  SectionLoads loads;
  SolvedStresses solved{};

  // For stress_field() and stress_at().
  [[nodiscard]] LoadedSection loaded() const {
    return {section, properties, solved.torsion ? &*solved.torsion : nullptr, loads};
  }
};

}  // namespace guldin
