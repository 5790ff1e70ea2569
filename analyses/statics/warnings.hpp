#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kBuckling{"buckling", WarningEffect::voids,
                                       "The structure buckles, so it never carries the forces that are shown."};
inline constexpr WarningKind kBucklingUnknown{
    "buckling-unknown", WarningEffect::makes_null,
    "A member in compression lacks `e` or its second moments, and so has no safety factor."};
inline constexpr WarningKind kBucklingUnsettled{
    "buckling-unsettled",
    WarningEffect::voids,
    "A member may buckle sooner with the frame, whose stiffness is not all given.",
    {"safety_factor", "buckling_factor", "buckling_load", "buckling_length", "member_safety_factor"}};
inline constexpr WarningKind kMechanism{"mechanism", WarningEffect::none,
                                        "The structure can move freely, but these loads leave it at rest."};
inline constexpr WarningKind kNearMechanism{
    "near-mechanism", WarningEffect::voids,
    "The forces are so large beside the loads that a small change of shape would alter them."};
inline constexpr WarningKind kShearUnknown{"shear-unknown", WarningEffect::makes_null,
                                           "A beam's shear stresses cannot be found, so it has no safety factor."};
inline constexpr WarningKind kUnstable{"unstable", WarningEffect::fails_all_checks,
                                       "The structure balances, but its loads would drive a free motion further."};

}  // namespace warning

inline constexpr std::array kStaticsWarnings{
    &warning::kBuckling,      &warning::kBucklingUnknown, &warning::kBucklingUnsettled, &warning::kMechanism,
    &warning::kNearMechanism, &warning::kShearUnknown,    &warning::kUnstable};

}  // namespace guldin
