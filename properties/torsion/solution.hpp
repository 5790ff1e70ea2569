// The torsion and shear problems on one mesh.
//
// With g and n the shear and Young's moduli relative to the first zone's, and r = (−y, x):
//   torsion at a unit twist   τ = g(∇ω + r), or τ = (∂φ/∂y, −∂φ/∂x) with Prandtl's φ, which is level along each loop;
//   shear                     τ = g(∇ψ − κd), with div τ = −n(ax + by) and d the lateral strain of this bending.
// ω gives an upper bound of j and φ a lower one, and the gap between them is the integral of the squared difference
// of their stresses (Prager and Synge), which shows where to refine. For ψ, the modes of the highest degree do.
#pragma once

#include "properties/area_moments.hpp"
#include "properties/torsion/elements.hpp"
#include "properties/torsion/torsion.hpp"

namespace guldin {

// The error indicators of one element, as energies.
struct Indicators {
  double area = 0;  // times g
  double torsion = 0;
  std::array<double, 2> shear{};
  double warping = 0;  // of the field that ω as a load would cause, which tells how errors in ω reach cw
};

// The shear stresses under a unit torque and unit shears along x and y, with estimates of their errors.
struct PointStresses {
  Vec2 at;
  std::array<Vec2, 3> stress{};
  std::array<double, 3> error{};
  Vec2 from_warping;  // the first, from ω alone: its mean along a boundary converges fast even past a sharp corner
};

class Solution {
 public:
  Solution(const Domain& domain, const Mesher& mesher, int degree);

  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }
  [[nodiscard]] std::size_t pieces() const { return pieces_; }
  [[nodiscard]] double j() const { return (upper_j_ + lower_j_) / 2; }
  // Absolute: half the gap between the bounds, and what quadrature and round-off leave unexplained of it.
  [[nodiscard]] double j_error() const;
  // The mean distance by which the elements' edges may miss the true curves.
  [[nodiscard]] double misfit() const;
  // For a section in one piece; the shear centre is measured from the domain's origin.
  [[nodiscard]] const WarpingProperties& warping() const { return warping_; }
  [[nodiscard]] const AreaMoments& stiffness() const { return stiffness_; }
  [[nodiscard]] const std::vector<Indicators>& indicators() const { return indicators_; }

  [[nodiscard]] PointStresses stresses(std::size_t element, Vec2 place, const Modes& modes) const;

 private:
  enum Field { omega, phi, psi_x, psi_y, kFields };
  struct Loads;

  void solve();
  void integrate(std::size_t element, Loads& loads, std::span<double> matrix);
  void store(Field field, const Numbering& numbering, const std::vector<double>& values);
  [[nodiscard]] const double* field_of(std::size_t element, int field) const {
    return &fields_[(element * kFields + field) * modes_];
  }
  void find_shear_centre(const Loads& loads, const std::vector<double>& warping);
  [[nodiscard]] Local warping_load(std::size_t element);
  void measure(std::size_t element, const Local& warping_response, std::array<double, 2>& shear_energy);
  [[nodiscard]] Vec2 slope_of(const double* field, const Modes& modes, int first_mode) const;
  [[nodiscard]] Vec2 sideways(int direction, Vec2 at) const;

  std::vector<RelativeModuli> moduli_;
  double contraction_;
  int degree_;
  int modes_;
  std::vector<Element> elements_;
  std::size_t pieces_ = 0;
  std::vector<double> fields_;     // by element, field and mode
  AreaMoments stiffness_;          // weighted by n
  Vec2 cubic_moments_;             // ∫n·(x, y)·(x² + y²) dA
  std::array<Vec2, 2> bending_{};  // (a, b) for a unit shear along x and along y
  // With Poisson's ratio, the torque about the shear centre that each shear field holds, and that is taken off it.
  std::array<double, 2> stray_torque_{};
  double mean_warping_ = 0;
  double upper_j_ = 0;
  double lower_j_ = 0;
  WarpingProperties warping_;
  std::vector<Indicators> indicators_;
};

}  // namespace guldin
