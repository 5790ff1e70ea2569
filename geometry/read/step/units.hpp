// The units of a STEP file. Each function refuses a unit that it needs and cannot read.
#pragma once

#include <optional>

#include "geometry/read/step/file.hpp"

namespace guldin::step {

// The length unit of a representation context, in mm; none if it states none.
// With `check_name`, refuses a unit such as an inch that is defined with another size.
std::optional<double> length_unit(const File& file, Id context, bool check_name);

// The length in mm that a unit of length, area or volume is built on. Exporters often get the exponent wrong.
std::optional<double> base_length(const File& file, Id unit);

// In kg/mm³; none if the unit is not one of mass per volume.
std::optional<double> density_unit(const File& file, Id unit);

}  // namespace guldin::step
