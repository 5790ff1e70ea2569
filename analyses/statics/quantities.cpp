#include "analyses/statics/quantities.hpp"

#include <vector>

namespace guldin {
namespace {

using Specs = std::vector<ResultSpec>;

constexpr Dimension kMoment = kForce * kLength;

Specs resultant_quantities() {
  return {{"fx", "Rx", kForce, "sum of the forces along x"},
          {"fy", "Ry", kForce, "sum of the forces along y"},
          {"fz", "Rz", kForce, "sum of the forces along z"},
          {"magnitude", "R", kForce, "size of the resultant force"},
          {"angle", "θ", kAngle, "its direction, counter-clockwise from +x"},
          {"mx", "Mx", kMoment, "sum of the moments about x"},
          {"my", "My", kMoment, "sum of the moments about y"},
          {"mz", "Mz", kMoment, "sum of the moments about z"},
          {"moment", "M", kMoment, "size of the resultant moment"},
          {"moment_about_axis", "Ma", kMoment, "moment about the given axis"},
          {"x_intercept", "x0", kLength, "where the line of action crosses the x axis"},
          {"y_intercept", "y0", kLength, "where the line of action crosses the y axis"},
          {"wrench_moment", "Mw", kMoment, "couple of the wrench, M·R/|R|"},
          {"pitch", "p", kLength, "pitch of the wrench, Mw/|R|"}};
}

Specs force_quantities() {
  return {{"fx", "Fx", kForce, "force along x"},
          {"fy", "Fy", kForce, "force along y"},
          {"fz", "Fz", kForce, "force along z"},
          {"magnitude", "F", kForce, "size of the force"},
          {"mx", "Mx", kMoment, "moment about x"},
          {"my", "My", kMoment, "moment about y"},
          {"mz", "Mz", kMoment, "moment about z"},
          {"normal", "Normal", kForce, "normal force of a contact"},
          {"friction", "Friction", kForce, "friction force of a contact"}};
}

Specs member_quantities() {
  return {{"length", "Length", kLength, "between its ends"},
          {"axial", "N", kForce, "axial force, tension positive"},
          {"axial_max", "N max", kForce, "greatest axial force along a bar or a cable that has weight"},
          {"axial_min", "N min", kForce, "least axial force along it"},
          {"shear_max", "|V| max", kForce, "greatest shear force"},
          {"moment_max", "M max", kMoment, "greatest bending moment, sagging positive"},
          {"moment_min", "M min", kMoment, "least bending moment"},
          {"deflection_max", "|δ| max", kLength, "greatest movement across the beam"},
          {"lateral_shear_max", "|V lat| max", kForce, "greatest shear force along the section's x"},
          {"lateral_moment_max", "M lat max", kMoment, "greatest moment about the section's y"},
          {"lateral_moment_min", "M lat min", kMoment, "least moment about the section's y"},
          {"lateral_deflection_max", "|δ lat| max", kLength, "greatest movement along the section's x"},
          {"bending_max", "|M| max", kMoment, "greatest resultant bending moment"},
          {"torque_max", "|T| max", kMoment, "greatest torque"},
          {"stress_max", "|σ| max", kStress, "greatest normal stress, from axial force and bending"},
          {"von_mises_max", "σv max", kStress, "greatest von Mises stress, with shear and torsion"},
          {"yield", "Yield", kStress, "yield stress, for the section's thickness"},
          {"yield_factor", "Yield factor", kNumber, "yield stress over the greatest von Mises stress"},
          {"buckling_length", "Buckling length", kLength, "length of the pin-ended strut that stands for it"},
          {"buckling_load", "Buckling load", kForce, "compression at which it buckles, alone or with the frame"},
          {"buckling_factor", "Buckling factor", kNumber, "buckling load over the greatest compression"},
          {"safety_factor", "Safety factor", kNumber, "the lesser of the yield factor and the buckling factor"}};
}

// In the order of Course.
Specs diagram_quantities() {
  return {{"axial", "N", kForce, "axial force, tension positive"},
          {"shear", "V", kForce, "shear force, dM/ds"},
          {"moment", "M", kMoment, "bending moment, sagging positive"},
          {"deflection", "δ", kLength, "movement along the section's y"},
          {"lateral_shear", "V lat", kForce, "slope of the lateral moment"},
          {"lateral_moment", "M lat", kMoment, "bending moment, positive with tension on the section's −x side"},
          {"lateral_deflection", "δ lat", kLength, "movement along the section's x"},
          {"torque", "T", kMoment, "torque, right-handed about the outward normal of the cut"}};
}

}  // namespace

std::span<const ResultSpec> statics_quantities(std::string_view kind) {
  static const Specs resultant = resultant_quantities();
  static const Specs force = force_quantities();
  static const Specs member = member_quantities();
  static const Specs diagram = diagram_quantities();
  static const Specs rope{{"tension", "Tension", kForce, "tension, the same all along"}};
  static const Specs point{{"ux", "ux", kLength, "movement along x"},
                           {"uy", "uy", kLength, "movement along y"},
                           {"uz", "uz", kLength, "movement along z"}};
  if (kind == "resultant") return resultant;
  if (kind == "force") return force;
  if (kind == "member") return member;
  if (kind == "diagram") return diagram;
  if (kind == "rope") return rope;
  if (kind == "point") return point;
  return {};
}

}  // namespace guldin
