// The solution of equations that may have many: one particular solution, and two random solutions of the homogeneous
// equations. A linear combination of the unknowns is determinate if neither of those variations changes it.
#pragma once

#include <array>
#include <random>

#include "statics/elimination.hpp"

namespace guldin {

struct GeneralSolution {
  Vector values;
  std::array<Vector, 2> variations;  // their entries are of the order of 1, or round-off

  GeneralSolution() = default;
  explicit GeneralSolution(Vector given)
      : values(std::move(given)), variations{Vector(values.size()), Vector(values.size())} {}

  void add_variation(int which, const Vector& step, double scale) {
    for (std::size_t i = 0; scale > 0 && i < step.size(); ++i) variations[which][i] += step[i] / scale;
  }
  [[nodiscard]] bool varies_at(std::size_t i) const {
    return std::abs(variations[0][i]) + std::abs(variations[1][i]) > kLeastVariation;
  }

  static constexpr double kLeastVariation = 1e-9;
};

// Numbers of either sign and of about the size 1; the same on every run.
class RandomNumbers {
 public:
  double operator()() {
    const double value = static_cast<double>(engine_()) / std::mt19937::max() - 0.5;
    return value < 0 ? value - 0.5 : value + 0.5;
  }

 private:
  std::mt19937 engine_;
};

// Adds random states of self-stress, in which the dependent columns are balanced by the pivots.
inline void add_self_stress(const Elimination& elimination, int rows, GeneralSolution& forces, RandomNumbers& random) {
  for (int which = 0; which < 2 && !elimination.dependent().empty(); ++which) {
    Vector step(forces.values.size());
    for (const int column : elimination.dependent()) step[column] = random();
    step = elimination.balancing(Vector(rows), std::move(step));
    forces.add_variation(which, step, greatest_size(step));
  }
}

}  // namespace guldin
