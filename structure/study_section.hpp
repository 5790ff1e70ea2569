// What a member needs of a [section.NAME]. The section's reader stores it in Study::requests, under the section's path.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "properties/section.hpp"
#include "study/parts/yield.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

struct StudySection {
  struct Shape {
    Section section;  // turned into its reference axes
    std::vector<Yield> yields;
    std::optional<double> thickest_plate;
    std::vector<std::optional<Material>> materials;  // by zone
  };

  std::function<Shape(Evaluation&)> shape;  // works before the section is evaluated
  std::function<std::optional<double>(const Results&)> torsion_constant;
  bool has_material = false;  // the study gives it one, or gives one to a part of it
};

}  // namespace guldin
