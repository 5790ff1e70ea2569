#include "analyses/stress/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& stress_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
    add_group(specs, "Extremes",
              {with_sign({"normal_stress_max", "σ max", kStress, "greatest normal stress"}),
               with_sign({"normal_stress_min", "σ min", kStress, "least normal stress"}),
               {"shear_stress_max", "τ max", kStress, "greatest shear stress"},
               with_sign({"principal_stress_max", "σ1 max", kStress, "greatest principal stress"}),
               with_sign({"principal_stress_min", "σ2 min", kStress, "least principal stress"}),
               {"von_mises_max", "σv max", kStress, "greatest von Mises stress"},
               {"safety_factor", "SF", kNumber, "safety factor against yield"}});
    return specs;
  }();
  return all;
}

}  // namespace guldin
