#pragma once

#include "core/diagnostics.hpp"

namespace guldin::warning {

inline constexpr WarningKind kTipsOver{
    "tips-over", WarningEffect::none,
    "The centre of mass is not over the inside of the footprint, so the angle and the margin are not positive."};

}  // namespace guldin::warning
