// What CAD programs write for a part that was given no material.
#pragma once

#include <string_view>

namespace guldin {

// "Generic", "Default", "Material <not specified>" and the like, in the programs' commoner languages.
bool is_placeholder_material(std::string_view name);

// Whether a density in kg/mm³, stored without a material's name, is one that programs give to every new part.
bool is_default_density(double density);

}  // namespace guldin
