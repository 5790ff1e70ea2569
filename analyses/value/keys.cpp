#include "analyses/value/keys.hpp"

namespace guldin {

const TableSpec& value_table() {
  static const TableSpec table{"value",
                               "Value",
                               "A figure computed from results, which checks and other tables can read.",
                               {KeySpec("is", "Is", KeySpec::Kind::expression,
                                        "An expression over results and parameters, such as support.A.fy / 4.")}};
  return table;
}

Schema value_schema() { return {{value_table()}}; }

}  // namespace guldin
