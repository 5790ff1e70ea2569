// The point by which a study names a face, an edge or a vertex: `{ near = [x, y, z] }`.
#pragma once

#include "geometry/display/display.hpp"
#include "geometry/model/pick_shape.hpp"

namespace guldin {

double distance_to_chord(const Vec3& p, const Vec3& a, const Vec3& b);

// The picked face among those that display_of() gives for its instance.
const DisplayFace& displayed_face(const Model& model, const PickedShape& picked, const DisplayShape& shape);

// A point with few digits that picks this shape and no other: well inside it, and at most `miss` off it. Where another
// part covers the whole shape, the point is unique only within the shape's own part. `face` is empty for an edge or a
// vertex.
Vec3 reference_point_of(const Model& model, const PickedShape& picked, const DisplayFace& face, double miss);

}  // namespace guldin
