#pragma once

#include <vector>

#include "report/presenter.hpp"

namespace guldin {

// For each cut: the outline of its section, and a label at its peak stress.
void add_cut_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks);

}  // namespace guldin
