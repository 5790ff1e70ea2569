#include "plugin/methods/dimensions.hpp"

#include <nlohmann/json.hpp>
#include <span>

namespace guldin {
namespace {

std::span<const Field> fields_of(const Value& value) {
  const auto* fields = value.as<Value::Fields>();
  return fields != nullptr ? *fields : std::span<const Field>();
}

}  // namespace

Json dimensions_json(const Results& results) {
  Json tables = Json::object();
  for (const Field& table : fields_of(results.values)) {
    Json::object_t items;
    for (const Field& item : fields_of(table.value)) {
      Json keys;
      for (const Field& key : fields_of(item.value)) {
        const auto* quantity = key.value.as<Quantity>();
        if (quantity == nullptr) continue;
        const auto& [length, mass, force, angle, temperature] = quantity->dimension;
        keys[key.name] = {{"length", length},
                          {"mass", mass},
                          {"force", force},
                          {"angle", angle},
                          {"size", results.units.size({length, mass, force})}};
      }
      if (!keys.is_null()) items.emplace_back(item.name, std::move(keys));
    }
    if (!items.empty()) tables[table.name] = std::move(items);
  }
  return tables;
}

}  // namespace guldin
