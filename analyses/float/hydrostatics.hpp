// The attitude in which a body floats.
#pragma once

#include <array>

#include "structure/solids/immersion.hpp"

namespace guldin {

// The body lowered, without turning, until it displaces its weight.
struct Attitude {
  Lining lining;
  double level = 0;
  bool has_rim = false;     // the lining's top is one
  std::size_t flooded = 0;  // how many rims are under
  Vec3 buoyancy_at;
  double waterplane_area = 0;
  std::array<double, 2> gm{};        // the principal metacentric heights, the least first
  std::array<Vec3, 2> directions{};  // level, toward which it heels with each
};

struct Rest {
  Attitude attitude;
  bool rolled = false;   // it was unstable at the start
  bool swamped = false;  // a rim went under on the way
};

// Lets the body go with `up` upwards, and follows it to a stable or neutral attitude. Refuses one that sinks.
Rest come_to_rest(const Immersion& hull, const Vec3& centre_of_mass, double displacement, const Vec3& up);

}  // namespace guldin
