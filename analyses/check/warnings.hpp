#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kCheckUnknown{
    "check-unknown", WarningEffect::voids,
    "A check fails, as a result that it reads is unknown or cannot be relied on."};

}  // namespace warning

inline constexpr std::array kCheckWarnings{&warning::kCheckUnknown};

}  // namespace guldin
