// The forces on the masses of a structure that spins or accelerates.
#pragma once

#include <span>

#include "structure/structure_geometry.hpp"

namespace guldin {

// At the centre of mass, with the couple about it; nothing without a mass. Round-off is 0, so that a balanced rotor is
// balanced.
std::optional<Load> resultant_on(const BodyGeometry& body, const BodyForce& force);

// The same for any mass within a body of this size.
std::optional<Load> resultant_on(const Moments& mass, double size, const BodyForce& force);

// Nothing for a body of points that has no mass. Refuses one that spins, as its moments of inertia are unknown.
std::optional<Load> resultant_on(const BodyRequest& body, std::optional<double> mass, const BodyForce& force);

// At the mean of their places, weighted by their forces. There must be at least one.
Load sum_of(std::span<const Load> loads);

// Refuses a load's `mass` that the spin or the acceleration of `load` may reach. It belongs to a load case with a
// factor of its own, so its force would depend on two cases at once.
void refuse_mass_loads(const LoadRequest& load, const StructureRequest& request);

}  // namespace guldin
