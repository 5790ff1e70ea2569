// The warnings of weighing parts.
#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kCentreOutside{"centre-outside", WarningEffect::none,
                                            "The centre that a data sheet gives a part lies outside that part's box."};
inline constexpr WarningKind kDensityDoubtful{
    "density-doubtful", WarningEffect::voids,
    "The model stores a density that no solid is likely to have. A material or a density settles it."};
inline constexpr WarningKind kDensityImplausible{"density-implausible", WarningEffect::none,
                                                 "A stated density is above osmium's or below 10 kg/m³."};
inline constexpr WarningKind kSheetLeftOut{"sheet-left-out", WarningEffect::voids,
                                           "A part of faces alone is not weighed, so a body may be missing."};

}  // namespace warning

}  // namespace guldin
