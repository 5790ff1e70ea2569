#include "analyses/check/keys.hpp"

#include "analyses/check/warnings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

const TableSpec& check_table() {
  static const TableSpec table{
      "check",
      "Check",
      "Something that must hold for the design to pass.",
      {KeySpec("that", "That", Kind::comparison, "A comparison, such as cut.arm.safety_factor >= 2.")}};
  return table;
}

Schema check_schema() { return {{check_table()}, std::nullopt, {kCheckWarnings.begin(), kCheckWarnings.end()}}; }

}  // namespace guldin
