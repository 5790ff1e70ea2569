// All that a host draws over the model. docs/serve.md lists the marks.
#pragma once

#include <string>
#include <vector>

#include "core/mark.hpp"

namespace guldin {

struct Results;

struct MarkOptions {
  std::string combination{};  // whose loads, reactions and cuts are drawn; without one, every load acts once
};

// Refuses a combination that the study lacks.
std::vector<Mark> to_marks(const Results& results, const MarkOptions& options = {});

}  // namespace guldin
