#pragma once

#include "core/diagnostics.hpp"

namespace guldin::warning {

inline constexpr WarningKind kSeparatePools{
    "separate-pools", WarningEffect::voids,
    "The liquid lies in pools that are not joined at its level. All are taken to stand equally high."};

}  // namespace guldin::warning
