// Choosing a face of a model.
#pragma once

#include <variant>

#include "geometry/model/model.hpp"

namespace guldin {

// A face by its number, counted from 1, or the face closest to a point.
struct FacePick {
  std::variant<int, Vec3> which;

  static FacePick number(int number) { return {number}; }
  static FacePick near(const Vec3& point) { return {point}; }
};

struct PickedFace {
  Shape shape;  // in its place in the model
  int number = 0;
};

// Of faces that are equally close to the point, as at an edge or between touching parts, it takes a planar one before
// a curved one, then the one that the point lies most squarely over, then the smallest, then the lowest number.
// Refuses a number out of range, and a mesh, which has no faces.
PickedFace pick_face(const Model& model, const FacePick& pick);

}  // namespace guldin
