// Points, directions and planes as they are typed in one piece of text.
#pragma once

#include <optional>
#include <string_view>

#include "core/expression.hpp"
#include "core/shapes/wire.hpp"
#include "core/vector.hpp"

namespace guldin {

// "X,Y" or "X,Y,Z", as `count` says.
Vec3 typed_point(std::string_view typed, int count, const Dimension& dimension, const Units& units,
                 const Names& names = {});
// "x", "-z" and so on.
std::optional<Vec3> named_axis(std::string_view typed);
// A named axis or "X,Y,Z", of unit length.
Vec3 typed_direction(std::string_view typed, const Names& names = {});
// "z=10" or "X,Y,Z:NX,NY,NZ".
Plane typed_plane(std::string_view typed, const Units& units, const Names& names = {});

// "x", "DX,DY,DZ" (both through the origin) or "X,Y,Z:DX,DY,DZ".
Axis typed_line(std::string_view typed, const Units& units, const Names& names = {});

// Axes with `x` exactly as given, and `y` as near to the given one as is square to it. Refuses parallel directions.
Frame frame_along(const Vec3& origin, const Vec3& x, const Vec3& y);

}  // namespace guldin
