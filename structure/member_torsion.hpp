// The finite-element solution of a beam's section, which gives the torsion constant and the shear stresses.
#pragma once

#include <optional>
#include <string>

#include "properties/torsion/torsion.hpp"
#include "structure/strength.hpp"

namespace guldin {

struct MemberTorsion {
  std::optional<double> j;
  Strength::Shear shear;
};

// The section has at least one zone. What does not converge is left unknown, with the reason.
MemberTorsion member_torsion(const Section& section, const SectionProperties& properties, double tolerance,
                             const Progress& progress);

// The same for the catalogue's profile of this name. The last few are remembered, as each trial of a search and each
// edit in a host asks for them again.
MemberTorsion profile_torsion(const std::string& name, const Section& section, const SectionProperties& properties,
                              double tolerance, const Progress& progress);

}  // namespace guldin
