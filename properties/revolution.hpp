// The theorems of Pappus and Guldinus: what a plane curve or area sweeps is its size times its centroid's path.
#pragma once

#include <optional>

#include "core/shapes/region.hpp"
#include "core/shapes/wire.hpp"
#include "core/units.hpp"

namespace guldin {

struct Turn {
  Axis axis;
  double angle = 2 * kPi;
  double tolerance = 1e-9;  // relative
  Unit unit{"mm"};          // of lengths in messages
};

// Refuses an angle that is not above 0 and up to a whole turn.
double checked_turn(double angle);

// What a curve or an area sweeps.
struct Sweep {
  double generator = 0;  // its own length or area
  Vec3 centroid;
  double distance = 0;  // of the centroid from the axis
  double swept = 0;     // the surface or the volume
  double distance_error = 0;
  double swept_error = 0;  // both relative
};

struct Revolution {
  Sweep surface;  // without the two end faces of a partial turn
  std::optional<Sweep> volume;
};

// The axis may touch the shape. These refuse one that has the shape on both sides, or that is not in its plane.
Revolution revolve(const Region& region, const Turn& turn);
Revolution revolve(const Wire& wire, const Turn& turn);

}  // namespace guldin
