#include "study/parts/part_material.hpp"

#include <tuple>

#include "core/text.hpp"

namespace guldin {

std::optional<Material> completed(const Material& stated) {
  if (stated.name.empty() && have_same_figures(stated, {})) return std::nullopt;
  const Material* built_in = stated.name.empty() ? nullptr : find_material(stated.name);
  if (built_in == nullptr) return stated;
  Material material = *built_in;
  // With figures of its own it is no longer the built-in one, and keeps the name that it was given.
  if (!have_same_figures(stated, {})) material.name = stated.name;
  for (const auto figure :
       {&Material::density, &Material::e, &Material::poisson, &Material::yield, &Material::expansion}) {
    if (stated.*figure) material.*figure = stated.*figure;
  }
  material.isotropic = material.isotropic && stated.isotropic;
  if (stated.yield) material.yield_steps.clear();
  return material;
}

std::optional<Material> own_material(const Part& part) {
  Material stated{part.material, part.density, part.e, part.poisson, part.yield};
  stated.expansion = part.expansion;
  return completed(stated);
}

bool have_same_figures(const Material& a, const Material& b) {
  const auto figures = [](const Material& m) {
    return std::tie(m.density, m.e, m.poisson, m.yield, m.yield_steps, m.expansion, m.isotropic);
  };
  return figures(a) == figures(b);
}

bool is_same_material(const Material& a, const Material& b) {
  return have_same_figures(a, b) && (a.name == b.name || folded(a.name) == folded(b.name));
}

}  // namespace guldin
