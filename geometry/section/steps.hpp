// Steps: flat faces that lie across a direction, where a body's section changes all at once.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "geometry/section/section_of.hpp"

namespace guldin {

// Of dot(point, direction).
struct LevelRange {
  double low = kInfinity;
  double high = -kInfinity;
};

// How far a plane keeps from a face or a vertex of a body of this size, so as not to lie on it.
inline double clearance_for(double size) { return std::max(2e-6 * size, 1e-5); }

class Steps {
 public:
  // A face counts if it is within 0.1° of square to the direction, which is often typed with only a few digits.
  Steps(const Model& model, std::span<const std::size_t> instances, const Vec3& direction, double clearance);

  // The step that the plane at this level lies in; an end face is one too. Planes that keep the clearance from it lie
  // in none.
  [[nodiscard]] std::optional<LevelRange> at(double level) const;
  // Ascending.
  [[nodiscard]] const std::vector<LevelRange>& all() const { return steps_; }
  [[nodiscard]] double clearance() const { return clearance_; }

 private:
  double clearance_;
  std::vector<LevelRange> steps_;
};

// The choice's own plane, unless that lies in a step with material on both sides: then the plane just beside the step
// on the side of less area.
Plane beside_step(const Model& model, SectionChoice choice);

}  // namespace guldin
