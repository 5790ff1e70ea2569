#include "study/results.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text.hpp"

namespace guldin {
namespace {

const Value* child(const Value& parent, std::string_view key) {
  if (const auto* fields = parent.as<Value::Fields>()) {
    const auto found = std::find_if(fields->begin(), fields->end(), [&](const Field& f) { return f.name == key; });
    return found == fields->end() ? nullptr : &found->value;
  }
  const auto* items = parent.as<Value::List>();
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(key.data(), key.data() + key.size(), index);
  const bool is_index = error == std::errc{} && end == key.data() + key.size();
  return items != nullptr && is_index && index < items->size() ? &(*items)[index] : nullptr;
}

}  // namespace

Value::Value(Quantity quantity) {
  if (std::isfinite(quantity.value)) content_ = quantity;
}

Value::Value(std::string text) : content_(std::move(text)) {}

Value::Value(List list) : content_(std::move(list)) {}

Value Value::truth(bool truth) {
  Value value;
  value.content_ = truth;
  return value;
}

Value Value::count(std::size_t count) {
  Value value;
  value.content_ = static_cast<std::int64_t>(count);
  return value;
}

Value Value::vector(const Vec3& vector, const Dimension& dimension) {
  return List{Quantity{vector.x, dimension}, Quantity{vector.y, dimension}, Quantity{vector.z, dimension}};
}

Value& Value::operator[](std::string_view name) {
  if (as<Fields>() == nullptr) content_ = Fields{};
  auto& fields = std::get<Fields>(content_);
  for (Field& field : fields) {
    if (field.name == name) return field.value;
  }
  fields.push_back({std::string(name), {}});
  return fields.back().value;
}

const Value* Value::find(std::string_view path) const {
  const Value* value = this;
  for (const std::string_view key : split(path, '.')) {
    if (value != nullptr) value = child(*value, key);
  }
  return value;
}

double Value::number(std::string_view path) const {
  if (const Value* value = find(path)) {
    if (const auto* quantity = value->as<Quantity>()) return quantity->value;
    if (const auto* count = value->as<std::int64_t>()) return static_cast<double>(*count);
  }
  return std::numeric_limits<double>::quiet_NaN();
}

std::string Value::text(std::string_view path) const {
  const Value* value = find(path);
  return value != nullptr && value->as<std::string>() != nullptr ? *value->as<std::string>() : "";
}

const Value::List& Value::list(std::string_view path) const {
  static const List none;
  const Value* value = find(path);
  return value != nullptr && value->as<List>() != nullptr ? *value->as<List>() : none;
}

void Results::add(Topic topic, Value value) {
  (topic.name.empty() ? values[topic.kind] : values[topic.kind][topic.name]) = std::move(value);
  topics.push_back(std::move(topic));
}

void Results::set_timing(double read_seconds, double compute_seconds) {
  Value& timing = values["timing"];
  timing["read"] = Quantity{read_seconds, kNumber};
  timing["compute"] = Quantity{compute_seconds, kNumber};
}

}  // namespace guldin
