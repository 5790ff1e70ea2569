#pragma once

#include <optional>

#include "analyses/elastic/result.hpp"
#include "report/numbers.hpp"

namespace guldin {

// The peak stress with its error band, against the unknowns. Nothing for a single step.
std::optional<Figure> convergence_chart(const ElasticResult& elastic, const ElasticLoading& loading,
                                        const NumberStyle& style);

}  // namespace guldin
