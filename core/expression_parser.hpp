#pragma once

#include <string_view>
#include <vector>

#include "core/expression.hpp"

namespace guldin {

// In postfix order. A refusal does not quote the text.
std::vector<Expression::Step> parse_expression(std::string_view text);

}  // namespace guldin
