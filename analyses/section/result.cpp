#include "analyses/section/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& section_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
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
  }();
  return all;
}

}  // namespace guldin
