#include "analyses/section/material_figures.hpp"

#include <algorithm>

namespace guldin {
namespace {

double mass_per_length(const SectionResult& section, const Material& first) {
  if (section.materials.empty()) return first.density.value_or(kUnknown) * section.properties.area;
  double sum = 0;
  for (std::size_t i = 0; i < section.materials.size(); ++i)
    sum += section.shape.zones[i].material.density.value_or(kUnknown) * section.materials[i].area;
  return sum;
}

// About x and about y. A stiffer or weaker material further in may yield before the extreme fibre does.
Vec2 yield_moments(const SectionResult& section) {
  const SectionProperties& whole = section.properties;
  Vec2 least{kInfinity, kInfinity};
  for (const Zone& zone : section.section.zones) {
    if (!zone.yield) return {kUnknown, kUnknown};
    const Box2 extent = box_of(zone.region);
    const Vec2 above = extent.high - whole.centroid;
    const Vec2 below = whole.centroid - extent.low;
    const double stress = *zone.yield / zone.modular_ratio;
    least = {std::min(least.x, stress * whole.central.ixx / std::max(above.y, below.y)),
             std::min(least.y, stress * whole.central.iyy / std::max(above.x, below.x))};
  }
  return least;
}

}  // namespace

std::optional<MaterialFigures> material_figures_of(const SectionResult& section) {
  const Material first = section.shape.material.value_or(Material{});
  if (!first.density && !first.e && !first.yield) return std::nullopt;
  const SectionProperties& whole = section.properties;
  const double e = first.e.value_or(kUnknown);
  MaterialFigures figures{mass_per_length(section, first), e * whole.area_transformed, e * whole.central.ixx,
                          e * whole.central.iyy};
  if (const std::optional<TorsionValues> torsion = section.torsion_values()) {
    // Wood's shear modulus does not follow from its Poisson's ratio.
    const auto has_shear_modulus = [](const Material& material) { return material.poisson && material.isotropic; };
    const bool is_known = has_shear_modulus(first) &&
                          std::ranges::all_of(section.shape.zones, has_shear_modulus, &SectionShape::Zone::material);
    figures.gj = is_known ? e / (2 * (1 + first.poisson.value_or(0))) * torsion->j : kUnknown;
  }
  const Vec2 at_yield = yield_moments(section);
  figures.yield_moment_x = at_yield.x;
  figures.yield_moment_y = at_yield.y;
  if (whole.plastic) {
    const double yield = section.yields.front().stress.value_or(kUnknown);
    figures.plastic_moment_x = yield * whole.plastic->wpl_x;
    figures.plastic_moment_y = yield * whole.plastic->wpl_y;
  }
  return figures;
}

const ResultFields<MaterialFigures>& material_figure_fields() {
  using F = MaterialFigures;
  constexpr Dimension kCouple = kForce * kLength;
  constexpr Dimension kRigidity = kForce * kArea;
  static const auto fields =
      ResultFields<F>()
          .group("With its material")
          .add({"mass_per_length", "m/L", kMass / kLength, "mass per length"}, &F::mass_per_length)
          .add({"ea", "EA", kForce, "axial stiffness"}, &F::ea)
          .add({"ei_x", "EIx", kRigidity, "bending stiffness about x"}, &F::ei_x)
          .add({"ei_y", "EIy", kRigidity, "bending stiffness about y"}, &F::ei_y)
          .add({"gj", "GJ", kRigidity, "torsional stiffness"}, &F::gj)
          .add({"yield_moment_x", "Mel,x", kCouple, "moment at first yield, with the neutral axis held parallel to x"},
               &F::yield_moment_x)
          .add({"yield_moment_y", "Mel,y", kCouple, "likewise for y"}, &F::yield_moment_y)
          .add({"plastic_moment_x", "Mpl,x", kCouple, "moment at which all of it yields, likewise for x"},
               &F::plastic_moment_x)
          .add({"plastic_moment_y", "Mpl,y", kCouple, "likewise for y"}, &F::plastic_moment_y);
  return fields;
}

}  // namespace guldin
