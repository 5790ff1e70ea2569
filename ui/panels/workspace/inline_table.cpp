#include "ui/panels/workspace/inline_table.hpp"

#include <algorithm>

#include "study/toml/study_text.hpp"

namespace guldin {

std::string value_in(const InlineTable& table, const std::string& key) {
  const auto found = std::ranges::find(table, key, &InlineTable::value_type::first);
  return found == table.end() ? "" : found->second;
}

void set_key(InlineTable& table, const std::string& key, const std::string& value) {
  const auto found = std::ranges::find(table, key, &InlineTable::value_type::first);
  if (found == table.end()) {
    if (!value.empty()) table.emplace_back(key, value);
  } else if (value.empty()) {
    table.erase(found);
  } else {
    found->second = value;
  }
}

std::string toml_table(const InlineTable& table) {
  std::string text;
  for (const auto& [key, value] : table) text += (text.empty() ? "{ " : ", ") + toml_key(key) + " = " + value;
  return text.empty() ? text : text + " }";
}

InlineTable keys_of_row(const TomlNode* row) {
  if (row == nullptr) return {};
  if (row->kind != TomlNode::Kind::table) return {{"material", toml_value(*row)}};
  InlineTable keys;
  for (const TomlNode& key : row->children) keys.emplace_back(key.key, toml_value(key));
  return keys;
}

std::string row_of_keys(const InlineTable& keys) {
  return keys.size() == 1 && keys.front().first == "material" ? keys.front().second : toml_table(keys);
}

InlineTable substance_of(InlineTable keys) {
  std::erase_if(keys, [](const auto& key) { return key.first != "material" && key.first != "density"; });
  return keys;
}

bool is_drawn(const TomlNode& row) {
  const TomlNode* drawn = row.child("drawn");
  return drawn == nullptr || drawn->number != 0;
}

}  // namespace guldin
