// The splines of drawings, as the Bézier curves of which they are made.
#pragma once

#include <optional>
#include <vector>

#include "core/shapes/curve.hpp"

namespace guldin {

using Bezier = std::vector<Pole>;

// There are poles + degree + 1 ascending knots, clamped or not.
std::vector<Bezier> bezier_spans(const SplineCurve& spline);

// The cubic spline that AutoCAD draws through fit points: its parameter is the length of the chords, and an end with
// no direction has no curvature. A closed one is smooth all round, unless it is given a direction.
std::vector<Bezier> spline_through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start_direction,
                                   const std::optional<Vec3>& end_direction);

}  // namespace guldin
