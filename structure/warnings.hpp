#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kBodyAssumed{
    "body-assumed", WarningEffect::none,
    "Nothing says what a load or a support acts on, and the study's only body is taken."};
inline constexpr WarningKind kBodyDoubtful{
    "body-doubtful", WarningEffect::voids,
    "A load or a support is put on the study's only body, but may be meant for a beam. `on` settles it."};
inline constexpr WarningKind kDefaultDirection{
    "default-direction", WarningEffect::none,
    "A support's `normal` or a beam's `up` has its default, which does not follow `gravity`."};
inline constexpr WarningKind kDryFace{"dry-face", WarningEffect::none,
                                      "A fluid's faces lie above its level, and carry nothing."};
inline constexpr WarningKind kHoldsNothing{"holds-nothing", WarningEffect::none,
                                           "Nothing is joined to the place of a support."};
inline constexpr WarningKind kJointAtPin{"joint-at-pin", WarningEffect::none,
                                         "Both parts of a joint list its point, so a pin joins them there as well."};
inline constexpr WarningKind kKineticFriction{"kinetic-friction", WarningEffect::none,
                                              "`kinetic` exceeds `friction`, which is used instead."};
inline constexpr WarningKind kNearMiss{"near-miss", WarningEffect::voids,
                                       "A point misses a member or another point narrowly, and is not joined to it."};
inline constexpr WarningKind kNoGravity{"no-gravity", WarningEffect::none,
                                        "With `gravity = false`, the masses that are given exert no force."};
inline constexpr WarningKind kOffBeam{"off-beam", WarningEffect::none,
                                      "A load or a support lies beside its beam, and acts on it through a rigid arm."};
inline constexpr WarningKind kPickOff{"pick-off", WarningEffect::none,
                                      "A point that picks a face lies off it, and no other face is as near."};

}  // namespace warning

inline constexpr std::array kStructureWarnings{
    &warning::kBodyAssumed,  &warning::kBodyDoubtful, &warning::kDefaultDirection, &warning::kDryFace,
    &warning::kHoldsNothing, &warning::kJointAtPin,   &warning::kKineticFriction,  &warning::kNearMiss,
    &warning::kNoGravity,    &warning::kOffBeam,      &warning::kPickOff};

}  // namespace guldin
