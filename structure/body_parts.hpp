// The parts of the model that make up a body, with their weights and materials.
#pragma once

#include <optional>
#include <span>

#include "structure/structure_geometry.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

// Components that are round-off beside the scale become 0, so that a part drawn square to the axes acts so.
Vec3 without_round_off(Vec3 vector, double scale);

// From a `mass`, or from a `weight` under this gravity.
std::optional<double> stated_mass(const SelfWeight& stated, const Vec3& gravity);

// The instances that a body names, less those that the study ignores. Refuses a body that is left with none.
std::vector<std::size_t> counted_instances(const BodyParts& parts, Evaluation& evaluation);

// Also sets the request's box, centre and mass. A part's density is needed only under gravity, or if the body
// spins or accelerates.
BodyGeometry modelled_body(BodyRequest& body, const BodyParts& parts, bool is_accelerated, Evaluation& evaluation,
                           UnknownWeights unknown_weights);

// Of the body's instance with this index. A grade's yield stress is that for the part's thickness.
Yield yield_of_part(const BodyGeometry& body, std::size_t part, Evaluation& evaluation);

// Refuses a body that carries a mass which is not drawn. Its stresses would depend on where that is fastened.
void require_drawn(const BodyGeometry& body);

// Refuses a part that has no expansion. One that has only a mass needs none, as it takes no stress.
void require_expansion(const BodyGeometry& body, const Model& model);

// Where all masses exert forces, refuses a solid part that is in no body, unless it is ignored or has a mass of 0.
// `owners` gives each instance's body.
void refuse_parts_left_out(const StructureRequest& request, std::span<const std::optional<std::size_t>> owners,
                           Evaluation& evaluation);

}  // namespace guldin
