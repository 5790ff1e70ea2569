#include "cli/packed_results.hpp"

#include <cereal/archives/binary.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>

#include <algorithm>
#include <concepts>
#include <sstream>
#include <utility>

#include "drivers/list.hpp"

namespace guldin {

using Packer = cereal::BinaryOutputArchive;
using Unpacker = cereal::BinaryInputArchive;

// cereal finds serialize(), save() and load() by their names.
// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
template <class Archive>
void serialize(Archive& archive, Quantity& quantity) {
  archive(quantity.value, cereal::binary_data(&quantity.dimension, sizeof quantity.dimension));
}

template <class Archive>
void serialize(Archive& archive, Unit& unit) {
  archive(unit.symbol, unit.size);
}

template <class Archive>
void serialize(Archive& archive, Topic& topic) {
  archive(topic.kind, topic.name, topic.subject);
}

template <class Archive>
void serialize(Archive& archive, Field& field) {
  archive(field.name, field.value);
}

// A template, so that it does not match the types that convert to a Value.
template <std::same_as<Value> T>
void save(Packer& archive, const T& value) {
  archive(value.content());
}

void load(Unpacker& archive, Value& value) {
  Value::Content content;
  archive(content);
  if (const auto* truth = std::get_if<bool>(&content)) value = Value::truth(*truth);
  if (const auto* count = std::get_if<std::int64_t>(&content)) value = Value::count(*count);
  if (const auto* quantity = std::get_if<Quantity>(&content)) value = *quantity;
  if (auto* text = std::get_if<std::string>(&content)) value = std::move(*text);
  if (auto* list = std::get_if<Value::List>(&content)) value = std::move(*list);
  if (auto* fields = std::get_if<Value::Fields>(&content)) {
    for (Field& field : *fields) value[field.name] = std::move(field.value);
  }
}
// NOLINTEND(misc-no-recursion)

std::string pack(const Results& results) {
  std::ostringstream bytes;
  Packer archive(bytes);
  const Units& units = results.units;
  archive(units.length, units.force, units.mass, results.values, results.topics, results.files, results.passed);
  archive(results.warnings.list().size());
  for (const Warning& warning : results.warnings.list()) archive(warning.code(), warning.message, warning.path);
  return std::move(bytes).str();
}

Results unpack(const std::string& packed) {
  std::istringstream bytes(packed);
  Unpacker archive(bytes);
  Results results;
  Units& units = results.units;
  archive(units.length, units.force, units.mass, results.values, results.topics, results.files, results.passed);
  static const std::vector<const WarningKind*> kinds = warning_kinds();
  std::size_t warnings = 0;
  for (archive(warnings); warnings > 0; --warnings) {
    std::string code;
    Warning warning;
    archive(code, warning.message, warning.path);
    results.warnings.add(**std::ranges::find(kinds, code, &WarningKind::code), warning.message, warning.path);
  }
  return results;
}

}  // namespace guldin
