#pragma once

#include <vector>

#include "report/presenter.hpp"

namespace guldin {

// Points at the peak stress, the probes, the singular places that matter, and where no mesh could be had.
void add_elastic_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks);

}  // namespace guldin
