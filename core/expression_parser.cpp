#include "core/expression_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/drawing_notation.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/vector.hpp"

namespace guldin {
namespace {

using Step = Expression::Step;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0; }

// Word processors turn a minus into an en dash. But straight after a value it marks a range, as in "2–3 mm".
char minus_for_dash(std::string_view before) {
  if (before.empty() || std::string_view(" (,+-*/^'").find(before.back()) != std::string_view::npos) return '-';
  throw Refusal("bad-expression", "the dash '–' may stand for a range; write one value, with '-' for a minus");
}

// With typographic signs spelled in ASCII.
std::string plain_spelling(std::string_view text) {
  constexpr auto kSigns = std::to_array<std::pair<std::string_view, std::string_view>>({{"·", "*"},
                                                                                        {"⋅", "*"},
                                                                                        {"×", "*"},
                                                                                        {"−", "-"},
                                                                                        {"**", "^"},
                                                                                        {"′", "'"},
                                                                                        {"’", "'"},
                                                                                        {"″", "\""},
                                                                                        {"”", "\""},
                                                                                        {"\u00A0", " "},
                                                                                        {"\u202F", " "},
                                                                                        {"\u2007", " "},
                                                                                        {"\u2009", " "},
                                                                                        {"\t", " "},
                                                                                        {"\n", " "}});
  constexpr std::array<std::string_view, 11> kRaised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
  const auto take = [&text](std::string_view sign) {
    const bool found = text.starts_with(sign);
    if (found) text.remove_prefix(sign.size());
    return found;
  };
  std::string plain;
  for (bool in_exponent = false; !text.empty();) {
    std::size_t raised = 0;
    while (raised < kRaised.size() && !take(kRaised[raised])) ++raised;
    if (raised < kRaised.size()) {
      if (!std::exchange(in_exponent, true)) plain += '^';
      plain += "0123456789-"[raised];
      continue;
    }
    in_exponent = false;
    if (take("–")) {
      plain += minus_for_dash(plain);
      continue;
    }
    std::size_t sign = 0;
    while (sign < kSigns.size() && !take(kSigns[sign].first)) ++sign;
    plain += sign < kSigns.size() ? kSigns[sign].second : text.substr(0, 1);
    if (sign == kSigns.size()) text.remove_prefix(1);
  }
  return plain;
}

// A unit, perhaps with its power as one digit: "cm4".
std::optional<Quantity> unit_named(std::string_view name) {
  if (name.empty() || name.back() < '2' || name.back() > '6') return find_unit(name);
  const std::optional<Quantity> base = find_unit(name.substr(0, name.size() - 1));
  if (!base || base->dimension.force > 0) return std::nullopt;
  const int exponent = name.back() - '0';
  return Quantity{std::pow(base->value, exponent), power(base->dimension, exponent)};
}

// NOLINTBEGIN(misc-no-recursion): the grammar is recursive, and the limit of nesting bounds it.
class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  std::vector<Step> parse() {
    sum();
    if (next() == ',') fail("a comma stands in it; write decimals with a point, and thousands without a separator");
    if (!rest_.empty()) fail(fmt::format("an operator is missing before '{}'", rest_));
    return std::move(steps_);
  }

 private:
  [[noreturn]] static void fail(const std::string& cause) { throw Refusal("bad-expression", cause); }

  char next() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    return rest_.empty() ? '\0' : rest_.front();
  }

  bool take(char sign) {
    if (next() != sign) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void constant(Quantity value) { steps_.push_back({Step::Kind::constant, "", value}); }
  void operation(char sign) { steps_.push_back({Step::Kind::operation, std::string(1, sign)}); }

  static std::string_view name_at(std::string_view text) {
    if (text.empty() || !is_letter(text.front())) return {};
    std::size_t size = 1;
    while (size < text.size() && (is_letter(text[size]) || is_digit(text[size]) || text[size] == '.')) ++size;
    return text.substr(0, size);
  }

  void sum() {
    product();
    for (char sign = next(); take('+') || take('-'); sign = next()) {
      product();
      operation(sign);
    }
  }

  void product() {
    const std::string_view start = rest_;
    factor({});
    for (char sign = next(); take('*') || take('/'); sign = next()) {
      const std::string_view before = start.substr(0, start.size() - rest_.size());
      factor({sign == '/', !rest_.starts_with(' ') && std::ranges::any_of(before, is_letter)});
      operation(sign);
    }
  }

  void factor(NumberContext context) {
    const bool negative = signs();
    if (!as_drawn(context) && (context.is_divisor || !fraction())) raised();
    while (is_letter(next())) units();
    if (negative) negate();
  }

  bool as_drawn(NumberContext context) {
    next();
    const std::optional<DrawingNumber> number = drawing_number(rest_, context);
    if (!number) return false;
    rest_ = number->rest;
    constant({number->value, kNumber});
    if (number->in_inches) {
      steps_.push_back({Step::Kind::constant, "", find_unit("in")});
      operation('*');
    }
    return true;
  }

  // Whether the signs ahead make a minus.
  bool signs() {
    bool negative = false;
    for (char sign = next(); take('-') || take('+'); sign = next()) negative = negative != (sign == '-');
    return negative;
  }

  void negate() {
    constant({-1, kNumber});
    operation('*');
  }

  // "3/8 in" is three eighths of an inch.
  bool fraction() {
    next();
    const std::size_t slash = rest_.find_first_not_of("0123456789");
    if (slash == 0 || slash == std::string_view::npos || rest_[slash] != '/') return false;
    const std::size_t end = rest_.find_first_not_of("0123456789", slash + 1);
    if (end == slash + 1 || end == std::string_view::npos || !unit_named(name_at(trimmed(rest_.substr(end))))) {
      return false;
    }
    number();
    take('/');
    number();
    operation('/');
    return true;
  }

  // A run such as "kg/m^3", which multiplies what stands before it.
  void units() {
    const std::string_view first = name_at(rest_);
    if (!unit_named(first)) {
      const std::string hint = suggestion(first, unit_names());
      fail(fmt::format("'{}' is not a unit{}", first, hint.empty() ? "; to multiply by a name, write *" : hint));
    }
    for (char sign = '*';; sign = rest_.front(), rest_.remove_prefix(1)) {
      const std::string_view name = name_at(rest_);
      steps_.push_back({Step::Kind::constant, "", unit_named(name)});
      rest_.remove_prefix(name.size());
      exponent();
      operation(sign);
      const bool joined = (rest_.starts_with('*') || rest_.starts_with('/')) && *std::prev(rest_.data()) != ' ';
      if (!joined || !unit_named(name_at(rest_.substr(1)))) return;
    }
  }

  void raised() {
    limits::kExpressionNesting.check(++depth_, "it");
    primary();
    exponent();
    --depth_;
  }

  void exponent() {
    if (!take('^')) return;
    const bool negative = signs();
    raised();
    if (negative) negate();
    operation('^');
  }

  void primary() {
    if (is_digit(next()) || next() == '.') {
      number();
    } else if (is_letter(next())) {
      named();
    } else if (take('(')) {
      sum();
      close();
    } else {
      fail(rest_.empty() ? "a value is missing at its end" : fmt::format("a value is missing before '{}'", rest_));
    }
  }

  void close() {
    if (!take(')')) fail(rest_.empty() ? "a ')' is missing" : fmt::format("a ')' is missing before '{}'", rest_));
  }

  void number() {
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc{}) fail(fmt::format("no number can be read at '{}'", rest_));
    rest_.remove_prefix(end - rest_.data());
    constant({value, kNumber});
  }

  void named() {
    const std::string name(name_at(rest_));
    rest_.remove_prefix(name.size());
    if (!take('(')) {
      steps_.push_back(
          {Step::Kind::name, name, name == "pi" || name == "π" ? Quantity{kPi, kNumber} : unit_named(name)});
      return;
    }
    std::size_t arguments = 1;
    for (sum(); take(','); ++arguments) sum();
    close();
    steps_.push_back({Step::Kind::function, name, std::nullopt, arguments});
  }

  std::string_view rest_;
  std::vector<Step> steps_;
  std::size_t depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<Step> parse_expression(std::string_view text) {
  const std::string plain = plain_spelling(text);
  return Parser(plain).parse();
}

}  // namespace guldin
