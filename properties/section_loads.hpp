#pragma once

#include "core/vector.hpp"

namespace guldin {

// Vectors on the face whose outward normal is +z, by the right-hand rule, along the section's own axes.
struct SectionLoads {
  double axial = 0;   // ∫σ dA: tension, at the centroid
  Vec2 shear{};       // ∫τ dA, through the shear centre
  Vec2 moment{};      // (∫σy dA, −∫σx dA) about the centroid: x stretches the side of +y, and y that of −x
  double torque = 0;  // ∫r × τ dA about the shear centre: counter-clockwise

  [[nodiscard]] bool causes_shear() const { return torque != 0 || shear != Vec2{}; }
};

}  // namespace guldin
