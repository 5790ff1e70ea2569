#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNominal{
    "nominal", WarningEffect::none,
    "A cut's stresses are those of beam theory. At a notch, a hole or a step the true stress is higher."};
inline constexpr WarningKind kOffsetStep{
    "offset-step",
    WarningEffect::voids,
    "The two sides of a step share only a part of their areas, so it is weaker than either.",
    {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max", "normal_stress_min",
     "shear_stress_max"}};
inline constexpr WarningKind kSectionChanges{
    "section-changes", WarningEffect::none,
    "A cut's section changes fast, so the true stress may be several times the nominal one."};
inline constexpr WarningKind kShearIncomplete{"shear-incomplete",
                                              WarningEffect::voids,
                                              "The shear stresses are unknown in a section that a cut tried.",
                                              {"safety_factor", "von_mises_max", "shear_stress_max"}};
inline constexpr WarningKind kStubby{"stubby", WarningEffect::none,
                                     "A body is less than twice as long as it is deep, so beam theory is rough."};
inline constexpr WarningKind kThroughSupport{
    "through-support", WarningEffect::none,
    "A cut runs through a support or a joint, whose force is taken as spread evenly."};

}  // namespace warning

inline constexpr std::array kCutWarnings{&warning::kNominal,         &warning::kOffsetStep, &warning::kSectionChanges,
                                         &warning::kShearIncomplete, &warning::kStubby,     &warning::kThroughSupport};

}  // namespace guldin
