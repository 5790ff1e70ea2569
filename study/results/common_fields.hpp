// The results that several analyses share.
//
//   fields.add(box_spec("the box around the faces"), &Surface::box);
//   errors.add(relative_error("area", "of the area"), &SurfaceErrors::area);
//   fields.add(errors_spec(), errors, &Surface::error);
#pragma once

#include <string_view>

#include "core/vector.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct Axis;

// `box`, with its corners and its size. It is null if the box is empty.
ResultSpec box_spec(std::string_view meaning);
Value value_of(const Box3& box, const Dimension& dimension);

// `origin`, `x`, `y` and `normal`.
const ResultFields<Frame>& frame_fields();
// `through` and `direction`.
const ResultFields<Axis>& axis_fields();
// `x` and `y`, as lengths.
const ResultFields<Vec2>& point_fields();

// The table `error`, and one estimate in it.
ResultSpec errors_spec();
ResultSpec relative_error(std::string_view name, std::string_view meaning);

// An estimate for a note or a warning.
struct RelativeError {
  std::string_view of;  // in words: "second moments"
  double value;         // NaN if it is unknown
};

}  // namespace guldin
