// An expression with its numbers put in.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "report/numbers.hpp"

namespace guldin {

// "12.5 mm", or "12.5" for a pure number.
std::string quantity_text(const Quantity& quantity, const NumberStyle& style);

// With each result and parameter replaced by its value: "2 * (4000 N) / (50 mm²)". Nothing if one of them is unknown,
// or unless the text that comes out evaluates to the same value.
std::optional<std::string> with_numbers(std::string_view expression, const Results& results,
                                        const std::string& combination, const NumberStyle& style);

}  // namespace guldin
