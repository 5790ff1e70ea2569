#pragma once

#include <string>
#include <vector>

#include "core/mark.hpp"
#include "report/presenter.hpp"

namespace guldin {

// Refuses a combination that the study lacks.
void add_statics_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks);

}  // namespace guldin
