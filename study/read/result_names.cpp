#include "study/read/result_names.hpp"

#include <cctype>
#include <utility>

#include <algorithm>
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

// The name of the parent's table with which the text begins, and the length that it takes there.
std::pair<std::string_view, std::size_t> table_name_at(std::string_view text, const Value& parent) {
  const std::size_t dot = text.find('.');
  if (dot == std::string_view::npos) return {};
  std::string_view name = text.substr(0, dot);
  if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) name = name.substr(1, name.size() - 2);
  return parent.find(name) != nullptr ? std::pair(name, dot) : std::pair(std::string_view(), std::size_t{0});
}

std::string in_letters(std::string_view name) {
  return replace_all(replace_all(std::string(name), "-", kHyphen), " ", kSpace);
}

// Whether the study gives something this name: by a table, a key such as a point's, or an item of a list such as
// `bars`.
bool is_named_in(const TomlNode& study, std::string_view name) {
  return std::ranges::any_of(study.children, [name](const TomlNode& group) {
    const bool is_list = group.kind == TomlNode::Kind::list;
    return std::ranges::any_of(group.children,
                               [&](const TomlNode& item) { return (is_list ? item.text : item.key) == name; });
  });
}

// Whether the text ends in a path or its first key, and not in a number.
bool ends_in_path(std::string_view text) {
  const auto before = std::find_if_not(text.rbegin(), text.rend(), [](char c) { return is_in_name(c) || c == '.'; });
  return before != text.rbegin() && std::isdigit(static_cast<unsigned char>(*before.base())) == 0 &&
         *before.base() != '.';
}

}  // namespace

std::string with_plain_names(std::string_view text, const Value& root) {
  std::string plain;
  const Value* parent = &root;
  while (!text.empty()) {
    const bool starts_name = parent != &root || plain.empty() || !is_in_name(plain.back());
    const auto [name, length] = starts_name ? table_name_at(text, *parent) : std::pair<std::string_view, std::size_t>();
    if (name.empty()) {
      parent = &root;
      plain += text.front();
      text.remove_prefix(1);
    } else {
      parent = parent->find(name);
      plain += in_letters(name) + '.';
      text.remove_prefix(length + 1);
    }
  }
  return plain;
}

std::string with_plain_names(std::string_view text, const TomlNode& study) {
  const std::vector<std::string_view> pieces = split(text, '.');
  std::string plain(pieces.front());
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    const std::string_view piece = pieces[i];
    const bool may_be_name = i + 1 < pieces.size() && ends_in_path(plain);
    plain += '.';
    if (may_be_name && piece.size() > 2 && piece.starts_with('"') && piece.ends_with('"')) {
      plain += in_letters(piece.substr(1, piece.size() - 2));
    } else if (may_be_name && piece.find_first_of("- ") != std::string_view::npos && is_named_in(study, piece)) {
      plain += in_letters(piece);
    } else {
      plain += piece;
    }
  }
  return plain;
}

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
