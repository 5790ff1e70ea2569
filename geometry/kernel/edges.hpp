// The edges of a model as plain curves.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/shapes/wire.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

// "line", "circle", "ellipse", "spline" or "other".
std::string curve_kind(const Curve& curve);

struct EdgeInfo {
  int number = 0;    // from 1
  std::string kind;  // of its curve
  // A seam closes one face on itself, as along a cylinder. It is an artefact of the file, and no edge of the part.
  bool seam = false;
  TrimmedCurve trimmed;
};

// Each once, in the order of their numbers; without those that have shrunk to a point, as at the pole of a sphere.
std::vector<EdgeInfo> list_edges(const Shape& shape);

// Whether the model has edges or points, but no face.
bool is_wire_only(const Model& model);

// The edges with these numbers. If there are none: all but seams and those of stray faces beside solids.
// Refuses a number out of range, and a mesh.
Wire wire_of(const Model& model, std::span<const int> numbers);
// All edges but the seams.
Wire wire_of(const Shape& shape);

}  // namespace guldin
