// Typed reading of a study's tables. Every refusal gives the file, the line, the key's path and the cause.
//
//   const StudyTable table = entry.table(circle_table());
//   const Vec2 centre = table["center"].point2();
//   const bool hole = table.truth("hole");
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/expression.hpp"
#include "study/schema/schema.hpp"
#include "study/study.hpp"
#include "study/toml/tree.hpp"

namespace guldin {

using Keys = std::vector<std::string_view>;

// What the values of one study are read against.
struct Scope {
  std::string file;
  Units units;
  Names parameters;
  std::map<std::string, Material, std::less<>> materials;  // the study's own
  Warnings& warnings;
  Keys own_keys{};  // those that stand above a study's first table
};

// A table reads a result that is not known yet. It is read again once that has been evaluated.
struct AwaitedResult {
  std::string path;
  Place place{};  // of the value that reads it
};

class StudyTable;

// One value of a study. Numbers come out in the engine's units.
class Entry {
 public:
  // The declaration gives numbers their dimension, and holds for the items of a list too.
  Entry(const TomlNode& node, const Scope& scope, const KeySpec* spec = nullptr)
      : node_(&node), scope_(&scope), spec_(spec) {}

  [[nodiscard]] const std::string& key() const { return node_->key; }
  [[nodiscard]] std::string path() const { return node_->path(); }
  [[nodiscard]] Place place() const;
  [[nodiscard]] const TomlNode& node() const { return *node_; }
  [[nodiscard]] const Scope& scope() const { return *scope_; }
  [[nodiscard]] bool is_number() const { return node_->kind == TomlNode::Kind::number; }
  [[nodiscard]] bool is_text() const { return node_->kind == TomlNode::Kind::text; }
  [[nodiscard]] bool is_truth() const { return node_->kind == TomlNode::Kind::truth; }
  [[nodiscard]] bool is_list() const { return node_->kind == TomlNode::Kind::list; }
  [[nodiscard]] bool is_table() const { return node_->kind == TomlNode::Kind::table; }

  // A bare number, a quantity, or an expression over the parameters and the results of other tables.
  [[nodiscard]] double number() const { return number(spec().dimension); }
  [[nodiscard]] double positive() const { return positive(spec().dimension); }
  [[nodiscard]] double not_negative() const { return not_negative(spec().dimension); }
  // For a value whose dimension depends on others.
  [[nodiscard]] double number(const Dimension& dimension) const;
  [[nodiscard]] double positive(const Dimension& dimension) const;
  [[nodiscard]] double not_negative(const Dimension& dimension) const;
  // Of whatever dimension it has.
  [[nodiscard]] Quantity quantity() const;
  // From 1 up.
  [[nodiscard]] int count() const;
  [[nodiscard]] Vec2 point2() const { return point2(spec_ != nullptr ? spec_->dimension : kLength); }
  [[nodiscard]] Vec2 point2(const Dimension& dimension) const;
  [[nodiscard]] Vec3 point3() const { return point3(spec_ != nullptr ? spec_->dimension : kLength); }
  [[nodiscard]] Vec3 point3(const Dimension& dimension) const;
  // Of two coordinates, with z = 0, or of three.
  [[nodiscard]] Vec3 point() const { return point(spec_ != nullptr ? spec_->dimension : kLength); }
  [[nodiscard]] Vec3 point(const Dimension& dimension) const;
  // Of unit length, from two or three numbers, or from "x", "-z" and so on.
  [[nodiscard]] Vec3 direction() const;
  [[nodiscard]] bool truth() const;
  [[nodiscard]] const std::string& text() const;
  // The one of `choices` that the text names, in any letter case.
  [[nodiscard]] std::string_view choice(const Keys& choices) const;
  [[nodiscard]] std::string_view choice() const;  // of the declared ones
  // A file's name, which the study gives relative to itself.
  [[nodiscard]] std::string file() const;
  // The study's own of that name, or else a built-in one.
  [[nodiscard]] Material material() const;

  [[nodiscard]] std::vector<Entry> list() const;
  // A list's items, or else the value itself.
  [[nodiscard]] std::vector<Entry> one_or_more() const;
  // The values of a table whose keys the user chooses, in the file's order.
  [[nodiscard]] std::vector<Entry> named() const;
  // Refuses any key but these, and suggests the nearest.
  [[nodiscard]] StudyTable table(const TableSpec& spec) const;  // which must outlive the result
  // The inline table that the key declares; of several, the one that its `shape` names.
  [[nodiscard]] StudyTable table() const;
  // The paths of the results that its text names, as a comparison or an expression.
  [[nodiscard]] std::vector<std::string> results_named() const;
  // The choice under `key` that decides which other keys a table has: a part's `shape`. Empty if it is missing.
  [[nodiscard]] std::string_view kind(std::string_view key, const Keys& choices) const;
  // The name and the place of `[section.NAME]`.
  [[nodiscard]] Request request() const { return {key(), place()}; }

  [[noreturn]] void refuse(const std::string& cause, const std::string& code = "bad-value") const;
  void warn(const WarningKind& kind, const std::string& message) const;
  // The result of `action`. A refusal of its own that names no file is told as this value's.
  template <class Action>
  auto attempt(const Action& action) const {  // NOLINT(modernize-use-nodiscard): an action may only check.
    try {
      return action();
    } catch (const Refusal& refusal) {
      if (!refusal.place().file.empty()) throw;
      refuse(refusal.cause(), refusal.code());
    } catch (AwaitedResult& awaited) {
      if (awaited.place.file.empty()) awaited.place = place();
      throw;
    }
  }

 private:
  [[nodiscard]] const KeySpec& spec() const;
  [[nodiscard]] const TomlNode& root() const;
  [[nodiscard]] std::string expression_text() const;
  void require(TomlNode::Kind kind, std::string_view wanted) const;
  [[nodiscard]] Vec3 coordinates(std::size_t least, std::size_t most, const Dimension& dimension) const;

  const TomlNode* node_;
  const Scope* scope_;
  const KeySpec* spec_;
};

// A table whose keys are all known ones.
class StudyTable {
 public:
  // Refuses a missing key.
  [[nodiscard]] Entry operator[](std::string_view key) const;
  [[nodiscard]] std::optional<Entry> find(std::string_view key) const;
  [[nodiscard]] bool has(std::string_view key) const { return entry_.node().child(key) != nullptr; }

  // These give the declared default if the key is missing.
  [[nodiscard]] double number(std::string_view key) const;
  [[nodiscard]] int count(std::string_view key) const;
  [[nodiscard]] bool truth(std::string_view key) const;
  [[nodiscard]] std::optional<double> positive_if_given(std::string_view key) const;
  // One text or a list of them; none if the key is missing.
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;

  // Which of these keys is given; empty if none is. Refuses two.
  [[nodiscard]] std::string_view at_most_one(const Keys& keys) const;
  // Also refuses none.
  [[nodiscard]] std::string_view exactly_one(const Keys& keys) const;

  // The table itself: for its place, and to refuse it as a whole.
  [[nodiscard]] const Entry& entry() const { return entry_; }

 private:
  friend class Entry;
  StudyTable(const Entry& entry, const TableSpec& spec) : entry_(entry), spec_(&spec) {}
  [[nodiscard]] double default_of(std::string_view key) const;

  Entry entry_;
  const TableSpec* spec_;
};

}  // namespace guldin
