// A study's text, edited in place: comments, order, spelling and line ends survive wherever nothing was changed.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "study/toml/tree.hpp"

namespace guldin {

// {"support", "wall", "type"}. A list's items have the keys "0", "1" and so on.
using KeyPath = std::vector<std::string>;

// One call of the StudyText function of that name.
struct TomlEdit {
  enum class Kind { set, add_table, remove, rename };

  Kind kind = Kind::set;
  KeyPath path;
  std::string text{};  // the value, or the new name
};

// Always valid TOML: an edit that would break it is refused, and changes nothing. Copies are cheap.
class StudyText {
 public:
  // From a file's bytes, in any usual encoding. Refuses what is not TOML, and names `file`.
  explicit StudyText(std::string_view bytes = "", const std::string& file = "study");

  // In UTF-8.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const TomlNode& root() const;
  // Null if there is no such key. It lives until the next edit.
  [[nodiscard]] const TomlNode* find(const KeyPath& path) const;

  // `value` is TOML, such as `[0, "-P"]`. A new key joins its table, however that is written. A new table gets a
  // header of its own, after the last of its kind.
  void set(const KeyPath& path, std::string_view value);
  // Adds an empty table, unless it is there.
  void add_table(const KeyPath& path);
  // A key, or a table with all below it. Nothing happens if there is none. A table that only its content implied, as
  // [support.A] implies `support`, goes with the last of that.
  void remove(const KeyPath& path);
  // Renames the last key of the path. Refuses a name that is taken.
  void rename(const KeyPath& path, const std::string& name);
  // In order, and all or none. The text is parsed only once, which makes many edits quick.
  void apply(std::span<const TomlEdit> edits);

 private:
  struct Parsed;
  std::shared_ptr<const Parsed> parsed_;
};

// As TOML values on one line. A number is written with the fewest digits that give it back.
std::string toml_string(std::string_view text);
std::string toml_number(double number);
std::string toml_value(const TomlNode& node);
// In quotes only if it needs them.
std::string toml_key(std::string_view name);

// Refuses anything but one TOML value.
TomlNode parse_toml_value(std::string_view value);
// Ignores how the values are spelt, and the order of their keys.
bool same_value(const TomlNode& a, const TomlNode& b);

}  // namespace guldin
