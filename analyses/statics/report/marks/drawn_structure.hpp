// The parts of a structure that get marks.
#pragma once

#include "analyses/statics/report/structure_drawing.hpp"
#include "analyses/statics/result.hpp"
#include "report/marks/mark_layout.hpp"

namespace guldin {

// A structure under one loading, which need not have been solved.
struct DrawnStructure {
  const StaticsResult& statics;
  const Loading& loading;
  const SolvedStructure& solution;  // it has no equilibrium unless the loading has a solution

  [[nodiscard]] const AssembledStructure& assembled() const { return *statics.assembled; }
  [[nodiscard]] const Structure& structure() const { return solution.structure; }
  [[nodiscard]] const StructureGeometry& geometry() const { return assembled().geometry; }
  [[nodiscard]] double factor(const NamedLoad& load) const { return factor_of(load, loading.factors.get()); }
  [[nodiscard]] bool stands() const { return loading.stands(); }
  // Null for a body that is no part of the model.
  [[nodiscard]] const BodyGeometry* geometry_of(std::size_t body) const {
    const std::vector<BodyGeometry>& bodies = geometry().bodies;
    return body < bodies.size() && !bodies[body].instances.empty() ? &bodies[body] : nullptr;
  }
};

// Points, members, ropes and bodies.
void mark_structure(const DrawnStructure& drawn, MarkLayout& layout);
void mark_restraints(const DrawnStructure& drawn, MarkLayout& layout);
void mark_reactions(const DrawnStructure& drawn, MarkLayout& layout);
void mark_loads(const DrawnStructure& drawn, MarkLayout& layout);
// The first mechanism or buckling mode, which a host animates.
void mark_motion(const DrawnStructure& drawn, MarkLayout& layout);

}  // namespace guldin
