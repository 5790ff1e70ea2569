#include "analyses/mass/named_mass.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "study/read/entry.hpp"

namespace guldin {

std::string read_mass_name(const StudyTable& table, const Study& study) {
  const std::vector<std::string> names = study.names_of("mass");
  if (const std::optional<Entry> of = table.find("of")) {
    const std::string& typed = of->text();
    std::string name = typed.starts_with("mass.") ? typed.substr(typed.find('.') + 1) : typed;
    if (std::ranges::count(names, name) == 0) {
      of->refuse(fmt::format("there is no [mass.{}]{}", name, suggestion(name, names)));
    }
    return name;
  }
  if (names.empty()) table.entry().refuse("it needs a [mass.NAME], and the study has none", "missing-key");
  if (names.size() > 1) {
    table.entry().refuse(fmt::format("it needs 'of', as the study has the masses {}", listed(names)), "missing-key");
  }
  return names.front();
}

std::vector<std::string> mass_reads(const std::string& name) {
  std::vector<std::string> paths;
  for (const char* result : {"mass", "cx", "cy", "cz", "tensor"}) {
    paths.push_back(fmt::format("mass.{}.{}", name, result));
  }
  return paths;
}

const MassResult& named_mass(const std::string& name, const Results& results) {
  const auto& mass = results.structs.at<MassResult>("mass." + name);
  for (const PartMass& part : mass.parts) {
    if (part.shape != "liquid") continue;
    throw Refusal("free-liquid",
                  fmt::format("[mass.{}] holds '{}', which shifts as the body tilts or turns; to take it "
                              "as frozen, give it as a point with its mass and centre",
                              name, part.name));
  }
  return mass;
}

void require_mass(const MassResult& mass, std::string_view user) {
  if (mass.total.has_mass()) return;
  std::vector<std::string> names;
  for (const PartMass& part : mass.parts) {
    if (!part.hole && part.substance.source == DensitySource::none) names.push_back("'" + part.name + "'");
  }
  throw Refusal("no-density", fmt::format("{} needs the mass, and no density is known for {}; give a material, "
                                          "a density or a known mass",
                                          user, listed(names)));
}

Vec3 up_of(const Gravity& gravity) {
  const Vec3 down = gravity.in(false);
  return down == Vec3{} ? Vec3{0, 0, 1} : Vec3{} - unit(down);
}

std::string length_text(double length, const Units& units) {
  return fmt::format("{:.6g} {}", length / units.length.size, units.length.symbol);
}

}  // namespace guldin
