#pragma once

#include <string>
#include <vector>

#include "properties/stress.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

struct StressResult {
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

const std::vector<ResultSpec>& stress_quantities();

}  // namespace guldin
