#include "analyses/cut/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& cut_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
    add_group(specs, "Through the cut",
              {with_sign({"axial", "N", kForce, "axial force, tension positive"}),
               {"shear", "V", kForce, "shear force"},
               {"bending", "M", kForce * kLength, "bending moment, about the centroid"},
               {"torque", "T", kForce * kLength, "torque, about the shear centre"}});
    add_group(specs, "Nominal stresses",
              {with_sign({"normal_stress_max", "σ max", kStress, "greatest normal stress, tension positive"}),
               with_sign({"normal_stress_min", "σ min", kStress, "least normal stress"}),
               {"shear_stress_max", "τ max", kStress, "greatest shear stress"},
               {"von_mises_max", "σv max", kStress, "greatest von Mises stress"},
               {"safety_factor", "n", kNumber, "safety factor: yield over von Mises stress"},
               {"normal_safety_factor", "nσ", kNumber, "yield over the normal stress alone"}});
    return specs;
  }();
  return all;
}

}  // namespace guldin
