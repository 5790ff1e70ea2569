// A TOML file as a plain tree that remembers lines and the file's order.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

struct TomlNode {
  enum class Kind { number, text, truth, date, list, table };

  Kind kind = Kind::table;
  int line = 0;
  std::string key;    // empty in a list
  double number = 0;  // 1 or 0 for a truth
  std::string text;
  std::vector<TomlNode> children;
  const TomlNode* parent = nullptr;

  // "section.arm.parts[2].width"; items count from 1.
  [[nodiscard]] std::string path() const;
  [[nodiscard]] const TomlNode* child(std::string_view name) const;
};

// From a file's bytes, in any usual encoding. Refusals name `file` and the line.
std::unique_ptr<const TomlNode> parse_toml(std::string_view bytes, const std::string& file);

// A copy that lacks one of its nodes.
std::unique_ptr<const TomlNode> without(const TomlNode& root, const TomlNode& node);

}  // namespace guldin
