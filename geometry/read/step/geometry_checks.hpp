#pragma once

#include "geometry/read/step/file.hpp"

class StepData_StepModel;

namespace guldin::step {

// Refuses geometry that the kernel has parsed, but would crash on or take for something else.
void check_geometry(const File& file, const StepData_StepModel& model);

}  // namespace guldin::step
