#include <algorithm>

#include "core/warnings.hpp"
#include "drivers/list.hpp"

namespace guldin {

#define ANALYSIS(name) Schema name##_schema();
#include "drivers/list.def"
#undef ANALYSIS

std::span<const Schema> schemas() {
  static const std::vector<Schema> all{
#define ANALYSIS(name) name##_schema(),
#include "drivers/list.def"
#undef ANALYSIS
  };
  return all;
}

std::vector<const WarningKind*> warning_kinds() {
  std::vector<const WarningKind*> kinds(kCommonWarnings.begin(), kCommonWarnings.end());
  for (const Schema& schema : schemas()) kinds.insert(kinds.end(), schema.warnings.begin(), schema.warnings.end());
  std::ranges::sort(kinds, {}, &WarningKind::code);
  return kinds;
}

}  // namespace guldin
