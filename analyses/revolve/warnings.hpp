#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNoVolume{"no-volume", WarningEffect::makes_null,
                                       "An open curve is revolved, so there is only a surface."};

}  // namespace warning

inline constexpr std::array kRevolveWarnings{&warning::kNoVolume};

}  // namespace guldin
