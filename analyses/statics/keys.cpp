#include "structure/keys.hpp"
#include "analyses/statics/warnings.hpp"
#include "structure/warnings.hpp"

namespace guldin {

Schema statics_schema() {
  Schema schema{structure_tables(), std::nullopt, {kStaticsWarnings.begin(), kStaticsWarnings.end()}};
  schema.warnings.insert(schema.warnings.end(), kStructureWarnings.begin(), kStructureWarnings.end());
  return schema;
}

}  // namespace guldin
