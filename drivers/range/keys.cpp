#include "drivers/range/keys.hpp"

#include "drivers/find/keys.hpp"
#include "drivers/range/warnings.hpp"

namespace guldin {

const TableSpec& range_table() {
  static const TableSpec table{
      "range", "Range", "The values of the parameter of the same name for which equilibrium holds.", {within_key()}};
  return table;
}

Schema range_schema() { return {{range_table()}, std::nullopt, {kRangeWarnings.begin(), kRangeWarnings.end()}}; }

}  // namespace guldin
