#include "analyses/mass/result.hpp"

#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

using P = MassProperties;

constexpr Dimension kVolumeMoment = kVolume * kArea;

template <class Struct>
auto component(Vec3 Struct::*vector, int i) {
  return [=](const Struct& owner) { return (owner.*vector)[i]; };
}

auto moment(Mat3 P::*tensor, int i) {
  return [=](const P& mass) { return (mass.*tensor)[i][i]; };
}

// +∫xy dm, which is minus the tensor's entry.
auto product(Mat3 P::*tensor, int i, int j) {
  return [=](const P& mass) { return -(mass.*tensor)[i][j]; };
}

Value rows_value(const Mat3& matrix, const Dimension& dimension) {
  return value_of(std::vector(matrix.rows.begin(), matrix.rows.end()), dimension);
}

auto rows(Mat3 P::*tensor) {
  return [=](const P& mass) { return mass.has_mass() ? rows_value(mass.*tensor, kMassMoment) : Value(); };
}

const ResultFields<MassErrors>& error_fields() {
  using E = MassErrors;
  static const auto fields =
      ResultFields<E>()
          .add(relative_error("volume", "of the volume"), &E::volume)
          .add(relative_error("surface_area", "of the surface area"), &E::surface_area)
          .add(relative_error("mass", "of the mass"), &E::mass)
          .add(relative_error("centroid", "of the centre, relative to the box's diagonal"), &E::centroid)
          .add(relative_error("ixx", "of Ixx; without a mass, this and the following are of the volume"),
               component(&E::moments, 0))
          .add(relative_error("iyy", "of Iyy"), component(&E::moments, 1))
          .add(relative_error("izz", "of Izz"), component(&E::moments, 2))
          .add(relative_error("ixy", "of Ixy, relative to I1"), &E::products)
          .add(relative_error("ixz", "of Ixz, relative to I1"), &E::products)
          .add(relative_error("iyz", "of Iyz, relative to I1"), &E::products)
          .add(relative_error("i1", "of I1"), component(&E::principal, 0))
          .add(relative_error("i2", "of I2"), component(&E::principal, 1))
          .add(relative_error("i3", "of I3"), component(&E::principal, 2));
  return fields;
}

constexpr std::string_view kAboutReference = "About the reference point";

const ResultFields<Vec3>& reference_centre_fields() {
  static const auto fields =
      ResultFields<Vec3>()
          .group(kAboutReference)
          .add(with_sign({"cx_o", "cx,o", kLength, "x of the centre of mass, from that point"}), &Vec3::x)
          .add(with_sign({"cy_o", "cy,o", kLength, "y of the centre of mass, from that point"}), &Vec3::y)
          .add(with_sign({"cz_o", "cz,o", kLength, "z of the centre of mass, from that point"}), &Vec3::z);
  return fields;
}

const ResultFields<Mat3>& turned_tensor_fields() {
  const auto entry = [](int i, int j) { return [=](const Mat3& tensor) { return (i == j ? 1 : -1) * tensor[i][j]; }; };
  static const auto fields =
      ResultFields<Mat3>()
          .group("About the centre of mass, along the reference axes")
          .add({"ixx_c", "Ixx,c", kMassMoment, "moment of inertia about x"}, entry(0, 0))
          .add({"iyy_c", "Iyy,c", kMassMoment, "moment of inertia about y"}, entry(1, 1))
          .add({"izz_c", "Izz,c", kMassMoment, "moment of inertia about z"}, entry(2, 2))
          .add(product_spec({"ixy_c", "Ixy,c", kMassMoment, "product of inertia, +∫xy dm"}), entry(0, 1))
          .add(product_spec({"ixz_c", "Ixz,c", kMassMoment, "product of inertia, +∫xz dm"}), entry(0, 2))
          .add(product_spec({"iyz_c", "Iyz,c", kMassMoment, "product of inertia, +∫yz dm"}), entry(1, 2));
  return fields;
}

const ResultFields<MassRange>& range_fields() {
  using R = MassRange;
  const auto low = [](int i) { return [=](const R& range) { return range.centre.low[i]; }; };
  const auto high = [](int i) { return [=](const R& range) { return range.centre.high[i]; }; };
  static const auto fields = ResultFields<R>()
                                 .group("Within the tolerances")
                                 .add({"mass_min", "m,min", kMass, "least mass"}, &R::least)
                                 .add({"mass_max", "m,max", kMass, "greatest mass"}, &R::most)
                                 .add(with_sign({"cx_min", "cx,min", kLength, "least x of the centre of mass"}), low(0))
                                 .add(with_sign({"cx_max", "cx,max", kLength, "its greatest x"}), high(0))
                                 .add(with_sign({"cy_min", "cy,min", kLength, "its least y"}), low(1))
                                 .add(with_sign({"cy_max", "cy,max", kLength, "its greatest y"}), high(1))
                                 .add(with_sign({"cz_min", "cz,min", kLength, "its least z"}), low(2))
                                 .add(with_sign({"cz_max", "cz,max", kLength, "its greatest z"}), high(2));
  return fields;
}

const ResultFields<BudgetRow>& budget_fields() {
  using B = BudgetRow;
  static const auto fields =
      ResultFields<B>()
          .add(described("name", "of the product"), &B::name)
          .add(described("level", "0 for the whole, 1 for what is directly in it, and so on"), &B::level)
          .add(described("count", "how many the whole has at this place of the tree"), &B::count)
          .add({"mass_each", "", kMass, "the mass of one"},
               [](const B& row) { return row.mass / static_cast<double>(row.count); })
          .add({"mass", "", kMass, "that of all these"}, &B::mass)
          .add(described("share", "their share of the total mass, from 0 to 1"), &B::share)
          .add({"tolerance", "", kMass, "by how much their mass may be off, if any part has a tolerance"},
               &B::tolerance);
  return fields;
}

const ResultFields<InertiaAboutAxis>& about_axis_fields() {
  using A = InertiaAboutAxis;
  static const auto fields =
      ResultFields<A>()
          .group("About the axis")
          .add({"i_axis", "Ia", kMassMoment, "moment of inertia about the axis"}, &A::moment)
          .add({"r_axis", "ra", kLength, "radius of gyration about the axis"}, &A::radius)
          .add(with_sign({"axis_distance", "d", kLength, "from the axis to the centre of mass"}), &A::distance);
  return fields;
}

const ResultFields<P>& property_fields() {
  static const auto fields =
      ResultFields<P>()
          .group("Mass and centre")
          .add({"mass", "m", kMass, "mass"}, &P::mass)
          .add({"volume", "V", kVolume, "volume"}, &P::volume)
          .add({"surface_area", "S", kArea, "surface area"}, &P::surface_area)
          .add({"density", "ρ", kDensity, "mean density"}, &P::density)
          .add(with_sign({"cx", "cx", kLength, "x of the centre of mass"}), component(&P::centre, 0))
          .add(with_sign({"cy", "cy", kLength, "y of the centre of mass"}), component(&P::centre, 1))
          .add(with_sign({"cz", "cz", kLength, "z of the centre of mass"}), component(&P::centre, 2))
          .group("About the centre of mass")
          .add({"ixx", "Ixx", kMassMoment, "moment of inertia about x, ∫(y² + z²) dm"}, moment(&P::tensor, 0))
          .add({"iyy", "Iyy", kMassMoment, "moment of inertia about y, ∫(x² + z²) dm"}, moment(&P::tensor, 1))
          .add({"izz", "Izz", kMassMoment, "moment of inertia about z, ∫(x² + y²) dm"}, moment(&P::tensor, 2))
          .add(product_spec({"ixy", "Ixy", kMassMoment, "product of inertia, +∫xy dm"}), product(&P::tensor, 0, 1))
          .add(product_spec({"ixz", "Ixz", kMassMoment, "product of inertia, +∫xz dm"}), product(&P::tensor, 0, 2))
          .add(product_spec({"iyz", "Iyz", kMassMoment, "product of inertia, +∫yz dm"}), product(&P::tensor, 1, 2))
          .add({"rx", "rx", kLength, "radius of gyration about x"}, component(&P::radii, 0))
          .add({"ry", "ry", kLength, "radius of gyration about y"}, component(&P::radii, 1))
          .add({"rz", "rz", kLength, "radius of gyration about z"}, component(&P::radii, 2))
          .group("Principal moments")
          .add({"i1", "I1", kMassMoment, "greatest moment of inertia"}, component(&P::principal, 0))
          .add({"i2", "I2", kMassMoment, "middle moment of inertia"}, component(&P::principal, 1))
          .add({"i3", "I3", kMassMoment, "least moment of inertia"}, component(&P::principal, 2))
          .group(kAboutReference)
          .add({"ixx_o", "Ixx,o", kMassMoment, "moment of inertia about x"}, moment(&P::reference_tensor, 0))
          .add({"iyy_o", "Iyy,o", kMassMoment, "moment of inertia about y"}, moment(&P::reference_tensor, 1))
          .add({"izz_o", "Izz,o", kMassMoment, "moment of inertia about z"}, moment(&P::reference_tensor, 2))
          .add(product_spec({"ixy_o", "Ixy,o", kMassMoment, "product of inertia, +∫xy dm"}),
               product(&P::reference_tensor, 0, 1))
          .add(product_spec({"ixz_o", "Ixz,o", kMassMoment, "product of inertia, +∫xz dm"}),
               product(&P::reference_tensor, 0, 2))
          .add(product_spec({"iyz_o", "Iyz,o", kMassMoment, "product of inertia, +∫yz dm"}),
               product(&P::reference_tensor, 1, 2))
          .include(reference_centre_fields(), &P::reference_centre)
          .include(turned_tensor_fields(), &P::turned_tensor)
          .include(about_axis_fields(), &P::about_axis)
          .group("The volume alone, about its centroid")
          .add(with_sign({"cx_v", "cx,V", kLength, "x of the centroid of the volume"}),
               component(&P::volume_centroid, 0))
          .add(with_sign({"cy_v", "cy,V", kLength, "y of the centroid of the volume"}),
               component(&P::volume_centroid, 1))
          .add(with_sign({"cz_v", "cz,V", kLength, "z of the centroid of the volume"}),
               component(&P::volume_centroid, 2))
          .add({"ixx_v", "Ixx,V", kVolumeMoment, "second moment of the volume about x, ∫(y² + z²) dV"},
               moment(&P::volume_tensor, 0))
          .add({"iyy_v", "Iyy,V", kVolumeMoment, "second moment of the volume about y, ∫(x² + z²) dV"},
               moment(&P::volume_tensor, 1))
          .add({"izz_v", "Izz,V", kVolumeMoment, "second moment of the volume about z, ∫(x² + y²) dV"},
               moment(&P::volume_tensor, 2))
          .add(product_spec({"ixy_v", "Ixy,V", kVolumeMoment, "product of the volume, +∫xy dV"}),
               product(&P::volume_tensor, 0, 1))
          .add(product_spec({"ixz_v", "Ixz,V", kVolumeMoment, "product of the volume, +∫xz dV"}),
               product(&P::volume_tensor, 0, 2))
          .add(product_spec({"iyz_v", "Iyz,V", kVolumeMoment, "product of the volume, +∫yz dV"}),
               product(&P::volume_tensor, 1, 2))
          .group({})
          .add({"tensor", "", kMassMoment, "inertia tensor about the centre of mass; its products are −∫xy dm"},
               rows(&P::tensor))
          .add({"tensor_o", "", kMassMoment, "inertia tensor about the reference point; its products are −∫xy dm"},
               rows(&P::reference_tensor))
          .add(described("axes", "the right-handed directions of the principal moments"),
               [](const P& mass) { return mass.axes ? rows_value(*mass.axes, kNumber) : Value(); })
          .add(described("solids", "how many there are"), &P::solids)
          .add(box_spec("the bounding box"), &P::box)
          .add(errors_spec(), error_fields(), &P::error);
  return fields;
}

Value material_value(const PartMass& part) {
  return part.substance.material.empty() ? Value() : Value(part.substance.material);
}

Value density_source_value(const PartMass& part) {
  constexpr std::array kNames{"none", "file", "given", "table", "known-mass"};  // in the order of DensitySource
  return part.hole ? Value() : Value(kNames.at(static_cast<std::size_t>(part.substance.source)));
}

const ResultFields<PartMass>& part_fields() {
  using M = PartMass;
  static const auto fields =
      ResultFields<M>()
          .add(described("name", "of the product, or as the study gives it"), &M::name)
          .add(described("material", "its name"), material_value)
          .add(described("count", "how many instances there are"), &M::count)
          .include_again(property_fields(), &M::properties)
          .add(described("shape", "only in a composite: as the study gives it, or overlap"),
               [](const M& part) { return part.shape.empty() ? std::nullopt : std::optional(part.shape); })
          .add(described("hole", "only in a composite: whether it takes mass away"),
               [](const M& part) { return part.shape.empty() ? std::nullopt : std::optional(part.hole); })
          .add(described("drawn", "only where it is false: the model lacks it"),
               [](const M& part) { return part.drawn ? std::nullopt : std::optional(false); })
          .add(described("density_source", "table, known-mass, given, file or none"), density_source_value)
          .add(described("share", "its share of the total mass, from 0 to 1"), &M::share);
  return fields;
}

}  // namespace

const ResultFields<MassResult>& mass_fields() {
  using R = MassResult;
  static const auto fields =
      ResultFields<R>()
          .include(property_fields(), &R::total)
          .include(range_fields(), &R::range)
          .group("Outside")
          .add({"outer_area", "So", kArea, "area that outside air reaches"}, &R::outer_area)
          .group({})
          .add({"about", "", kLength, "the reference point"}, [](const R& mass) { return mass.reference.origin; })
          .add(described("axes_o", "the directions of the three reference axes"),
               [](const R& mass) {
                 return std::vector{mass.reference.x, mass.reference.y, mass.reference.normal()};
               })
          .add(described("axis", "the axis that was asked for"), axis_fields(), &R::axis)
          .add({"thickness", "", kLength, "that of the model's sheets, if it was given"}, &R::thickness)
          .add(with_total(
                   described("parts",
                             "a list, with an entry for all instances of a product that share a row of the materials "
                             "table, or for each part and hole of a composite")),
               part_fields(), &R::parts)
          .add(described("budget", "of an assembly: a list of the rows of its tree, each before what it holds"),
               budget_fields(),
               [](const R& mass) { return mass.budget.empty() ? std::nullopt : std::optional(mass.budget); });
  return fields;
}

}  // namespace guldin
