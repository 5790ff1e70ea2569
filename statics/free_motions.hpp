// The motions Z that strain nothing, and the geometric stiffness Zᵀ·G·Z, which is all that resists them.
#pragma once

#include "statics/elastic_solver.hpp"
#include "statics/geometric_stiffness.hpp"

namespace guldin {

class FreeMotions {
 public:
  FreeMotions(const ElasticSystem& system, const GeometricStiffness& geometric);

  // False if there are so many, and so entangled, that it would take too long.
  [[nodiscard]] bool are_decided() const { return stiffer_.has_value(); }
  // How many independent ones the loads make grow.
  [[nodiscard]] std::size_t unstable() const { return stiffer_ ? stiffer_->negative_pivots() : 0; }
  // One of those, by row.
  [[nodiscard]] Vector unstable_motion() const;
  // The free motion whose geometric stiffness balances these loads; both are by row. Neutral ones stay at rest.
  [[nodiscard]] Vector motion_under(const Vector& loads) const;

 private:
  Elimination elimination_;
  // A neutral motion makes Zᵀ·G·Z singular, so it is factorised with a little added, and with as much taken away.
  std::optional<Cholesky> stiffer_;
  std::optional<Cholesky> softer_;
};

}  // namespace guldin
