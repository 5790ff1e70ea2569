#pragma once

#include "catalogue/materials.hpp"
#include "report/document.hpp"

namespace guldin {

// The list of built-in materials.
Document materials_document();

// "355 to 16, 345 to 40": each yield stress in MPa, and the thickness in mm up to which it holds.
std::string yield_steps_text(const Material& material);

}  // namespace guldin
