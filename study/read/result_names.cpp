#include "study/read/result_names.hpp"

#include <cctype>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/results/value.hpp"
#include "study/toml/tree.hpp"

namespace guldin {
namespace {

constexpr std::string_view kHyphen = "‑";
constexpr std::string_view kSpace = "␣";

bool is_in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }

const Value* child_of(const Value& parent, std::string_view name) { return parent.find(name); }
const TomlNode* child_of(const TomlNode& parent, std::string_view name) { return parent.child(name); }

// The name of the parent's table with which the text begins, and the length that it takes there.
template <class Tree>
std::pair<std::string_view, std::size_t> table_name_at(std::string_view text, const Tree& parent) {
  const std::size_t dot = text.find('.');
  if (dot == std::string_view::npos) return {};
  std::string_view name = text.substr(0, dot);
  if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) name = name.substr(1, name.size() - 2);
  return child_of(parent, name) != nullptr ? std::pair(name, dot) : std::pair(std::string_view(), std::size_t{0});
}

template <class Tree>
std::string respelt(std::string_view text, const Tree& root) {
  std::string plain;
  const Tree* parent = &root;
  while (!text.empty()) {
    const bool starts_name = parent != &root || plain.empty() || !is_in_name(plain.back());
    const auto [name, length] = starts_name ? table_name_at(text, *parent) : std::pair<std::string_view, std::size_t>();
    if (name.empty()) {
      parent = &root;
      plain += text.front();
      text.remove_prefix(1);
    } else {
      parent = child_of(*parent, name);
      plain += replace_all(replace_all(std::string(name), "-", kHyphen), " ", kSpace) + '.';
      text.remove_prefix(length + 1);
    }
  }
  return plain;
}

}  // namespace

std::string with_plain_names(std::string_view text, const Value& results) { return respelt(text, results); }

std::string with_plain_names(std::string_view text, const TomlNode& study) { return respelt(text, study); }

std::string original_path(std::string_view name) {
  return replace_all(replace_all(std::string(name), kHyphen, "-"), kSpace, " ");
}

std::vector<std::string> result_paths_in(std::string_view text, const TomlNode& study) try {
  std::string sides = with_plain_names(text, study);
  for (const std::string_view sign : {"≤", "≥", "<", ">"}) sides = replace_all(sides, sign, "=");
  std::vector<std::string> paths;
  for (const std::string_view side : split(sides, '=')) {
    if (trimmed(side).empty()) continue;
    for (const std::string& name : Expression(side).names()) {
      if (name.find('.') != std::string::npos) paths.push_back(original_path(name));
    }
  }
  return paths;
} catch (const Refusal&) {
  return {""};
}

}  // namespace guldin
