// The range of a mass and of its centre, where each part may be heavier or lighter whatever the others are.
#pragma once

#include "analyses/mass/mass_sum.hpp"

namespace guldin {

// For each instance: by its row of the request's materials, or else by the request's tolerance. None if there is no
// tolerance at all.
std::vector<MassVariation> variations_of(const Model& model, std::span<const WeighedInstance> instances,
                                         const MassRequest& request);

// Of one item. None without a tolerance.
std::optional<MassVariation> variation_of(const Moments& mass, const std::optional<MassTolerance>& tolerance,
                                          const Place& place);

MassRange range_of(const MassProperties& total, std::span<const MassVariation> variations);

}  // namespace guldin
