#include "analyses/section/area_fields.hpp"

#include <functional>
#include <limits>

#include "core/unknown.hpp"
#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

using P = SectionProperties;
using M = SecondMoments;

auto central(double M::*moment) {
  return [moment](const P& p) { return p.central.*moment; };
}

auto about_origin(double M::*moment) {
  return [moment](const PlacedSection& s) { return s.properties.reference.*moment; };
}

auto plastic(double PlasticProperties::*modulus) {
  return [modulus](const P& p) { return p.plastic ? (*p.plastic).*modulus : kUnknown; };
}

auto error(double SectionErrors::*estimate) {
  return [estimate](const P& p) { return p.error.*estimate; };
}

}  // namespace

const ResultFields<SectionProperties>& centroidal_fields() {
  static const auto fields =
      ResultFields<P>()
          .group("Size and centroid")
          .add({"area", "A", kArea, "area"}, &P::area)
          .add({"area_transformed", "At", kArea, "area, each material by its modulus over the first's"},
               &P::area_transformed)
          .add({"perimeter", "P", kLength, "perimeter, holes included"}, &P::perimeter)
          .add({"width", "b", kLength, "overall size along x"},
               [](const P& p) { return p.extent.high.x - p.extent.low.x; })
          .add({"height", "h", kLength, "overall size along y"},
               [](const P& p) { return p.extent.high.y - p.extent.low.y; })
          .add(with_sign({"cx", "cx", kLength, "x of the centroid"}), [](const P& p) { return p.centroid.x; })
          .add(with_sign({"cy", "cy", kLength, "y of the centroid"}), [](const P& p) { return p.centroid.y; })
          .group("About the centroid")
          .add({"ixx", "Ixx", kAreaMoment, "second moment about x, ∫y² dA"}, central(&M::ixx))
          .add({"iyy", "Iyy", kAreaMoment, "second moment about y, ∫x² dA"}, central(&M::iyy))
          .add(product_spec({"ixy", "Ixy", kAreaMoment, "product of area, +∫xy dA"}), central(&M::ixy))
          .add({"ip", "Ip", kAreaMoment, "polar moment, Ixx + Iyy; not the torsion constant"}, central(&M::ip))
          .add({"rx", "rx", kLength, "radius of gyration about x"}, central(&M::rx))
          .add({"ry", "ry", kLength, "radius of gyration about y"}, central(&M::ry))
          .add({"rp", "rp", kLength, "polar radius of gyration"}, central(&M::rp))
          .group("Principal axes")
          .add({"i1", "I1", kAreaMoment, "greatest second moment"}, central(&M::i1))
          .add({"i2", "I2", kAreaMoment, "least second moment"}, central(&M::i2))
          .add(with_sign({"angle", "α", kAngle, "from x to axis 1, counter-clockwise"}), central(&M::angle))
          .add({"r1", "r1", kLength, "radius of gyration about axis 1"}, central(&M::r1))
          .add({"r2", "r2", kLength, "radius of gyration about axis 2"}, central(&M::r2))
          .group("Elastic moduli")
          .add({"wel_x_top", "Wx top", kVolume, "about x, to the top fibre"}, &P::wel_x_top)
          .add({"wel_x_bottom", "Wx bottom", kVolume, "about x, to the bottom fibre"}, &P::wel_x_bottom)
          .add({"wel_y_right", "Wy right", kVolume, "about y, to the right fibre"}, &P::wel_y_right)
          .add({"wel_y_left", "Wy left", kVolume, "about y, to the left fibre"}, &P::wel_y_left)
          .add({"wel_1", "W1", kVolume, "about axis 1, to the farther fibre"}, &P::wel_1)
          .add({"wel_2", "W2", kVolume, "about axis 2, to the farther fibre"}, &P::wel_2)
          .group("Plastic moduli")
          .add({"wpl_x", "Wpl,x", kVolume, "about x: plastic moment over yield stress"},
               plastic(&PlasticProperties::wpl_x))
          .add({"wpl_y", "Wpl,y", kVolume, "about y"}, plastic(&PlasticProperties::wpl_y))
          .add({"wpl_1", "Wpl,1", kVolume, "about axis 1"}, plastic(&PlasticProperties::wpl_1))
          .add({"wpl_2", "Wpl,2", kVolume, "about axis 2"}, plastic(&PlasticProperties::wpl_2))
          .add(with_sign({"pna_x", "x,pl", kLength, "x of the plastic neutral axis that is parallel to y"}),
               [](const P& p) { return p.plastic ? p.plastic->neutral.x : kUnknown; })
          .add(with_sign({"pna_y", "y,pl", kLength, "y of the plastic neutral axis that is parallel to x"}),
               [](const P& p) { return p.plastic ? p.plastic->neutral.y : kUnknown; });
  return fields;
}

const ResultFields<PlacedSection>& reference_axes_fields() {
  static const auto fields =
      ResultFields<PlacedSection>()
          .group("About the reference axes")
          .add(with_sign({"qx", "Qx", kVolume, "first moment about x, ∫y dA"}),
               [](const PlacedSection& s) { return s.properties.qx; })
          .add(with_sign({"qy", "Qy", kVolume, "first moment about y, ∫x dA"}),
               [](const PlacedSection& s) { return s.properties.qy; })
          .add({"ixx_o", "Ixx,o", kAreaMoment, "second moment about x"}, about_origin(&M::ixx))
          .add({"iyy_o", "Iyy,o", kAreaMoment, "second moment about y"}, about_origin(&M::iyy))
          .add(product_spec({"ixy_o", "Ixy,o", kAreaMoment, "product of area, +∫xy dA"}), about_origin(&M::ixy))
          .add({"ip_o", "Ip,o", kAreaMoment, "polar moment"}, about_origin(&M::ip))
          .add({"rx_o", "rx,o", kLength, "radius of gyration about x"}, about_origin(&M::rx))
          .add({"ry_o", "ry,o", kLength, "radius of gyration about y"}, about_origin(&M::ry))
          .add({"i1_o", "I1,o", kAreaMoment, "greatest second moment through the origin"}, about_origin(&M::i1))
          .add({"i2_o", "I2,o", kAreaMoment, "least second moment through the origin"}, about_origin(&M::i2))
          .add(with_sign({"angle_o", "α,o", kAngle, "from x to the axis of I1,o, counter-clockwise"}),
               about_origin(&M::angle))
          .group({})
          .add({"centroid", "", kLength, "the centroid, in the model"}, &PlacedSection::centroid)
          .add(described("frame", "the reference axes, in the model"), frame_fields(), &PlacedSection::axes);
  return fields;
}

const ResultFields<SectionProperties>& area_error_fields() {
  using E = SectionErrors;
  static const auto fields =
      ResultFields<P>()
          .add(relative_error("area", "of the area"), error(&E::area))
          .add(relative_error("perimeter", "of the perimeter"), error(&E::perimeter))
          .add(relative_error("centroid", "of the centroid, over the diagonal of the section's box"),
               error(&E::centroid))
          .add(relative_error("ixx", "of Ixx"), error(&E::ixx))
          .add(relative_error("iyy", "of Iyy"), error(&E::iyy))
          .add(relative_error("ixy", "of Ixy, over Ip"), error(&E::ixy))
          .add(relative_error("ip", "of Ip"), error(&E::ip))
          .add(relative_error("i1", "of I1"), error(&E::i1))
          .add(relative_error("i2", "of I2"), error(&E::i2))
          .add(relative_error("wel", "of the worst elastic modulus"), error(&E::wel))
          .add(relative_error("wpl", "of the worst plastic modulus"),
               [](const P& p) { return p.plastic ? p.error.wpl : kUnknown; })
          .add(relative_error("pna", "of the plastic neutral axes, over the diagonal of the section's box"),
               [](const P& p) { return p.plastic ? p.error.pna : kUnknown; });
  return fields;
}

const ResultFields<PlacedSection>& area_fields() {
  static const auto fields = ResultFields<PlacedSection>()
                                 .include(centroidal_fields(), &PlacedSection::properties)
                                 .include(reference_axes_fields(), std::identity())
                                 .add(errors_spec(), area_error_fields(), &PlacedSection::properties);
  return fields;
}

}  // namespace guldin
