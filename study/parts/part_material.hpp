// The material that a file, a host or a row of a table gives a part.
#pragma once

#include <optional>

#include "catalogue/materials.hpp"
#include "geometry/model/model.hpp"
#include "study/parts/assignment.hpp"

namespace guldin {

// If its name is a built-in one, that material supplies the figures that are not stated. Nothing if nothing is stated.
std::optional<Material> completed(const Material& stated);

// As the file or the host has it.
std::optional<Material> own_material(const Part& part);

bool have_same_figures(const Material& a, const Material& b);
// Also by name, in any letter case.
bool is_same_material(const Material& a, const Material& b);

}  // namespace guldin
