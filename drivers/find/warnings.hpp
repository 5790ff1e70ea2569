#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kSetIsFound{"set-is-found", WarningEffect::none,
                                         "`--set` names a parameter that a `[find]` varies, and so is only its start."};
inline constexpr WarningKind kSeveralSolutions{
    "several-solutions", WarningEffect::none,
    "A `[find]` has other solutions. This one is nearest to the stated value."};

}  // namespace warning

inline constexpr std::array kFindWarnings{&warning::kSetIsFound, &warning::kSeveralSolutions};

}  // namespace guldin
