#include "study/statics/makes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "properties/area_moments.hpp"
#include "properties/torsion/torsion.hpp"
#include "study/answers.hpp"
#include "study/profiles/catalogue.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

std::optional<double> known(double value) { return std::isnan(value) ? std::nullopt : std::optional(value); }

void move_section(Section& section, const Affine2& map) {
  section.whole = mapped(section.whole, map);
  for (Zone& zone : section.zones) zone.region = mapped(zone.region, map);
}

const SectionRequest* request_named(const Study& study, const std::string& name) {
  const auto found = std::ranges::find(study.sections, name, &SectionRequest::name);
  return found == study.sections.end() ? nullptr : &*found;
}

}  // namespace

Makes::Shape Makes::work_out(const std::string& name) const {
  Shape shape;
  if (const SectionRequest* request = request_named(evaluation_.study, name)) {
    const auto answered = evaluation_.sections.find(name);
    const SectionShape& given =
        answered != evaluation_.sections.end() ? answered->second : section_shape(*request, evaluation_);
    shape.section.whole = given.whole;
    for (const SectionShape::Zone& zone : given.zones) {
      const Material& material = zone.material;
      const double ratio = material.e.value_or(1) / given.zones.front().material.e.value_or(1);
      shape.section.zones.push_back({zone.region, ratio, material.poisson, material.yield});
      shape.materials.emplace_back(material);
    }
    if (given.zones.empty()) shape.materials = {given.material};
    move_section(shape.section, Affine2::turn(-request->reference_angle));
  } else {
    shape.section.whole = profile_named(name).region;
    shape.materials = {std::nullopt};
  }
  shape.properties = transformed_properties(shape.section, {{}, 0, evaluation_.tolerance});
  move_section(shape.section, Affine2::move(-shape.properties.centroid));
  if (shape.section.zones.empty()) shape.section.zones.push_back({shape.section.whole});
  return shape;
}

Makes::Shape* Makes::shape_of(const Make& make) {
  if (make.section.empty()) return nullptr;
  auto found = shapes_.find(make.section);
  if (found == shapes_.end()) found = shapes_.emplace(make.section, work_out(make.section)).first;
  if (found->second.materials.size() > 1 && (make.material || make.e)) {
    throw Refusal("bad-value", fmt::format("the section '{}' is of several materials, so the member takes no "
                                           "'material' or 'e' of its own",
                                           make.section));
  }
  return &found->second;
}

double Makes::torsion_constant(const std::string& name, Shape& shape) const {
  if (!shape.j) {
    shape.j = request_named(evaluation_.study, name) != nullptr
                  ? evaluation_.results.values.number("section." + name + ".j")
                  : torsion_properties({shape.section.whole}, {}, evaluation_.progress).j;
  }
  return *shape.j;
}

std::optional<Material> Makes::material_of(const Make& make) {
  const Shape* shape = shape_of(make);
  return make.material || shape == nullptr ? make.material : shape->materials.front();
}

Strength Makes::strength_of(const Make& make) {
  const std::optional<double> yield = material_of(make).value_or(Material{}).yield;
  const Shape* shape = shape_of(make);
  if (shape == nullptr) {
    Strength strength{make.area.value_or(kUnknown), make.ixx.value_or(kUnknown), make.iyy.value_or(kUnknown), 0, {}};
    if (make.area) strength.zones.push_back({{}, 1, yield});
    return strength;
  }
  const SecondMoments& central = shape->properties.central;
  const double ixy = std::abs(central.ixy) < 1e-10 * central.ip ? 0 : central.ixy;
  Strength strength{shape->properties.area_transformed, central.ixx, central.iyy, ixy, {}};
  for (const Zone& zone : shape->section.zones) {
    strength.zones.push_back({zone.region, zone.modular_ratio, shape->materials.size() > 1 ? zone.yield : yield});
  }
  return strength;
}

Stiffness Makes::stiffness_of(const Make& make, bool twists) {
  const Material material = material_of(make).value_or(Material{});
  const double e = make.e.value_or(material.e.value_or(kUnknown));
  const double g = make.g.value_or(e / (2 + 2 * material.poisson.value_or(kUnknown)));
  const Strength strength = strength_of(make);
  Shape* shape = shape_of(make);
  double j = make.j.value_or(kUnknown);
  if (twists && !make.j && shape != nullptr && !std::isnan(g)) j = torsion_constant(make.section, *shape);
  return {known(e * strength.area), known(e * strength.ixx), known(e * strength.iyy),
          known(e * strength.ixy).value_or(0), known(g * j)};
}

double Makes::mass_per_length(const Make& make) {
  const auto density_of = [&make](const std::optional<Material>& material) {
    const std::optional<double> density = make.density || !material ? make.density : material->density;
    if (!density) throw Refusal("no-density", "its weight needs a 'density', or a material that has one");
    return *density;
  };
  const Shape* shape = shape_of(make);
  if (shape == nullptr) return make.area.value_or(0) * density_of(make.material);
  if (shape->materials.size() == 1) return shape->properties.area * density_of(material_of(make));
  double sum = 0;
  for (std::size_t i = 0; i < shape->materials.size(); ++i) {
    sum += integrate_area(shape->section.zones[i].region, evaluation_.tolerance).moments.area *
           density_of(shape->materials[i]);
  }
  return sum;
}

}  // namespace guldin
