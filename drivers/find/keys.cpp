#include "drivers/find/keys.hpp"

#include "drivers/find/warnings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

KeySpec within_key() {
  return KeySpec("within", "Within", Kind::vector, "The lowest and the highest value to try.").count(2, 2);
}

const TableSpec& find_table() {
  static const TableSpec table{
      "find",
      "Find",
      "Solves for the parameter of the same name.",
      {KeySpec("so_that", "So that", Kind::comparison, "An equation, such as cut.arm.safety_factor = 2."),
       within_key()}};
  return table;
}

Schema find_schema() { return {{find_table()}, std::nullopt, {kFindWarnings.begin(), kFindWarnings.end()}}; }

}  // namespace guldin
