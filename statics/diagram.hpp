// The internal forces and the deflection of a beam, as exact piecewise polynomials.
#pragma once

#include <array>
#include <vector>

#include "core/numerics/polynomial.hpp"

namespace guldin {

// In the member's axes, at the distance s from its first point.
enum class Course {
  axial,               // tension positive
  shear,               // d(moment)/ds
  moment,              // sagging positive: tension on the section's −y side
  deflection,          // along the section's y, with the movement of the ends
  lateral_shear,       // d(lateral_moment)/ds
  lateral_moment,      // positive with tension on the section's −x side
  lateral_deflection,  // along the section's x
  torque,              // right-handed about the outward normal of the cut
};
inline constexpr std::size_t kCourses = 8;

// Between two places where a course may jump or kink. A course that is unknown there is NaN.
struct DiagramPiece {
  double from = 0;
  double to = 0;
  std::array<Polynomial, kCourses> courses;  // of s − from

  [[nodiscard]] const Polynomial& of(Course course) const { return courses[static_cast<std::size_t>(course)]; }
  [[nodiscard]] double at(Course course, double s) const { return of(course)(s - from); }
};

using Diagram = std::vector<DiagramPiece>;

// Its value is NaN if a course that it depends on is unknown anywhere.
struct Extreme {
  double value = 0;
  double at = 0;
};

// From the roots of the derivative, and both sides of each jump.
Extreme highest(const Diagram& diagram, Course course);
Extreme lowest(const Diagram& diagram, Course course);
// Of the root of the sum of two courses' squares.
Extreme greatest_size(const Diagram& diagram, Course first, Course second);

}  // namespace guldin
