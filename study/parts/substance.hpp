// What a part is made of, as far as its mass goes.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "catalogue/materials.hpp"
#include "core/diagnostics.hpp"

namespace guldin {

enum class DensitySource {
  none,
  file,        // the model stores it
  given,       // for all parts
  table,       // for this part, in a table of materials
  known_mass,  // the part's mass over its volume
};

struct Substance {
  std::optional<double> density;  // unset if it is not known; 0 leaves the part's mass out on purpose
  std::string material;           // its name, if it has one
  DensitySource source = DensitySource::none;
};

Substance substance_of(const Material& material, DensitySource source);

// Warns of densities that no solid has, which usually come from a wrong unit.
class DensityCheck {
 public:
  void add(const std::string& part, const Substance& substance);
  void warn(Warnings& warnings) const;

 private:
  std::set<std::string> stated_;  // by the user
  std::set<std::string> stored_;  // in the model
};

}  // namespace guldin
