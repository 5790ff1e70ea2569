#include "cli/packed_results.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include "drivers/list.hpp"

namespace guldin {
namespace {

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
struct Packer {
  std::string bytes;

  template <Plain T>
  void put(const T& plain) {
    bytes.append(reinterpret_cast<const char*>(&plain), sizeof plain);
  }
  void put(const std::string& text) {
    put(text.size());
    bytes += text;
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }
  void put(const Value& value) {
    put(value.content().index());
    std::visit([this](const auto& content) { this->put(content); }, value.content());
  }
  void put(const Field& field) { put_all(field.name, field.value); }
  void put(const Unit& unit) { put_all(unit.symbol, unit.size); }
  void put(const Topic& topic) { put_all(topic.kind, topic.name, topic.subject); }
  void put(const Warning& warning) { put_all(warning.code(), warning.message); }
  template <class... T>
  void put_all(const T&... items) {
    (put(items), ...);
  }
};

struct Unpacker {
  std::string_view bytes;

  std::string_view take(std::size_t size) {
    if (size > bytes.size()) throw std::length_error("packed results are cut off");
    return std::exchange(bytes, bytes.substr(size)).substr(0, size);
  }
  template <class T>
  T next() {
    T item{};
    get(item);
    return item;
  }
  template <Plain T>
  void get(T& plain) {
    std::memcpy(&plain, take(sizeof plain).data(), sizeof plain);
  }
  void get(std::string& text) { text = take(next<std::size_t>()); }
  template <class T>
  void get(std::vector<T>& items) {
    items.resize(next<std::size_t>());
    for (T& item : items) get(item);
  }
  void get(Value& value) {
    static_assert(std::variant_size_v<Value::Content> == 7);
    const auto index = next<std::size_t>();
    const auto is = [index](const Value::Content& sample) { return index == sample.index(); };
    if (is(std::monostate())) next<std::monostate>();
    if (is(false)) value = Value::truth(next<bool>());
    if (is(std::int64_t())) value = Value::count(next<std::int64_t>());
    if (is(Quantity())) value = next<Quantity>();
    if (is(std::string())) value = next<std::string>();
    if (is(Value::List())) value = next<Value::List>();
    if (!is(Value::Fields())) return;
    for (Field& field : next<Value::Fields>()) value[field.name] = std::move(field.value);
  }
  void get(Field& field) { get_all(field.name, field.value); }
  void get(Unit& unit) { get_all(unit.symbol, unit.size); }
  void get(Topic& topic) { get_all(topic.kind, topic.name, topic.subject); }
  void get(Warning& warning) {
    static const std::vector<const WarningKind*> kinds = warning_kinds();
    warning.kind = *std::ranges::find(kinds, next<std::string>(), &WarningKind::code);
    get(warning.message);
  }
  template <class... T>
  void get_all(T&... items) {
    (get(items), ...);
  }
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string packed(const Results& results) {
  const Units& units = results.units;
  Packer packer;
  packer.put_all(units.length, units.force, units.mass, results.values, results.topics, results.files, results.passed,
                 results.warnings.list());
  return std::move(packer.bytes);
}

Results unpacked(std::string_view bytes) {
  Results results;
  Units& units = results.units;
  Unpacker unpacker{bytes};
  unpacker.get_all(units.length, units.force, units.mass, results.values, results.topics, results.files,
                   results.passed);
  for (const Warning& warning : unpacker.next<std::vector<Warning>>()) {
    results.warnings.add(*warning.kind, warning.message);
  }
  return results;
}

}  // namespace guldin
