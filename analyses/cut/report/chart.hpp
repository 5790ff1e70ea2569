#pragma once

#include "report/presenter.hpp"

namespace guldin {

// For each cut along a line: its forces, area and stresses, before the table of its stations.
void add_cut_charts(const Results& results, const NumberStyle& style, Document& document);

}  // namespace guldin
