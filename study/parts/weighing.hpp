// Measures parts of a study's model, and finds the density of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/parts/assignment.hpp"
#include "study/parts/measure.hpp"
#include "study/parts/substance.hpp"

namespace guldin {

struct Evaluation;

struct WeighingRequest {
  std::vector<std::string> parts{};       // all if there are none
  std::vector<Assignment> assignments{};  // for single parts; these come first,
  std::optional<Material> material{};     // then this, and then the file's densities
  std::optional<double> thickness{};      // of sheets
};

struct WeighedInstance {
  MeasuredInstance measured;
  Substance substance;
  const Assignment* row = nullptr;  // among the request's
};

// The instances that the request chooses, less those that the study ignores, in the model's order; never none.
std::vector<WeighedInstance> weigh_instances(const WeighingRequest& request, Evaluation& evaluation);

}  // namespace guldin
