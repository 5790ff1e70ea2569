// An elastic problem's supports as conditions on the nodes' displacements, which is how other solvers take them.
#pragma once

#include <map>

#include "elasticity/solver/spreading.hpp"

namespace guldin {

// One component of one node's displacement: three times the node, plus the axis.
using Freedom = std::size_t;

struct NodalRestraints {
  // By freedom: it and these terms add up to 0. None of these freedoms is among any terms. Without terms it is held.
  std::map<Freedom, std::map<Freedom, double>> equations;
  // By link: whether the equations stand for it. Any other must act as the force that was found.
  std::vector<bool> is_equation;
  // Of vertices. Holding these takes out the rigid motions that are left, and no more.
  std::vector<Freedom> anchors;
};

// `spreadings` are by attachment.
NodalRestraints nodal_restraints(const elasticity::Space& space, const elasticity::Problem& problem,
                                 std::span<const elasticity::Spreading> spreadings);

}  // namespace guldin
