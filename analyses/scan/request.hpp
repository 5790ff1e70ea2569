#pragma once

#include <string>
#include <vector>

#include "analyses/scan/keys.hpp"
#include "core/shapes/wire.hpp"
#include "study/study.hpp"

namespace guldin {

struct ScanRequest : Request {
  Axis along{};  // positions count from its point
  std::size_t count = kDefaultScanStations;
  std::vector<std::string> parts{};  // all if there are none
  bool torsion = true;               // of the weakest sections
};

void solve_scan(const ScanRequest& request, Evaluation& evaluation);

}  // namespace guldin
