#include "structure/member_sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "catalogue/profiles/catalogue.hpp"
#include "core/unknown.hpp"
#include "properties/area_moments.hpp"
#include "statics/euler.hpp"
#include "structure/study_section.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

std::optional<double> known(double value) { return std::isnan(value) ? std::nullopt : std::optional(value); }

void move_section(Section& section, const Affine2& map) {
  section.whole = mapped(section.whole, map);
  for (Zone& zone : section.zones) zone.region = mapped(zone.region, map);
}

const StudySection* request_named(const Study& study, const std::string& name) {
  return study.requests.find<StudySection>("section." + name);
}

// In a plane, with no moment about the section's y: E·(Ixx − Ixy²/Iyy).
std::optional<double> unbraced_rigidity(const Stiffness& own) {
  if (!own.bending_x || !own.bending_y) return own.bending_x;
  return *own.bending_x - own.bending_xy * own.bending_xy / *own.bending_y;
}

}  // namespace

MemberSections::Shape MemberSections::analysed(const std::string& name) const {
  Shape shape;
  if (const StudySection* own = request_named(evaluation_.study, name)) {
    StudySection::Shape given = own->shape(evaluation_);
    shape.section = std::move(given.section);
    shape.yields = std::move(given.yields);
    shape.thickest_plate = given.thickest_plate;
    shape.materials = std::move(given.materials);
  } else {
    const Profile profile = profile_named(name);
    shape.section.whole = profile.region;
    shape.thickest_plate = profile.thickest_plate();
    shape.materials = {std::nullopt};
  }
  // About the centroid, so that a section that was drawn far from its origin loses no digits.
  const SectionOptions options{{}, 0, evaluation_.tolerance};
  shape.properties = transformed_properties(shape.section, options);
  move_section(shape.section, Affine2::move(-shape.properties.centroid));
  shape.properties.centroid = {};
  SecondMoments& central = shape.properties.central;
  if (std::abs(central.ixy) < 1e-10 * central.ip) central.ixy = 0;
  if (shape.section.zones.empty()) shape.section.zones.push_back({shape.section.whole});
  return shape;
}

MemberSections::Shape* MemberSections::shape_of(const MemberProperties& properties) {
  if (properties.section.empty()) return nullptr;
  auto found = shapes_.find(properties.section);
  if (found == shapes_.end()) found = shapes_.emplace(properties.section, analysed(properties.section)).first;
  if (found->second.materials.size() > 1 && (properties.material || properties.e)) {
    throw Refusal("bad-value", fmt::format("the section '{}' is of several materials, so the member takes no "
                                           "'material' or 'e' of its own",
                                           properties.section));
  }
  return &found->second;
}

const MemberTorsion& MemberSections::torsion_of(const MemberProperties& properties, Shape& shape) {
  const double poisson = material_of(properties).poisson.value_or(0);
  if (const auto found = shape.torsions.find(poisson); found != shape.torsions.end()) return found->second;
  Section section = shape.section;
  if (section.zones.size() == 1) section.zones.front().poisson = poisson;
  const double tolerance = torsion_options(evaluation_.study).tolerance;
  return shape.torsions[poisson] =
             request_named(evaluation_.study, properties.section) == nullptr
                 ? profile_torsion(properties.section, section, shape.properties, tolerance, evaluation_.progress)
                 : member_torsion(section, shape.properties, tolerance, evaluation_.progress);
}

std::optional<double> MemberSections::torsion_constant(const MemberProperties& properties) {
  Shape* shape = shape_of(properties);
  if (properties.j || shape == nullptr) return properties.j;
  const StudySection* own = request_named(evaluation_.study, properties.section);
  return own == nullptr ? torsion_of(properties, *shape).j : own->torsion_constant(evaluation_.results);
}

Material MemberSections::material_of(const MemberProperties& properties) {
  const Shape* shape = shape_of(properties);
  return (properties.material || shape == nullptr ? properties.material : shape->materials.front())
      .value_or(Material{});
}

Stiffness MemberSections::rigidities_of(const MemberProperties& properties) {
  const double e = properties.e.value_or(material_of(properties).e.value_or(kUnknown));
  const auto times_e = [e](std::optional<double> number) { return known(e * number.value_or(kUnknown)); };
  const Shape* shape = shape_of(properties);
  if (shape == nullptr) return {times_e(properties.area), times_e(properties.ixx), times_e(properties.iyy)};
  const SecondMoments& central = shape->properties.central;
  return {times_e(shape->properties.area_transformed), times_e(central.ixx), times_e(central.iyy),
          times_e(central.ixy).value_or(0)};
}

Stiffness MemberSections::stiffness_of(const MemberProperties& properties, bool is_beam) {
  Stiffness stiffness = rigidities_of(properties);
  if (request_.plane) {
    stiffness.bending_least = properties.braced ? stiffness.bending_x : least_bending(stiffness, true);
    if (!properties.braced) stiffness.bending_x = unbraced_rigidity(stiffness);
    stiffness.bending_xy = 0;
    return stiffness;
  }
  const Material material = material_of(properties);
  const double e = properties.e.value_or(material.e.value_or(kUnknown));
  const double g = properties.g.value_or(e / (2 + 2 * material.poisson.value_or(kUnknown)));
  if (is_beam && !std::isnan(g)) stiffness.torsion = known(g * torsion_constant(properties).value_or(kUnknown));
  return stiffness;
}

Strength MemberSections::strength_of(const MemberProperties& properties, bool with_shear) {
  Strength strength;
  strength.braced = properties.braced;
  Shape* shape = shape_of(properties);
  if (shape == nullptr) {
    strength.area = properties.area;
    if (properties.area) strength.yields = {yield_by_area(material_of(properties), *properties.area)};
    return strength;
  }
  strength.area = shape->properties.area_transformed;
  strength.section = shape->section;
  strength.properties = shape->properties;
  strength.yields = shape->yields;
  if (properties.material || strength.yields.empty()) {
    strength.yields = {yield_of(material_of(properties), shape->section.whole, shape->thickest_plate)};
  }
  if (with_shear) strength.shear = torsion_of(properties, *shape).shear;
  return strength;
}

std::optional<double> MemberSections::mass_per_length(const MemberProperties& properties) {
  if (!properties.has_weight.value_or(properties.area || !properties.section.empty())) return std::nullopt;
  const Shape* shape = shape_of(properties);
  const bool is_composite = shape != nullptr && shape->materials.size() > 1;
  std::vector<std::optional<double>> densities;  // by zone
  for (const std::optional<Material>& material :
       is_composite ? shape->materials : std::vector{std::optional(material_of(properties))}) {
    densities.push_back(properties.density || !material ? properties.density : material->density);
  }
  const auto missing = std::ranges::count(densities, std::optional<double>{});
  if (missing == std::ssize(densities) && !properties.has_weight) return std::nullopt;
  if (missing > 0) {
    throw Refusal("no-density", is_composite ? "its weight needs a 'density' for each material of its section; "
                                               "weight = false leaves the weight out"
                                             : "its weight needs a 'density', or a material that has one");
  }
  if (!is_composite)
    return (shape != nullptr ? shape->properties.area : properties.area.value_or(0)) * densities[0].value_or(0);
  double sum = 0;
  for (std::size_t i = 0; i < densities.size(); ++i) {
    sum +=
        integrate_area(shape->section.zones[i].region, evaluation_.tolerance).moments.area * densities[i].value_or(0);
  }
  return sum;
}

}  // namespace guldin
