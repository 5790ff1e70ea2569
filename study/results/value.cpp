#include "study/results/value.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text.hpp"

namespace guldin {
namespace {

constexpr std::size_t kFewFields = 32;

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

Value Value::unbounded() {
  Value value;
  value.content_ = Quantity{kInfinity, kNumber};
  return value;
}

Value Value::vector(const Vec3& vector, const Dimension& dimension) {
  return List{Quantity{vector.x, dimension}, Quantity{vector.y, dimension}, Quantity{vector.z, dimension}};
}

std::size_t Value::slot_of(const Fields& fields, std::string_view name) const {
  std::size_t slot = std::hash<std::string_view>{}(name) % slots_.size();
  while (slots_[slot] != 0 && fields[slots_[slot] - 1].name != name) slot = (slot + 1) % slots_.size();
  return slot;
}

std::size_t Value::index_of(const Fields& fields, std::string_view name) const {
  if (slots_.empty()) return std::ranges::find(fields, name, &Field::name) - fields.begin();
  const std::size_t entry = slots_[slot_of(fields, name)];
  return entry == 0 ? fields.size() : entry - 1;
}

void Value::reserve(std::size_t count) {
  if (as<Fields>() == nullptr) content_.emplace<Fields>();
  std::get<Fields>(content_).reserve(count);
}

Value& Value::operator[](std::string_view name) {
  if (as<Fields>() == nullptr) reserve(4);
  auto& fields = std::get<Fields>(content_);
  const std::size_t index = index_of(fields, name);
  if (index < fields.size()) return fields[index].value;
  fields.push_back({std::string(name), {}});
  if (fields.size() > kFewFields) {
    const bool is_full = 2 * fields.size() > slots_.size();
    if (is_full) slots_.assign(4 * fields.size(), 0);
    for (std::size_t i = is_full ? 0 : index; i < fields.size(); ++i) {
      slots_[slot_of(fields, fields[i].name)] = static_cast<std::uint32_t>(i + 1);
    }
  }
  return fields.back().value;
}

const Value* Value::child(std::string_view key) const {
  if (const auto* fields = as<Fields>()) {
    const std::size_t index = index_of(*fields, key);
    return index < fields->size() ? &(*fields)[index].value : nullptr;
  }
  const auto* items = as<List>();
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(key.data(), key.data() + key.size(), index);
  const bool is_index = error == std::errc{} && end == key.data() + key.size();
  return items != nullptr && is_index && index < items->size() ? &(*items)[index] : nullptr;
}

const Value* Value::find(std::string_view path) const {
  const Value* value = this;
  for (const std::string_view key : split(path, '.')) {
    if (value != nullptr) value = value->child(key);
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

const Value::Fields& fields_at(const Value& value, std::string_view path) {
  static const Value::Fields none;
  const Value* found = path.empty() ? &value : value.find(path);
  return found != nullptr && found->as<Value::Fields>() != nullptr ? *found->as<Value::Fields>() : none;
}

}  // namespace guldin
