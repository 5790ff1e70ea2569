// A tree of values in the engine's units, which only the writers convert.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/units.hpp"
#include "core/vector.hpp"

namespace guldin {

struct Field;

// Null (a value that cannot be known), a truth, a count, a quantity, a text, a list, or fields in the order of setting.
class Value {
 public:
  using List = std::vector<Value>;
  using Fields = std::vector<Field>;
  using Content = std::variant<std::monostate, bool, std::int64_t, Quantity, std::string, List, Fields>;

  Value() = default;
  // NOLINTBEGIN(google-explicit-constructor): results are written as literals.
  Value(Quantity quantity);  // null unless it is finite
  Value(std::string text);
  Value(List list);
  // NOLINTEND(google-explicit-constructor)
  static Value truth(bool truth);
  static Value count(std::size_t count);
  // A factor that nothing limits, such as the safety factor without any stress. It is written as null, and a check
  // takes it as infinite.
  static Value unbounded();
  static Value vector(const Vec3& vector, const Dimension& dimension);

  [[nodiscard]] const Content& content() const { return content_; }
  // Null if the value is of another type.
  template <class T>
  [[nodiscard]] const T* as() const {
    return std::get_if<T>(&content_);
  }

  // The field, which is added if it is new. Adding a field moves the others.
  Value& operator[](std::string_view name);
  // Makes room for this many fields.
  void reserve(std::size_t count);
  // By a path such as "mass.parts.0.cx"; null if there is nothing there.
  [[nodiscard]] const Value* find(std::string_view path) const;
  // These give NaN, "" and no items where the path holds nothing of the type.
  [[nodiscard]] double number(std::string_view path) const;
  [[nodiscard]] std::string text(std::string_view path) const;
  [[nodiscard]] const List& list(std::string_view path) const;

 private:
  // Its index among the fields, or their number.
  [[nodiscard]] std::size_t index_of(const Fields& fields, std::string_view name) const;
  [[nodiscard]] std::size_t slot_of(const Fields& fields, std::string_view name) const;
  [[nodiscard]] const Value* child(std::string_view key) const;

  Content content_;
  // Where there are many fields: a hash table of their indices plus one, at most half full.
  std::vector<std::uint32_t> slots_;
};

struct Field {
  std::string name;
  Value value;
};

// None if the path holds no fields. Without a path, the value's own.
const Value::Fields& fields_at(const Value& value, std::string_view path = {});

}  // namespace guldin
