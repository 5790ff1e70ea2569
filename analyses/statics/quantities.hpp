#pragma once

#include <span>
#include <string_view>

#include "study/quantities.hpp"

namespace guldin {

// Of "resultant", "force" (a load, a reaction, a pin's force), "member", "diagram", "rope" and "point"; else none.
std::span<const QuantitySpec> statics_quantities(std::string_view kind);

}  // namespace guldin
