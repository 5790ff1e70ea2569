#pragma once

#include "core/diagnostics.hpp"
#include "study/parts/warnings.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNoDensity{"no-density", WarningEffect::makes_null,
                                        "A part has no density, so the mass and the inertia are unknown."};

}  // namespace warning

inline constexpr std::array kMassWarnings{&warning::kDensityDoubtful, &warning::kDensityImplausible,
                                          &warning::kNoDensity, &warning::kSheetLeftOut};

}  // namespace guldin
