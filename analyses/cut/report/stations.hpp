// Charts of what was found at stations along a part. There is none without two stations that have values.
#pragma once

#include "report/numbers.hpp"

namespace guldin {

std::optional<Figure> cut_chart(const Value& cut, const NumberStyle& style);
std::optional<Figure> scan_chart(const Value& scan, const NumberStyle& style);

}  // namespace guldin
