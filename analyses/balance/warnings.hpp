#pragma once

#include "core/diagnostics.hpp"

namespace guldin::warning {

inline constexpr WarningKind kNoUnbalance{
    "no-unbalance",
    WarningEffect::makes_null,
    "An unbalance or a correction is 0 within the accuracy of the mass, so it has no direction.",
    {"angle", "at"}};

}  // namespace guldin::warning
