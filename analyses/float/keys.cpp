#include "analyses/float/keys.hpp"

#include "analyses/float/warnings.hpp"
#include "analyses/mass/keys.hpp"

namespace guldin {

const TableSpec& float_table() {
  static const TableSpec table{"float",
                               "Float",
                               "How a body comes to rest in a still liquid.",
                               {of_mass_key(), quantity_key("density", "Density", kDensity,
                                                            "That of the liquid, with its unit: \"1025 kg/m^3\".")}};
  return table;
}

Schema float_schema() { return {{float_table()}, std::nullopt, {&warning::kUnstableAsDrawn, &warning::kSwamped}}; }

}  // namespace guldin
