// Reads the `parts` of a composite mass.
#pragma once

#include <optional>
#include <vector>

#include "analyses/mass/request.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// Refuses a list of holes alone.
std::vector<MassPart> read_mass_parts(const Entry& list);

// A density is a material without a name. Nothing if the table has neither key.
std::optional<Material> read_density_or_material(const StudyTable& table);

}  // namespace guldin
