// From TOML to what is typed in a field, and the pieces of such texts.
#include "plugin/forms/typed.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using NodeKind = TomlNode::Kind;

template <class Convert>
std::string joined(const TomlNode& node, std::string_view separator, const Convert& convert) {
  if (node.kind != NodeKind::list) return convert(node);
  std::string text;
  for (const TomlNode& item : node.children) text += std::string(text.empty() ? "" : separator) + convert(item);
  return text;
}

// In quotes if it could be taken for something else.
std::string name_text(const std::string& name) {
  const std::string first = folded(name.substr(0, name.find(' ')));
  const auto is_word = [&](std::string_view word) { return word == first; };
  constexpr std::array<std::string_view, 7> kWords{"face", "edge", "vertex", "around", "all", "true", "false"};
  const bool is_plain = !name.empty() && trimmed(name) == name && name.find_first_of(",;=\"()[]{}\n\r") == name.npos &&
                        std::ranges::none_of(kWords, is_word) && (first.size() == name.size() || !plain_number(first));
  return is_plain ? name : toml_string(name);
}

std::string typed_name(const TomlNode& node) {
  return node.kind == NodeKind::text ? name_text(node.text) : toml_value(node);
}

std::string typed_quantity(const TomlNode& node) {
  if (node.kind != NodeKind::text || plain_number(node.text)) return toml_value(node);
  try {
    [[maybe_unused]] const Expression syntax(node.text);
    return node.text;
  } catch (const Refusal&) {
    return toml_value(node);
  }
}

// As one of several.
std::string typed_point(const TomlNode& node) {
  return node.kind == NodeKind::list ? "(" + joined(node, ", ", typed_quantity) + ")" : typed_name(node);
}

std::string typed_path_point(const TomlNode& node) {
  const TomlNode* around = node.child("around");
  const TomlNode* radius = node.child("radius");
  const TomlNode* turn = node.child("turn");
  if (node.children.size() != 3 || around == nullptr || radius == nullptr || turn == nullptr) return typed_point(node);
  return "around " + typed_point(*around) + " radius " + typed_quantity(*radius) + " " + typed_name(*turn);
}

std::string typed_pairs(const KeySpec& field, const TomlNode& node) {
  if (node.kind != NodeKind::table) return typed_name(node);
  std::string text;
  for (const TomlNode& pair : node.children) {
    text += (text.empty() ? "" : ", ") + name_text(pair.key) + " = ";
    text += field.choices.empty() ? typed_quantity(pair) : typed_name(pair);
  }
  return text;
}

std::string typed_place(const TomlNode& at) {
  if (at.kind != NodeKind::list) return typed_name(at);
  const auto is_list = [](const TomlNode& item) { return item.kind == NodeKind::list; };
  const bool has_corners = at.children.size() > 3 || std::ranges::any_of(at.children, is_list);
  return has_corners ? joined(at, "; ", typed_point) : joined(at, ", ", typed_quantity);
}

std::string typed_pick(const TomlNode& pick) {
  const TomlNode* near = pick.child("near");
  return near != nullptr && pick.children.size() == 1 ? "near " + typed_point(*near) : typed_quantity(pick);
}

}  // namespace

std::string typed_value(const KeySpec& field, const TomlNode& value) {
  const bool is_text = value.kind == NodeKind::text;
  if (is_text && std::ranges::count(field.words, trimmed(value.text)) > 0) return std::string(trimmed(value.text));
  if (const TomlNode* direction = value.child("direction"); direction != nullptr && is_axis(field)) {
    return joined(*direction, ", ", typed_quantity);
  }
  switch (field.kind) {
    case Kind::quantity:
      return typed_quantity(value);
    case Kind::vector:
    case Kind::direction:
      return joined(value, ", ", typed_quantity);
    case Kind::point:
    case Kind::seat:
      return typed_place(value);
    case Kind::points:
      return joined(value, ", ", typed_path_point);
    case Kind::parts:
      if (value.kind == NodeKind::truth) return value.number != 0 ? "all" : "";
      return joined(value, ", ", typed_name);
    case Kind::names:
      return joined(value, ", ", typed_name);
    case Kind::choice:
      return is_text ? folded(value.text) : toml_value(value);
    case Kind::pairs:
      return typed_pairs(field, value);
    case Kind::name:
    case Kind::material:
    case Kind::truth:
    case Kind::comparison:
    case Kind::expression:
    case Kind::text:
    case Kind::file:
    case Kind::table:
      break;
  }
  return is_text && value.text.find_first_of("\"{") != 0 ? value.text : toml_value(value);
}

std::string typed_seat(const TomlNode& table) {
  std::string text;
  for (const std::string_view key : kSeatKeys) {
    const TomlNode* node = table.child(key);
    if (node == nullptr) continue;
    const auto picked = [&](const TomlNode& pick) { return node->key + " " + typed_pick(pick); };
    text += (text.empty() ? "" : "; ") + (key == "at" ? typed_place(*node) : joined(*node, "; ", picked));
  }
  return text;
}

std::vector<std::string_view> typed_pieces(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  std::size_t begin = 0;
  int depth = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (is_quoted) {
      is_quoted = c != '"';
      if (c == '\\') ++i;
    } else if (c == '"') {
      is_quoted = i == 0 || !is_name_character(text[i - 1]);  // not the inches of 1/2"
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      --depth;
    } else if (depth <= 0 && separators.find(c) != std::string_view::npos) {
      pieces.push_back(trimmed(text.substr(begin, i - begin)));
      begin = i + 1;
    }
  }
  pieces.push_back(trimmed(text.substr(begin)));
  return pieces;
}

std::optional<double> plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(number)) return {};
  return number;
}

std::string with_plain_paths(std::string text) {
  const auto is_letter = [&](std::size_t at) {
    return is_name_character(text[at]) && (text[at] < '0' || text[at] > '9');
  };
  // The results of statics have these two tables besides those of the study.
  const auto ends_with_table = [](std::string_view before) {
    return before.ends_with("weight") || before.ends_with("point") ||
           std::ranges::any_of(study_tables(), [&](const TableSpec& table) {
             return table.shape == TableSpec::Shape::named && before.ends_with(table.table);
           });
  };
  for (std::size_t dot = text.find('.'); dot != std::string::npos; dot = text.find('.', dot + 1)) {
    if (!ends_with_table(std::string_view(text).substr(0, dot))) continue;
    std::size_t end = dot + 1;
    while (is_name_character(text[end]) || text[end] == ' ' || text[end] == '-' || text[end] == '"') ++end;
    if (text[end] != '.' || !is_letter(end + 1)) continue;
    for (std::size_t i = dot + 1; i < end; ++i) text[i] = is_name_character(text[i]) ? text[i] : '_';
  }
  return text;
}

bool is_axis_name(std::string_view text) {
  const std::string name = folded(text);
  return name.size() == (name.starts_with('-') ? 2U : 1U) && name.back() >= 'x' && name.back() <= 'z';
}

bool is_name_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || (c & 0x80) != 0;
}

}  // namespace guldin
