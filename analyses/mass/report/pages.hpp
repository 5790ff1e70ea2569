#pragma once

#include "report/presenter.hpp"

namespace guldin {

void add_mass_figure(const Layout& layout);
// The textbook's tables, by which a composite mass can be checked by hand. Other masses get none.
void lay_out_composite_mass(const Layout& layout);

// A rigid body for each mass, or for each of its parts.
std::string to_urdf(std::span<const Results> results, bool per_part);
std::string to_sdf(std::span<const Results> results, bool per_part);
std::string to_mjcf(std::span<const Results> results, bool per_part);
std::string to_nastran(std::span<const Results> results, bool per_part);

}  // namespace guldin
