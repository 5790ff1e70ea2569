// From what is typed in a field to TOML.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "plugin/forms/typed.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using Pieces = std::vector<std::string_view>;

constexpr std::size_t kNone = std::string_view::npos;

[[noreturn]] void refuse(const std::string& cause) { throw Refusal("bad-value", cause); }

[[noreturn]] void refuse_comma(std::string_view text, bool is_list) {
  refuse(fmt::format("'{}' has a comma between digits; write decimals with a point and thousands without a separator{}",
                     text, is_list ? ", and put a space after a comma that divides two values" : ""));
}

void check_syntax(std::string_view text) { [[maybe_unused]] const Expression parsed(text); }

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_plain_number(std::string_view text) { return plain_number(text).has_value(); }

// The text inside the brackets, if one pair of them encloses it all.
std::optional<std::string_view> bracketed(std::string_view text) {
  if (!(text.starts_with('(') && text.ends_with(')')) && !(text.starts_with('[') && text.ends_with(']'))) return {};
  int depth = 0;
  for (const char c : text.substr(0, text.size() - 1)) {
    depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
    if (depth == 0) return {};
  }
  return trimmed(text.substr(1, text.size() - 2));
}

bool is_vector(std::string_view text) { return typed_pieces(bracketed(text).value_or(text), ",;").size() > 1; }

// Whether digits stand directly on both sides of the comma that follows this piece of `text`.
bool has_tight_comma(std::string_view piece, std::string_view text) {
  const std::string_view rest = text.substr(piece.data() + piece.size() - text.data());
  return !piece.empty() && is_digit(piece.back()) && rest.size() > 1 && rest[0] == ',' && is_digit(rest[1]);
}

// Between commas or semicolons. "0,0,5" is three, but "1,5, 2" and "1,000" are refused.
Pieces items_in(std::string_view text) {
  Pieces items = typed_pieces(text, ",;");
  if (std::ranges::any_of(items, &std::string_view::empty)) refuse(fmt::format("a value is missing in '{}'", text));
  bool has_tight = false;
  bool has_loose = false;
  for (std::size_t i = 0; i + 1 < items.size(); ++i) {
    const std::string_view next = items[i + 1];
    has_loose = has_loose || next.data()[-1] != ',';
    if (!has_tight_comma(items[i], text)) continue;
    has_tight = true;
    if (next.size() > 1 && next[0] == '0' && is_digit(next[1])) refuse_comma(text, true);
  }
  if (has_tight && has_loose) refuse_comma(text, true);
  return items;
}

template <class Convert>
std::string list_of(const Pieces& items, const Convert& convert) {
  std::string list;
  for (const std::string_view item : items) list += (list.empty() ? "" : ", ") + convert(item);
  return "[" + list + "]";
}

// What is in quotes or braces is TOML already.
std::optional<std::string> as_written(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('{')) return {};
  return toml_value(parse_toml_value(text));
}

std::string name_of(std::string_view text) { return as_written(text).value_or(toml_string(text)); }

std::string quantity_of(std::string_view text) {
  if (const auto written = as_written(text)) return *written;
  if (const auto number = plain_number(text)) {
    // "2.50" and "2e5" keep their spelling; TOML has no ".5", "5." or "05".
    const std::string_view digits = text.substr(text.find_first_not_of("+-"));
    const std::size_t point = digits.find('.');
    const bool is_toml = is_digit(digits[0]) && !(digits[0] == '0' && digits.size() > 1 && is_digit(digits[1])) &&
                         (point == kNone || (point + 1 < digits.size() && is_digit(digits[point + 1])));
    return is_toml && std::abs(*number) < 1e15 ? std::string(text) : toml_number(*number);
  }
  const Pieces pieces = typed_pieces(text, ",");
  if (std::ranges::any_of(pieces, [&](std::string_view piece) { return has_tight_comma(piece, text); })) {
    refuse_comma(text, false);
  }
  if (pieces.size() > 1) refuse(fmt::format("one value is wanted, not '{}'", text));
  check_syntax(text);
  return toml_string(text);
}

void require_count(std::size_t count, std::size_t least, std::size_t most, std::string_view what) {
  if (count >= least && count <= most) return;
  refuse(fmt::format("{}{} {} are wanted, between commas, not {}", least,
                     most == least ? "" : fmt::format(" {} {}", most == least + 1 ? "or" : "to", most), what, count));
}

std::string vector_of(std::string_view typed, std::size_t least = 2, std::size_t most = 3) {
  const std::string_view text = is_vector(typed) || typed.starts_with('[') ? bracketed(typed).value_or(typed) : typed;
  const Pieces items = items_in(text);
  // "3,4" is a pair, unless one number would do, or a unit follows.
  if (items.size() == 2 && has_tight_comma(items[0], text) && (least == 1 || !plain_number(items[1])))
    refuse_comma(text, true);
  require_count(items.size(), least, most, "values");
  return items.size() == 1 ? quantity_of(items[0]) : list_of(items, quantity_of);
}

std::string point_of(std::string_view text) {
  Pieces words = typed_pieces(bracketed(text).value_or(text), " ");
  std::erase(words, "");
  const bool lacks_commas = words.size() > 1 && std::ranges::all_of(words, is_plain_number);
  return is_vector(text) || lacks_commas ? vector_of(text) : name_of(text);
}

// "around D radius 50 mm cw"
std::string pulley_of(std::string_view text) {
  constexpr std::string_view kAround = "around ";
  constexpr std::string_view kRadius = " radius ";
  const std::size_t radius = text.rfind(kRadius);
  const std::size_t last = text.rfind(' ');
  const std::string turn = folded(text.substr(last + 1));
  if (radius == kNone || radius < kAround.size() || last < radius + kRadius.size() || (turn != "cw" && turn != "ccw")) {
    refuse(fmt::format("'{}' is not a pulley such as: around D radius 50 mm cw (or ccw)", text));
  }
  return fmt::format("{{ around = {}, radius = {}, turn = \"{}\" }}",
                     point_of(trimmed(text.substr(0, radius).substr(kAround.size()))),
                     quantity_of(trimmed(text.substr(0, last).substr(radius + kRadius.size()))), turn);
}

std::string path_point_of(std::string_view text) {
  return text.starts_with("around ") ? pulley_of(text) : point_of(text);
}

// "A, (0, 2)", or "A; 0, 2".
Pieces points_in(std::string_view text) {
  Pieces items = items_in(text);
  Pieces groups = typed_pieces(text, ";");
  return groups.size() > 1 ? groups : items;
}

std::string direction_of(std::string_view text) {
  const std::string_view axis = text.substr(text.starts_with('+') ? 1 : 0);
  if (is_axis_name(axis)) return toml_string(folded(axis));
  if (!is_vector(text)) refuse(fmt::format("'{}' is not a direction such as -z or 3, 4, 0", text));
  return vector_of(text);
}

std::string choice_of(std::string_view text, const std::vector<std::string>& choices) {
  std::string choice = folded(text);
  if (std::ranges::count(choices, choice) > 0) return choice;
  const std::string hint = suggestion(text, choices);
  refuse(fmt::format("'{}' is unknown{}", text, hint.empty() ? "; there are " + listed(choices) : hint));
}

std::string comparison_of(std::string_view text) {
  std::string plain = with_plain_paths(std::string(text));
  for (const auto& [sign, spelt] : {std::pair{"≤", "<="}, {"≥", ">="}, {"==", "="}}) {
    for (std::size_t at = 0; (at = plain.find(sign)) != kNone;) plain.replace(at, std::string_view(sign).size(), spelt);
  }
  const std::size_t at = plain.find_first_of("<>=");
  const std::size_t end = at == kNone ? at : at + (plain[at] != '=' && plain[at + 1] == '=' ? 2 : 1);
  if (at == kNone || plain.find_first_of("<>=", end) != kNone) {
    refuse(fmt::format("'{}' needs exactly one of <, <=, =, >= and >", text));
  }
  for (const std::string& side : {plain.substr(0, at), plain.substr(end)}) {
    if (trimmed(side).empty()) refuse(fmt::format("a side is missing in '{}'", text));
    check_syntax(trimmed(side));
  }
  return toml_string(text);
}

// With `choices`, the values are names, and a text without pairs is a file.
std::string pairs_of(std::string_view text, const KeySpec& field) {
  const bool has_names = !field.choices.empty();
  if (has_names && typed_pieces(text, "=").size() == 1) return name_of(text);
  std::string table;
  std::vector<std::string> keys;
  for (const std::string_view pair : typed_pieces(text, ",;")) {
    if (has_tight_comma(pair, text) && !has_names) refuse_comma(text, true);
    const Pieces sides = typed_pieces(pair, "=");
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty()) {
      refuse(fmt::format("'{}' is not of the form name = value", pair));
    }
    const std::string key = toml_key(sides[0].starts_with('"') ? parse_toml_value(sides[0]).text : sides[0]);
    if (std::ranges::count(keys, key) > 0) refuse(fmt::format("{} is given twice", key));
    keys.push_back(key);
    table += (table.empty() ? "" : ", ") + key + " = " + (has_names ? name_of(sides[1]) : quantity_of(sides[1]));
  }
  return "{ " + table + " }";
}

TypedSeat seat_of(std::string_view text);

std::string value_of(const KeySpec& field, std::string_view text) {
  if (text.empty()) refuse("it is empty");
  if (const std::string word = folded(text); std::ranges::count(field.words, word) > 0) {
    return word == "true" || word == "false" ? word : toml_string(word);
  }
  switch (field.kind) {
    case Kind::quantity:
      return quantity_of(text);
    case Kind::vector:
      return vector_of(text, field.least, field.most);
    case Kind::direction:
      return direction_of(text);
    case Kind::point:
      return field.key == "value" ? vector_of(text) : point_of(text);
    case Kind::points:
    case Kind::names: {
      const Pieces items = points_in(text);
      require_count(items.size(), field.least, field.most, field.kind == Kind::names ? "names" : "points");
      return list_of(items, field.kind == Kind::names ? name_of : path_point_of);
    }
    case Kind::parts: {
      const Pieces items = items_in(text);
      return folded(text) == "all" ? "true" : (items.size() == 1 ? name_of(text) : list_of(items, name_of));
    }
    case Kind::choice:
      return toml_string(choice_of(text, field.choices));
    case Kind::truth:
      return choice_of(text, {"true", "false"});
    case Kind::comparison:
      return comparison_of(text);
    case Kind::expression:
      check_syntax(with_plain_paths(std::string(text)));
      return toml_string(text);
    case Kind::text:
    case Kind::file:
      return toml_string(text);
    case Kind::table:
      return std::string(text);
    case Kind::pairs:
      return pairs_of(text, field);
    case Kind::seat:
      return seat_of(text).toml;
    case Kind::name:
    case Kind::material:
      break;
  }
  return name_of(text);
}

// Takes the word off the text, if that begins with it.
bool take_word(std::string_view& text, std::string_view word) {
  const std::size_t end = std::min(text.find_first_of(" ("), text.size());
  if (folded(text.substr(0, end)) != word) return false;
  text = trimmed(text.substr(end));
  return true;
}

// "face 6; face near (0, 5, 10)", "edge 1, 2"
std::string picks_of(std::string_view text, std::string_view key) {
  std::vector<std::string> picks;
  for (std::string_view group : typed_pieces(text, ";")) {
    take_word(group, key);
    if (key == "face" && folded(text) == "face all") return "\"all\"";
    if (std::string_view point = group; take_word(point, "near") && (!point.starts_with('(') || bracketed(point))) {
      picks.push_back("{ near = " + vector_of(point, 3, 3) + " }");
      continue;
    }
    for (std::string_view item : typed_pieces(group, ",")) {
      take_word(item, key);
      if (std::ranges::any_of(kSeatKeys, [&](std::string_view other) { return take_word(item, other); })) {
        refuse("faces, edges and vertices cannot be mixed");
      }
      const std::optional<double> number = plain_number(item);
      if (item.empty() || (number && (*number < 1 || *number != std::floor(*number)))) {
        refuse(fmt::format("'{0}' needs a number from 1, or a place: {0} 3, or {0} near (0, 5, 10)", key));
      }
      picks.push_back(take_word(item, "near") ? "{ near = " + vector_of(item, 3, 3) + " }" : quantity_of(item));
    }
  }
  return picks.size() == 1 ? picks[0]
                           : list_of({picks.begin(), picks.end()}, [](auto pick) { return std::string(pick); });
}

TypedSeat seat_of(std::string_view text) {
  for (const std::string_view key : std::span(kSeatKeys).subspan(1)) {
    if (std::string_view rest = text; take_word(rest, key)) return {std::string(key), picks_of(text, key)};
  }
  // Several points are the corners of a footprint. Names alone look the same in TOML as one point of parameters.
  const Pieces points = points_in(text);
  const bool has_corners = points.size() > 3 || (points.size() > 1 && std::ranges::any_of(points, is_vector));
  if (has_corners && std::ranges::none_of(points, is_plain_number)) return {"at", list_of(points, point_of)};
  return {"at", point_of(text)};
}

template <class Action>
auto with_label(const KeySpec& field, const Action& action) {
  try {
    return action();
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), field.label + ": " + refusal.cause());
  }
}

}  // namespace

std::string toml_of_typed(const KeySpec& field, std::string_view typed) {
  return with_label(field, [&] { return value_of(field, trimmed(typed)); });
}

TypedSeat seat_of_typed(const KeySpec& field, std::string_view typed) {
  const std::string_view text = trimmed(typed);
  return with_label(field, [&] {
    return takes_only_faces(field) ? TypedSeat{field.key, picks_of(text, field.key)} : seat_of(text);
  });
}

}  // namespace guldin
