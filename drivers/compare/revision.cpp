#include "drivers/compare/revision.hpp"

#include <algorithm>
#include <utility>

namespace guldin {

Revision revision_of(const std::string& file, Results results) {
  Revision revision{file, results.units, std::move(results.values), {}};
  for (const Warning& warning : results.warnings.list()) revision.warnings.push_back({warning.code(), warning.message});
  // A bare parameter takes its unit only where it is used.
  for (const Field& parameter : fields_at(revision.values, "parameters")) {
    const auto* quantity = parameter.value.as<Quantity>();
    if (quantity != nullptr && quantity->dimension == kNumber)
      revision.values["parameters"][parameter.name] = Quantity{quantity->value, kUnknownDimension};
  }
  return revision;
}

bool is_unnamed(const Value& kind) {
  return std::ranges::any_of(fields_at(kind),
                             [](const Field& field) { return field.value.as<Value::Fields>() == nullptr; });
}

}  // namespace guldin
