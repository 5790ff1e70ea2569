#include "drivers/range/keys.hpp"

#include "drivers/range/warnings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

const TableSpec& range_table() {
  static const TableSpec table{
      "range",
      "Range",
      "The values of the parameter of the same name for which equilibrium holds.",
      {KeySpec("within", "Within", Kind::vector, "The lowest and the highest value to try.").count(2, 2)}};
  return table;
}

Schema range_schema() { return {{range_table()}, std::nullopt, {kRangeWarnings.begin(), kRangeWarnings.end()}}; }

}  // namespace guldin
