#pragma once

#include "core/diagnostics.hpp"

namespace guldin::warning {

inline constexpr WarningKind kUnstableAsDrawn{
    "unstable-as-drawn", WarningEffect::none,
    "The body is not stable as it is drawn. The results are of where it comes to "
    "rest; it may have other such attitudes."};
inline constexpr WarningKind kSwamped{"swamped", WarningEffect::voids,
                                      "Liquid has run over a rim into a hollow. A hollow counts as flooded while its "
                                      "rim is under, and otherwise as dry."};

}  // namespace guldin::warning
