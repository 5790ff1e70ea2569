#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/balance/result.hpp"
#include "study/study.hpp"

namespace guldin {

struct BalanceRequest : Request {
  std::string of;
  Axis axis;
  std::vector<CorrectionPlane> planes;  // one, or two that lie apart
  std::optional<double> speed;
};

void solve_balance(const BalanceRequest& request, Results& results);

}  // namespace guldin
