#pragma once

#include <string>
#include <vector>

#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct CheckResult {
  std::string that;
  bool passed = false;
  Quantity value;
  Quantity limit;
  double margin = 0;
  Quantity reserve;
  std::optional<std::string> governing;
  std::optional<std::string> reason;
};

const ResultFields<CheckResult>& check_fields();

// Gives this reason to each check that has none yet.
void fail_all_checks(const std::string& reason, Results& results);

}  // namespace guldin
