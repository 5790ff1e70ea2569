// Hands the entities of a STEP file to the kernel without its parser, which would take most of the time of reading.
#pragma once

#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <span>

#include "geometry/read/step/file.hpp"

namespace guldin::step {

// The entities must be well formed, and refer only to one another.
void load_entities(std::span<const EntityText> entities, const Handle(StepData_Protocol) & protocol,
                   const Handle(StepData_StepModel) & model);

}  // namespace guldin::step
