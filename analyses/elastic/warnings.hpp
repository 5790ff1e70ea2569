#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kCoarse{"coarse", WarningEffect::voids,
                                     "Elastic bodies were not refined, as `--coarse` asks."};
inline constexpr WarningKind kLargeDisplacement{
    "large-displacement", WarningEffect::voids,
    "A body moves by over a twentieth of its size, or strains by over 5 %, so linear elasticity no longer holds."};
inline constexpr WarningKind kModulusDoubtful{
    "modulus-doubtful", WarningEffect::voids,
    "No solid has such a modulus with that density or yield stress; its unit is probably wrong."};
inline constexpr WarningKind kNotIsotropic{
    "not-isotropic", WarningEffect::makes_null,
    "Wood is solved as if it were alike in all directions, and so gets no safety factor."};
inline constexpr WarningKind kNotSolved{"not-solved", WarningEffect::makes_null,
                                        "An elastic body cannot be meshed or solved, so it has no true stresses."};
inline constexpr WarningKind kPointSpread{
    "point-spread", WarningEffect::none,
    "What acts at a point is spread over a patch of the nearest surface, as wide as the wall is thick."};
inline constexpr WarningKind kPoissonAssumed{"poisson-assumed", WarningEffect::none,
                                             "A material has no `poisson`, and its true stresses take 0.3."};
inline constexpr WarningKind kSingular{"singular", WarningEffect::none,
                                       "A sharp inner edge, or the border of a support or of a material, bears much "
                                       "stress. The true peak there is higher."};
inline constexpr WarningKind kYielded{
    "yielded", WarningEffect::none,
    "The stress passes yield. The real part stays bent there, and its stress is lower."};

}  // namespace warning

inline constexpr std::array kElasticWarnings{
    &warning::kCoarse,         &warning::kLargeDisplacement, &warning::kModulusDoubtful,
    &warning::kNotIsotropic,   &warning::kNotSolved,         &warning::kPointSpread,
    &warning::kPoissonAssumed, &warning::kSingular,          &warning::kYielded};

}  // namespace guldin
