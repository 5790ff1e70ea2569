// The warnings about files and shapes, and those that several analyses give.
#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kBodyLeftOut{
    "body-left-out", WarningEffect::voids,
    "A component has no shape, a solid is in no part, or a face cannot be built."};
inline constexpr WarningKind kColumnsAssumed{
    "columns-assumed",
    WarningEffect::voids,
    "A point list has no header, and its first column is taken as the points' numbers.",
    {"curve"}};
inline constexpr WarningKind kCutFailed{"cut-failed", WarningEffect::voids,
                                        "Some planes could not be cut, and the weakest section may be among them."};
inline constexpr WarningKind kDensityIgnored{
    "density-ignored", WarningEffect::makes_null,
    "A stored density is a placeholder or is not per volume, or a part has several."};
inline constexpr WarningKind kDisconnected{
    "disconnected", WarningEffect::makes_null,
    "A section has separate pieces, so its shear centre and its shear stresses are unknown."};
inline constexpr WarningKind kDuplicateRemoved{
    "duplicate-removed", WarningEffect::none,
    "An edge, a triangle or a solid stands twice in one place, and counts once."};
inline constexpr WarningKind kEntitiesIgnored{
    "entities-ignored", WarningEffect::none,
    "The file holds things that bound no material, such as text, open curves or loose faces."};
inline constexpr WarningKind kGapClosed{"gap-closed", WarningEffect::none,
                                        "Small gaps were closed. The stated error includes them."};
inline constexpr WarningKind kGeometryIgnored{
    "geometry-ignored", WarningEffect::voids,
    "A drawing has an entity that may be part of the shape, but cannot be read."};
inline constexpr WarningKind kHiddenBodies{"hidden-bodies", WarningEffect::none,
                                           "Bodies that are marked invisible count."};
inline constexpr WarningKind kIndeterminate{"indeterminate", WarningEffect::makes_null,
                                            "Equilibrium alone does not settle some forces."};
inline constexpr WarningKind kLevelsMerged{"levels-merged", WarningEffect::voids,
                                           "Curves at several heights were moved into one plane."};
inline constexpr WarningKind kMaterialDoubtful{"material-doubtful", WarningEffect::voids,
                                               "A drawing leaves it open whether an area is material."};
inline constexpr WarningKind kNoStiffness{
    "no-stiffness", WarningEffect::makes_null,
    "A stress or a displacement depends on a stiffness that is not given, such as a material's `e`."};
inline constexpr WarningKind kNoYield{"no-yield", WarningEffect::makes_null,
                                      "A material has no yield stress, or its standard has none for this thickness."};
inline constexpr WarningKind kNotConverged{"not-converged", WarningEffect::voids,
                                           "An estimated error exceeds the tolerance."};
inline constexpr WarningKind kNotJoined{"not-joined",
                                        WarningEffect::voids,
                                        "The solids of one body do not hold together.",
                                        {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max",
                                         "normal_stress_min", "shear_stress_max", "weakest", "weakest_bending"}};
inline constexpr WarningKind kNotShown{"not-shown", WarningEffect::none,
                                       "A face cannot be drawn. No result rests on the picture."};
inline constexpr WarningKind kOverlap{
    "overlap", WarningEffect::none,
    "Shapes overlap. Those of one part or section count once, and the parts of an assembly each in full."};
inline constexpr WarningKind kPlacementAssumed{
    "placement-assumed", WarningEffect::voids,
    "A component has no placement that can be read, and is left at its assembly's origin."};
inline constexpr WarningKind kPlaneTurned{"plane-turned", WarningEffect::none,
                                          "A drawing is not in the xy plane. The message gives the results' axes."};
inline constexpr WarningKind kReoriented{"reoriented", WarningEffect::none,
                                         "Faces or a solid were inside out, and were turned."};
inline constexpr WarningKind kScaleApplied{"scale-applied", WarningEffect::none,
                                           "An IGES file is drawn at a scale, by which its lengths are divided."};
inline constexpr WarningKind kSearchThinned{
    "search-thinned", WarningEffect::voids,
    "A part has too many features to try each, so a very narrow neck may have been missed."};
inline constexpr WarningKind kSharpCorner{
    "sharp-corner", WarningEffect::none,
    "The elastic shear stress is infinite in a sharp inner corner. Its mean around the corner is given."};
inline constexpr WarningKind kSliver{"sliver", WarningEffect::voids,
                                     "Curves enclose a very thin strip, and may be copies of one curve."};
inline constexpr WarningKind kSplineInterpolated{
    "spline-interpolated", WarningEffect::voids,
    "A spline has fit points alone, and programs draw such a spline differently."};
inline constexpr WarningKind kStabilityUnknown{"stability-unknown", WarningEffect::voids,
                                               "It cannot be told whether the structure is stable."};
inline constexpr WarningKind kUnitsAssumed{
    "units-assumed", WarningEffect::voids,
    "The file states no length unit, and mm is assumed. 'input_units' states one."};
inline constexpr WarningKind kUnitsDoubtful{
    "units-doubtful", WarningEffect::voids,
    "A file states two units that contradict each other. 'input_units' settles it."};
inline constexpr WarningKind kVoidAssumed{"void-assumed", WarningEffect::voids,
                                          "A closed surface inside another faces like a body, and is taken as a void."};

}  // namespace warning

inline constexpr std::array kCommonWarnings{
    &warning::kBodyLeftOut,      &warning::kColumnsAssumed,   &warning::kCutFailed,
    &warning::kDensityIgnored,   &warning::kDisconnected,     &warning::kDuplicateRemoved,
    &warning::kEntitiesIgnored,  &warning::kGapClosed,        &warning::kGeometryIgnored,
    &warning::kHiddenBodies,     &warning::kIndeterminate,    &warning::kLevelsMerged,
    &warning::kMaterialDoubtful, &warning::kNoStiffness,      &warning::kNoYield,
    &warning::kNotConverged,     &warning::kNotJoined,        &warning::kNotShown,
    &warning::kOverlap,          &warning::kPlacementAssumed, &warning::kPlaneTurned,
    &warning::kReoriented,       &warning::kScaleApplied,     &warning::kSearchThinned,
    &warning::kSharpCorner,      &warning::kSliver,           &warning::kSplineInterpolated,
    &warning::kStabilityUnknown, &warning::kUnitsAssumed,     &warning::kUnitsDoubtful,
    &warning::kVoidAssumed};

}  // namespace guldin
