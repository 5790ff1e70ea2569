#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kRollsOver{"rolls-over", WarningEffect::voids,
                                        "A lifted body does not stay upright in its sling."};
inline constexpr WarningKind kSlackLeg{
    "slack-leg", WarningEffect::makes_null, "A leg of a sling is slack, so it has no tension and no angle.", {"angle"}};
inline constexpr WarningKind kTopHeavy{"top-heavy", WarningEffect::none,
                                       "A lifted body's centre of mass is above its lugs, so a jolt can overturn it."};
inline constexpr WarningKind kFlatLeg{"flat-leg", WarningEffect::none,
                                      "A leg of a sling is more than 60° from the vertical."};

}  // namespace warning

inline constexpr std::array kLiftWarnings{&warning::kRollsOver, &warning::kSlackLeg, &warning::kTopHeavy,
                                          &warning::kFlatLeg};

}  // namespace guldin
