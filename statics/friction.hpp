// Indeterminate contacts with friction, where stiffness settles their forces.
//
// The structure is free of stress before it is loaded, and its loads grow in proportion. Each contact then sticks,
// slips against the full friction, or opens: Coulomb's law on the whole movement.
#pragma once

#include "statics/elastic.hpp"

namespace guldin {

// `redundant` are the contacts and cables whose forces equilibrium leaves open. Nothing if stiffness does so too, or if
// a footprint would not stay where it is.
std::optional<ElasticState> solve_with_friction(const Equations& equations,
                                                std::span<const Equations::Limit* const> redundant,
                                                RandomNumbers& random);

}  // namespace guldin
