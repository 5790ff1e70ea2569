// The curves that a request stands for, wherever they come from.
#pragma once

#include <string>

#include "analyses/curve/request.hpp"

namespace guldin {

struct CurveShape {
  Wire wire;
  std::string source;  // "edges 3 and 4"
  Frame frame{};       // of the wire's coordinates
};

// A command's axis of revolution is given in a drawing's own plane, as it is for the drawing's section.
enum class Coordinates { of_space, of_plane };

CurveShape shape_from(const Source& source, const ShapeChoice& edges, Evaluation& evaluation,
                      Coordinates coordinates = Coordinates::of_space);
CurveShape curve_shape(const CurveRequest& request, Evaluation& evaluation);

}  // namespace guldin
