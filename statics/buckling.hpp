// Flexural buckling of a whole frame: the factors λ for which (K + λ·G)·u = 0 has a solution.
//
// A free motion has the factor 0, and is no buckling mode. It takes part in the others as far as its balance demands,
// so that a column on one pin buckles as if its head were held.
#pragma once

#include "statics/bending.hpp"
#include "statics/free_motions.hpp"

namespace guldin {

struct FrameBuckling {
  bool converged = true;
  double factor = kInfinity;  // the least; it may be left infinite if it is above every member's own
  // By member: the lesser of its own factor, and that of the first mode in which it turns or bends.
  std::vector<double> member_factors;
  Vector mode;                              // the first, by row and inner unknown; empty if there is none
  std::vector<std::size_t> moving_members;  // the members that turn or bend most in it
  std::size_t unstable_free_motions = 0;
};

// All that does not depend on what holds the frame.
class BucklingProblem {
 public:
  // `own_factors` are by member: infinite without compression, and NaN if unknown. All must outlive this.
  BucklingProblem(const Equations& equations, const Equilibrium& equilibrium, const std::vector<double>& own_factors);

  // Factors up to ten times the least own one are good to 1e-4, and others to 1e-2.
  [[nodiscard]] FrameBuckling solve(const ElasticSystem& system) const;
  [[nodiscard]] Motion motion_of(const Vector& mode) const;

 private:
  class Search;

  // G·motion
  [[nodiscard]] Vector geometric_loads(const Vector& motion) const;
  // By member: the greatest, over the greatest of all.
  [[nodiscard]] Vector relative_slopes(const Vector& mode) const;

  const Equations& equations_;
  const Equilibrium& equilibrium_;
  const std::vector<double>& own_factors_;
  double least_own_ = kInfinity;
  GeometricStiffness geometric_;
  Bending bending_;
};

// Where a beam's movement is drawn, counting both ends.
inline constexpr int kDrawnStations = 17;

}  // namespace guldin
