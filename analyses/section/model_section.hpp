// A section through the parts of a model, with their materials.
#pragma once

#include "analyses/section/request.hpp"
#include "analyses/section/shape.hpp"

namespace guldin {

// The stiffest material is the first zone. Refuses parts of different materials if one has no modulus.
SectionShape model_section(const Source& source, const SectionRequest& request, Evaluation& evaluation);

}  // namespace guldin
