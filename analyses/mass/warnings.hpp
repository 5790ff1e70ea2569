#pragma once

#include "core/diagnostics.hpp"
#include "study/parts/warnings.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNoDensity{"no-density", WarningEffect::makes_null,
                                        "A part has no density, so the mass and the inertia are unknown."};
inline constexpr WarningKind kUndrawnLeftOut{
    "undrawn-left-out", WarningEffect::none,
    "A mass is of some parts only, and they do not name a row of its materials that is not drawn."};

}  // namespace warning

inline constexpr std::array kMassWarnings{&warning::kCentreOutside,      &warning::kDensityDoubtful,
                                          &warning::kDensityImplausible, &warning::kNoDensity,
                                          &warning::kSheetLeftOut,       &warning::kUndrawnLeftOut};

}  // namespace guldin
