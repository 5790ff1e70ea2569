// The point by which a study names a face, an edge or a vertex: `{ near = [x, y, z] }`.
#pragma once

#include "geometry/display/display.hpp"
#include "geometry/model/seat.hpp"

namespace guldin {

double distance_to_chord(const Vec3& p, const Vec3& a, const Vec3& b);

// The seat's face among those that display_of() gives for its instance.
const DisplayFace& displayed_face(const Model& model, const PickedSeat& seat, const DisplayShape& shape);

// A point with few digits, well inside the seat and at most `miss` off it, to which no other of its kind is as near.
// Where another part covers all of the seat, that holds only within the seat's own part. `face` is empty for an edge or
// a vertex.
Vec3 landmark_of(const Model& model, const PickedSeat& seat, const DisplayFace& face, double miss);

}  // namespace guldin
