// Single TOML values: written, read and compared.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "study/toml/study_text.hpp"
#include "study/toml/toml_scan.hpp"

namespace guldin {
namespace {

using Kind = TomlNode::Kind;

std::vector<const TomlNode*> in_comparable_order(const TomlNode& node) {
  std::vector<const TomlNode*> children;
  children.reserve(node.children.size());
  for (const TomlNode& child : node.children) children.push_back(&child);
  if (node.kind == Kind::table) {
    std::sort(children.begin(), children.end(), [](const auto* a, const auto* b) { return a->key < b->key; });
  }
  return children;
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
void forget_parents(TomlNode& node) {
  node.parent = nullptr;
  for (TomlNode& child : node.children) forget_parents(child);
}

}  // namespace

std::string toml_string(std::string_view text) {
  const toml::value<std::string> value(valid_utf8(text));
  std::ostringstream written;
  written << toml::toml_formatter(value, toml::format_flags::allow_unicode_strings);
  return written.str();
}

std::string toml_number(double number) { return number == 0 ? "0" : fmt::format("{}", number); }

std::string toml_key(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, is_bare_key_character) ? std::string(name) : toml_string(name);
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
std::string toml_value(const TomlNode& node) {
  if (node.kind == Kind::number) return toml_number(node.number);
  if (node.kind == Kind::text) return toml_string(node.text);
  if (node.kind == Kind::truth) return node.number != 0 ? "true" : "false";
  if (node.kind == Kind::date) return node.text;
  std::string items;
  for (const TomlNode& child : node.children) {
    if (!items.empty()) items += ", ";
    if (node.kind == Kind::table) items += toml_key(child.key) + " = ";
    items += toml_value(child);
  }
  if (node.kind == Kind::list) return "[" + items + "]";
  return items.empty() ? "{}" : "{ " + items + " }";
}

TomlNode parse_toml_value(std::string_view value) {
  value = trimmed(value);
  std::unique_ptr<const TomlNode> root;
  try {
    root = parse_toml("v = " + std::string(value), "");
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), fmt::format("'{}': {}", value, refusal.cause()));
  }
  if (end_of_value(value, 0) != value.size()) throw Refusal("bad-toml", fmt::format("'{}' is not one value", value));
  TomlNode node = root->children.front();
  node.key.clear();
  forget_parents(node);
  return node;
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
bool same_value(const TomlNode& a, const TomlNode& b) {
  if (a.kind != b.kind || a.text != b.text || a.children.size() != b.children.size()) return false;
  if (a.number != b.number && !(std::isnan(a.number) && std::isnan(b.number))) return false;
  const std::vector<const TomlNode*> ours = in_comparable_order(a);
  const std::vector<const TomlNode*> theirs = in_comparable_order(b);
  for (std::size_t i = 0; i < ours.size(); ++i) {
    if (ours[i]->key != theirs[i]->key || !same_value(*ours[i], *theirs[i])) return false;
  }
  return true;
}

}  // namespace guldin
