// Solutions that are not unique. Beside its values, each carries two random steps among all the other solutions;
// a sum of the values is known exactly if neither step changes it.
#pragma once

#include <array>
#include <random>

#include "statics/elimination.hpp"

namespace guldin {

struct Drifting {
  Vector values;
  std::array<Vector, 2> drifts;  // their entries are of the order of 1, or round-off

  Drifting() = default;
  explicit Drifting(Vector given) : values(std::move(given)), drifts{Vector(values.size()), Vector(values.size())} {}

  void add_drift(int which, const Vector& step, double scale) {
    for (std::size_t i = 0; scale > 0 && i < step.size(); ++i) drifts[which][i] += step[i] / scale;
  }
  [[nodiscard]] bool drifts_at(std::size_t i) const {
    return std::abs(drifts[0][i]) + std::abs(drifts[1][i]) > kLeastDrift;
  }

  static constexpr double kLeastDrift = 1e-9;
};

// Numbers of either sign and of about the size 1; the same on every run.
class Scatter {
 public:
  double operator()() {
    const double value = static_cast<double>(random_()) / std::mt19937::max() - 0.5;
    return value < 0 ? value - 0.5 : value + 0.5;
  }

 private:
  std::mt19937 random_;
};

// Adds the states of stress that the dependent columns make with the pivots.
inline void add_self_stress(const Elimination& elimination, int rows, Drifting& forces, Scatter& scatter) {
  for (int which = 0; which < 2 && !elimination.dependent().empty(); ++which) {
    Vector step(forces.values.size());
    for (const int column : elimination.dependent()) step[column] = scatter();
    step = elimination.balancing(Vector(rows), std::move(step));
    forces.add_drift(which, step, greatest_size(step));
  }
}

}  // namespace guldin
