// What a study found: a tree of values in the engine's units, which only the writers convert.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/mark.hpp"
#include "core/units.hpp"
#include "core/vector.hpp"

namespace guldin {

struct AnsweredStress;
struct Field;
struct Illustrations;
struct SolvedStructure;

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

// The answer to one request.
struct Topic {
  std::string kind;     // "section", "mass", "check" and so on
  std::string name;     // empty for a command's
  std::string subject;  // what was measured, in words: "face 3"

  [[nodiscard]] std::string path() const { return name.empty() ? kind : kind + "." + name; }
};

struct Results {
  Units units;  // in which to show the values
  Value values;
  std::vector<Topic> topics;
  std::vector<Mark> marks;
  // Of statics: under all loads, and then under each combination.
  std::vector<std::shared_ptr<const SolvedStructure>> solutions;
  std::vector<std::shared_ptr<const AnsweredStress>> stresses;
  std::shared_ptr<const Illustrations> illustrations;  // the shapes behind the other topics
  std::vector<std::string> files;                      // that were read: the study or the command's file first
  std::map<std::string, std::string> checksums;        // by file, of the bytes that were read, if a report needs them
  Warnings warnings;
  bool passed = true;  // no check failed, and nothing lacks equilibrium

  // Stores `value` at the topic's path.
  void add(Topic topic, Value value);
  void set_timing(double read_seconds, double compute_seconds);
};

}  // namespace guldin
