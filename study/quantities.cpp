#include "study/quantities.hpp"

#include <initializer_list>
#include <stdexcept>
#include <string>
#include <vector>

#include "analyses/statics/quantities.hpp"

namespace guldin {
namespace {

using Specs = std::vector<QuantitySpec>;

QuantitySpec with_sign(QuantitySpec spec) {
  spec.may_vanish = true;
  return spec;
}

void add_group(Specs& specs, std::string_view title, std::initializer_list<QuantitySpec> group) {
  for (QuantitySpec spec : group) {
    spec.group = title;
    specs.push_back(spec);
  }
}

Specs section_quantities() {
  Specs specs;
  add_group(specs, "Size and centroid",
            {{"area", "A", kArea, "area"},
             {"area_transformed", "At", kArea, "area, each material by its modulus over the first's"},
             {"perimeter", "P", kLength, "perimeter, holes included"},
             {"width", "b", kLength, "overall size along x"},
             {"height", "h", kLength, "overall size along y"},
             with_sign({"cx", "cx", kLength, "x of the centroid"}),
             with_sign({"cy", "cy", kLength, "y of the centroid"})});
  add_group(specs, "About the centroid",
            {{"ixx", "Ixx", kAreaMoment, "second moment about x, ∫y² dA"},
             {"iyy", "Iyy", kAreaMoment, "second moment about y, ∫x² dA"},
             with_sign({"ixy", "Ixy", kAreaMoment, "product of area, +∫xy dA"}),
             {"ip", "Ip", kAreaMoment, "polar moment, Ixx + Iyy; not the torsion constant"},
             {"rx", "rx", kLength, "radius of gyration about x"},
             {"ry", "ry", kLength, "radius of gyration about y"},
             {"rp", "rp", kLength, "polar radius of gyration"}});
  add_group(specs, "Principal axes",
            {{"i1", "I1", kAreaMoment, "greatest second moment"},
             {"i2", "I2", kAreaMoment, "least second moment"},
             with_sign({"angle", "α", kAngle, "from x to axis 1, counter-clockwise"}),
             {"r1", "r1", kLength, "radius of gyration about axis 1"},
             {"r2", "r2", kLength, "radius of gyration about axis 2"}});
  add_group(specs, "Elastic moduli",
            {{"wel_x_top", "Wx top", kVolume, "about x, to the top fibre"},
             {"wel_x_bottom", "Wx bottom", kVolume, "about x, to the bottom fibre"},
             {"wel_y_right", "Wy right", kVolume, "about y, to the right fibre"},
             {"wel_y_left", "Wy left", kVolume, "about y, to the left fibre"},
             {"wel_1", "W1", kVolume, "about axis 1, to the farther fibre"},
             {"wel_2", "W2", kVolume, "about axis 2, to the farther fibre"}});
  add_group(specs, "Plastic moduli",
            {{"wpl_x", "Wpl,x", kVolume, "about x: plastic moment over yield stress"},
             {"wpl_y", "Wpl,y", kVolume, "about y"},
             {"wpl_1", "Wpl,1", kVolume, "about axis 1"},
             {"wpl_2", "Wpl,2", kVolume, "about axis 2"},
             with_sign({"pna_x", "x,pl", kLength, "x of the plastic neutral axis that is parallel to y"}),
             with_sign({"pna_y", "y,pl", kLength, "y of the plastic neutral axis that is parallel to x"})});
  add_group(specs, "Torsion and shear",
            {{"j", "J", kAreaMoment, "torsion constant"},
             {"wt", "Wt", kVolume, "torque over the peak shear stress"},
             {"cw", "Cw", power(kLength, 6), "warping constant"},
             with_sign({"scx", "xs", kLength, "x of the shear centre"}),
             with_sign({"scy", "ys", kLength, "y of the shear centre"}),
             {"asx", "As,x", kArea, "shear area along x"},
             {"asy", "As,y", kArea, "shear area along y"},
             with_sign({"beta_x", "βx", kLength, "monosymmetry constant for bending about x"}),
             with_sign({"beta_y", "βy", kLength, "monosymmetry constant for bending about y"})});
  add_group(specs, "About the reference axes",
            {with_sign({"qx", "Qx", kVolume, "first moment about x, ∫y dA"}),
             with_sign({"qy", "Qy", kVolume, "first moment about y, ∫x dA"}),
             {"ixx_o", "Ixx,o", kAreaMoment, "second moment about x"},
             {"iyy_o", "Iyy,o", kAreaMoment, "second moment about y"},
             with_sign({"ixy_o", "Ixy,o", kAreaMoment, "product of area, +∫xy dA"}),
             {"ip_o", "Ip,o", kAreaMoment, "polar moment"},
             {"rx_o", "rx,o", kLength, "radius of gyration about x"},
             {"ry_o", "ry,o", kLength, "radius of gyration about y"},
             {"i1_o", "I1,o", kAreaMoment, "greatest second moment through the origin"},
             {"i2_o", "I2,o", kAreaMoment, "least second moment through the origin"},
             with_sign({"angle_o", "α,o", kAngle, "from x to the axis of I1,o, counter-clockwise"})});
  return specs;
}

Specs mass_quantities() {
  Specs specs;
  add_group(specs, "Mass and centre",
            {{"mass", "m", kMass, "mass"},
             {"volume", "V", kVolume, "volume"},
             {"surface_area", "S", kArea, "surface area"},
             {"density", "ρ", kDensity, "mean density"},
             with_sign({"cx", "cx", kLength, "x of the centre of mass"}),
             with_sign({"cy", "cy", kLength, "y of the centre of mass"}),
             with_sign({"cz", "cz", kLength, "z of the centre of mass"})});
  add_group(specs, "About the centre of mass",
            {{"ixx", "Ixx", kMassMoment, "moment of inertia about x, ∫(y² + z²) dm"},
             {"iyy", "Iyy", kMassMoment, "moment of inertia about y, ∫(x² + z²) dm"},
             {"izz", "Izz", kMassMoment, "moment of inertia about z, ∫(x² + y²) dm"},
             with_sign({"ixy", "Ixy", kMassMoment, "product of inertia, +∫xy dm"}),
             with_sign({"ixz", "Ixz", kMassMoment, "product of inertia, +∫xz dm"}),
             with_sign({"iyz", "Iyz", kMassMoment, "product of inertia, +∫yz dm"}),
             {"rx", "rx", kLength, "radius of gyration about x"},
             {"ry", "ry", kLength, "radius of gyration about y"},
             {"rz", "rz", kLength, "radius of gyration about z"}});
  add_group(specs, "Principal moments",
            {{"i1", "I1", kMassMoment, "greatest moment of inertia"},
             {"i2", "I2", kMassMoment, "middle moment of inertia"},
             {"i3", "I3", kMassMoment, "least moment of inertia"}});
  add_group(specs, "About the reference point",
            {{"ixx_o", "Ixx,o", kMassMoment, "moment of inertia about x"},
             {"iyy_o", "Iyy,o", kMassMoment, "moment of inertia about y"},
             {"izz_o", "Izz,o", kMassMoment, "moment of inertia about z"},
             with_sign({"ixy_o", "Ixy,o", kMassMoment, "product of inertia, +∫xy dm"}),
             with_sign({"ixz_o", "Ixz,o", kMassMoment, "product of inertia, +∫xz dm"}),
             with_sign({"iyz_o", "Iyz,o", kMassMoment, "product of inertia, +∫yz dm"}),
             with_sign({"cx_o", "cx,o", kLength, "x of the centre of mass, from that point"}),
             with_sign({"cy_o", "cy,o", kLength, "y of the centre of mass, from that point"}),
             with_sign({"cz_o", "cz,o", kLength, "z of the centre of mass, from that point"})});
  add_group(specs, "About the axis",
            {{"i_axis", "Ia", kMassMoment, "moment of inertia about the axis"},
             {"r_axis", "ra", kLength, "radius of gyration about the axis"},
             with_sign({"axis_distance", "d", kLength, "from the axis to the centre of mass"})});
  const Dimension of_volume = kVolume * kArea;
  add_group(specs, "The volume alone, about its centroid",
            {with_sign({"cx_v", "cx,V", kLength, "x of the centroid of the volume"}),
             with_sign({"cy_v", "cy,V", kLength, "y of the centroid of the volume"}),
             with_sign({"cz_v", "cz,V", kLength, "z of the centroid of the volume"}),
             {"ixx_v", "Ixx,V", of_volume, "second moment of the volume about x, ∫(y² + z²) dV"},
             {"iyy_v", "Iyy,V", of_volume, "second moment of the volume about y, ∫(x² + z²) dV"},
             {"izz_v", "Izz,V", of_volume, "second moment of the volume about z, ∫(x² + y²) dV"},
             with_sign({"ixy_v", "Ixy,V", of_volume, "product of the volume, +∫xy dV"}),
             with_sign({"ixz_v", "Ixz,V", of_volume, "product of the volume, +∫xz dV"}),
             with_sign({"iyz_v", "Iyz,V", of_volume, "product of the volume, +∫yz dV"})});
  return specs;
}

Specs stress_quantities() {
  Specs specs;
  add_group(specs, "Extremes",
            {with_sign({"normal_stress_max", "σ max", kStress, "greatest normal stress"}),
             with_sign({"normal_stress_min", "σ min", kStress, "least normal stress"}),
             {"shear_stress_max", "τ max", kStress, "greatest shear stress"},
             with_sign({"principal_stress_max", "σ1 max", kStress, "greatest principal stress"}),
             with_sign({"principal_stress_min", "σ2 min", kStress, "least principal stress"}),
             {"von_mises_max", "σv max", kStress, "greatest von Mises stress"},
             {"safety_factor", "SF", kNumber, "safety factor against yield"}});
  return specs;
}

Specs surface_quantities() {
  Specs specs;
  add_group(specs, "Area and centroid",
            {{"area", "A", kArea, "area"},
             with_sign({"cx", "cx", kLength, "x of the centroid"}),
             with_sign({"cy", "cy", kLength, "y of the centroid"}),
             with_sign({"cz", "cz", kLength, "z of the centroid"})});
  return specs;
}

Specs curve_quantities() {
  Specs specs;
  add_group(specs, "Length and centroid",
            {{"length", "L", kLength, "length"},
             with_sign({"cx", "cx", kLength, "x of the centroid"}),
             with_sign({"cy", "cy", kLength, "y of the centroid"}),
             with_sign({"cz", "cz", kLength, "z of the centroid"})});
  return specs;
}

Specs revolve_quantities() {
  Specs specs;
  add_group(specs, "Swept",
            {{"volume", "V", kVolume, "volume, the area times its centroid's path"},
             {"surface_area", "S", kArea, "surface, without the end faces of a partial turn"},
             {"path", "s", kLength, "path of the centroid"},
             {"angle", "θ", kAngle, "angle turned"}});
  add_group(specs, "What is revolved",
            {{"area", "A", kArea, "area of the section"},
             {"distance", "r", kLength, "from the axis to the centroid"},
             {"length", "L", kLength, "length of the curve, or of all the section's edges"},
             {"outline_distance", "rL", kLength, "from the axis to the centroid of those edges"}});
  return specs;
}

Specs cut_quantities() {
  Specs specs;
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
}

}  // namespace

std::span<const QuantitySpec> quantities(std::string_view kind) {
  static const Specs section = section_quantities();
  static const Specs stress = stress_quantities();
  static const Specs cut = cut_quantities();
  static const Specs mass = mass_quantities();
  static const Specs surface = surface_quantities();
  static const Specs curve = curve_quantities();
  static const Specs revolve = revolve_quantities();
  if (kind == "section") return section;
  if (kind == "stress") return stress;
  if (kind == "cut") return cut;
  if (kind == "mass") return mass;
  if (kind == "surface") return surface;
  if (kind == "curve") return curve;
  if (kind == "revolve") return revolve;
  return statics_quantities(kind);
}

const QuantitySpec& quantity_spec(std::string_view kind, std::string_view name) {
  for (const QuantitySpec& spec : quantities(kind)) {
    if (spec.name == name) return spec;
  }
  throw std::logic_error("the quantity " + std::string(name) + " is not declared");
}

}  // namespace guldin
