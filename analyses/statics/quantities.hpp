#pragma once

#include <span>
#include <string_view>

#include "study/results/result_spec.hpp"

namespace guldin {

// Of "resultant", "force" (a load, a reaction, a pin's force), "member", "diagram", "rope" and "point"; else none.
std::span<const ResultSpec> statics_quantities(std::string_view kind);

}  // namespace guldin
