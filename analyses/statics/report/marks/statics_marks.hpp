// The marks of a structure, in the order in which they take their room.
#pragma once

#include "analyses/statics/report/marks/stage.hpp"
#include "study/results/results.hpp"

namespace guldin {

// A structure under the loads of one combination.
struct Situation {
  const ShownStatics& shown;
  const Factors* factors;
  const SolvedStructure& solution;
  bool solved;  // or else the solution has no equilibrium to tell of

  [[nodiscard]] const Structure& structure() const { return solution.structure; }
  [[nodiscard]] const StructureGeometry& geometry() const { return shown.assembled.geometry; }
  [[nodiscard]] bool stands() const { return solved && solution.equilibrium.status != Status::no_equilibrium; }
  // Null for a body that is no part of the model.
  [[nodiscard]] const BodyGeometry* modelled(std::size_t body) const {
    const std::vector<BodyGeometry>& bodies = geometry().bodies;
    return body < bodies.size() && !bodies[body].instances.empty() ? &bodies[body] : nullptr;
  }
};

// Points, bodies, members and ropes.
void mark_structure(const Situation& situation, Stage& stage);
void mark_restraints(const Situation& situation, Stage& stage);
void mark_loads(const Situation& situation, Stage& stage);
void mark_reactions(const Situation& situation, Stage& stage);
void mark_motion(const Situation& situation, Stage& stage);

}  // namespace guldin
