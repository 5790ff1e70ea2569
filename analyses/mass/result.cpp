#include "analyses/mass/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& mass_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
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
  }();
  return all;
}

}  // namespace guldin
