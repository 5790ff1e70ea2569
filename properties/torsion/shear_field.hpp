// The shear stresses over a section under unit loads, from which those of any load follow by superposition.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// (τzx, τzy) on the face whose outward normal is +z, in the section's coordinates.
struct UnitShear {
  Vec2 at;
  std::size_t zone = 0;
  Vec2 torque;  // for a unit torque, counter-clockwise
  // For a unit force through the shear centre; zero in a section of several pieces, where they are unknown.
  Vec2 shear_x;
  Vec2 shear_y;
  bool averaged = false;  // the mean along the boundary round a sharp corner

  [[nodiscard]] Vec2 under(double twisting, Vec2 shear) const {
    return twisting * torque + shear.x * shear_x + shear.y * shear_y;
  }
};

class ShearField {
 public:
  using Measure = std::function<double(const UnitShear&)>;

  virtual ~ShearField() = default;

  // Nothing outside the material. Within half the averaging length of a sharp corner, the mean round that corner.
  [[nodiscard]] virtual std::optional<UnitShear> at(Vec2 point) const = 0;
  // Where `measure` is greatest.
  [[nodiscard]] virtual UnitShear peak(const Measure& measure) const = 0;
  // Points so close together that the peak of any stress among them is about 1e-4 below the true one at most.
  [[nodiscard]] virtual std::vector<UnitShear> samples() const = 0;
  // Straight triangles that cover the section, for drawing; each element gives the square of `divisions` of them.
  [[nodiscard]] virtual std::vector<std::array<UnitShear, 3>> triangles(int divisions) const = 0;
};

}  // namespace guldin
