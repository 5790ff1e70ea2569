// The readers of the keys in study/schema/common_keys.hpp.
#pragma once

#include <vector>

#include "core/shapes/wire.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// A number, `{ near = [x, y, z] }`, or a list of either.
ShapeChoice read_shapes(const Entry& entry);
// From a table's `face`, or from its `near`.
ShapeChoice read_faces(const StudyTable& table);
// { Pin = "brass", Motor = { mass = 4.2 } }, or a table's file.
std::vector<Assignment> read_materials(const Entry& entry);
// The same as the value of an option.
std::vector<Assignment> typed_materials(const std::string& typed, const Units& units);

MassTolerance read_mass_tolerance(const Entry& entry);
// Of two or three components. Bare numbers are m/s² whatever the study's units, and "3 g" is three times 9.80665.
Vec3 read_acceleration(const Entry& entry);
Material with_density(const Entry& density, Material material = {});

// "x", "y", "z" or { through, direction }.
Axis read_axis(const Entry& entry);
// "z=10", "X,Y,Z:NX,NY,NZ" or { through, normal }.
Plane read_plane(const Entry& entry);

}  // namespace guldin
