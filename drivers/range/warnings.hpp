#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNoRange{"no-range", WarningEffect::makes_null,
                                      "No value in a `[range]` gives equilibrium."};
inline constexpr WarningKind kRangeCutShort{
    "range-cut-short", WarningEffect::voids,
    "A `[range]` ends where the study is refused, and not where equilibrium ends."};
inline constexpr WarningKind kRangeUnstable{"range-unstable", WarningEffect::voids,
                                            "At an end of a `[range]` the equilibrium is unstable."};
inline constexpr WarningKind kSeveralRanges{"several-ranges", WarningEffect::none,
                                            "Equilibrium also holds in other ranges."};

}  // namespace warning

inline constexpr std::array kRangeWarnings{&warning::kNoRange, &warning::kRangeCutShort, &warning::kRangeUnstable,
                                           &warning::kSeveralRanges};

}  // namespace guldin
