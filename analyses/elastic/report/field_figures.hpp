#pragma once

#include <vector>

#include "analyses/elastic/result.hpp"
#include "report/numbers.hpp"

namespace guldin {

// Of loads that were solved: the von Mises stress, and the deformed shape if the displacements are known.
std::vector<Figure> field_figures(const ElasticResult& elastic, const ElasticLoading& loading,
                                  const NumberStyle& style);

}  // namespace guldin
