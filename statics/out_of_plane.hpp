// A member of a plane frame buckles about its weakest axis as a strut with pinned ends. A straight line of beams that
// are joined rigidly, with nothing to hold their joints, does so as one strut, however it was divided into members.
#pragma once

#include "statics/solve.hpp"

namespace guldin {

struct Strut {
  Structure structure;               // on a pin and a roller, bending about its weakest axis
  Equilibrium equilibrium;           // with the forces of its members, and no other
  std::vector<std::size_t> members;  // in the frame
};

// Those of several members, of which one is weaker out of the plane than in it.
std::vector<Strut> divided_struts(const Structure& structure, const Equilibrium& equilibrium);

}  // namespace guldin
