#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/units.hpp"

namespace guldin {

struct ValueResult {
  std::string expression;
  Quantity value;  // NaN if a result that it reads is unknown
  // By the combination's name; none unless it depends on the loads.
  std::vector<std::pair<std::string, Quantity>> combinations{};
};

}  // namespace guldin
