#include "analyses/liquid/keys.hpp"

#include "analyses/liquid/warnings.hpp"

namespace guldin {

const TableSpec& liquid_table() {
  static const TableSpec table{
      "liquid",
      "Liquid",
      "A liquid at rest in a closed or open vessel of the model.",
      {KeySpec("inside", "Inside", KeySpec::Kind::point, "A point in the vessel's hollow.", kLength),
       quantity_key("density", "Density", kDensity, "That of the liquid, with its unit: \"870 kg/m^3\"."),
       quantity_key("level", "Level", kLength, "The height of its surface over the model's origin, against gravity."),
       quantity_key("volume", "Or volume", kVolume, "In place of a level: how much there is.")}};
  return table;
}

Schema liquid_schema() { return {{liquid_table()}, std::nullopt, {&warning::kSeparatePools}}; }

}  // namespace guldin
