// Small tables of TOML, such as a row of `materials`, that are taken apart and put together key by key.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "study/toml/tree.hpp"

namespace guldin {

// Keys with their values as TOML, in order.
using InlineTable = std::vector<std::pair<std::string, std::string>>;

// An empty text stands for a key that is not there, and for a table without keys.
std::string value_in(const InlineTable& table, const std::string& key);
void set_key(InlineTable& table, const std::string& key, const std::string& value);
std::string toml_table(const InlineTable& table);

// A row of `materials` that has only a material is written as its name.
InlineTable keys_of_row(const TomlNode* row);
std::string row_of_keys(const InlineTable& keys);
// Only its `material` and its `density`.
InlineTable substance_of(InlineTable keys);
bool is_drawn(const TomlNode& row);

}  // namespace guldin
