// The curves of a model, a drawing or a profile.
#pragma once

#include <string>

#include "core/shapes/wire.hpp"
#include "study/study.hpp"

namespace guldin {

struct CurveShape {
  Wire wire;
  std::string source;  // "edges 3 and 4"
  Frame frame{};       // of the wire's coordinates
};

// Of a drawing's curves. A command's axis of revolution is given in the drawing's own plane, as it is for its section.
enum class Coordinates { of_space, of_plane };

CurveShape curves_from(const Source& source, const ShapeChoice& edges, Evaluation& evaluation,
                       Coordinates coordinates = Coordinates::of_space);

}  // namespace guldin
