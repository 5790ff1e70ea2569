#include "core/drawing_notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "core/units.hpp"

namespace guldin {
namespace {

constexpr double kInchesInFoot = 12;
constexpr double kFinestDenominator = 128;

// Each take_ function removes what it has read from the front of `text`, and leaves it alone if it reads nothing.

std::size_t take_all(std::string_view& text, std::string_view characters) {
  const std::size_t count = std::min(text.find_first_not_of(characters), text.size());
  text.remove_prefix(count);
  return count;
}

bool take(std::string_view& text, std::string_view start) {
  const bool found = text.starts_with(start);
  if (found) text.remove_prefix(start.size());
  return found;
}

struct Decimal {
  double value = 0;
  bool only_digits = false;
};

std::optional<Decimal> take_decimal(std::string_view& text) {
  if (text.find_first_of("0123456789.") != 0) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{}) return std::nullopt;
  const std::string_view typed = text.substr(0, end - text.data());
  text.remove_prefix(typed.size());
  return Decimal{value, typed.find_first_not_of("0123456789") == std::string_view::npos};
}

struct Fraction {
  double numerator = 0;
  double denominator = 1;

  [[nodiscard]] double value() const { return numerator / denominator; }
  [[nodiscard]] bool is_proper() const { return numerator < denominator && denominator <= kFinestDenominator; }
  // Inches are divided by halving.
  [[nodiscard]] bool is_binary() const { return std::exp2(std::round(std::log2(denominator))) == denominator; }
};

std::optional<Fraction> take_fraction(std::string_view& text) {
  std::string_view rest = text;
  const std::optional<Decimal> above = rest.starts_with('0') ? std::nullopt : take_decimal(rest);
  if (!above || !above->only_digits || !take(rest, "/")) return std::nullopt;
  const std::optional<Decimal> below = take_decimal(rest);
  if (!below || !below->only_digits || below->value == 0 || trimmed(rest).starts_with('^')) return std::nullopt;
  text = rest;
  return Fraction{above->value, below->value};
}

// What stands between two numbers: spaces, a hyphen, both, or nothing.
struct Gap {
  bool space_before = false;
  bool hyphen = false;
  bool space_after = false;

  [[nodiscard]] bool is_minus() const { return hyphen && space_before && space_after; }
  [[nodiscard]] bool is_lopsided() const { return hyphen && space_before != space_after; }
};

Gap take_gap(std::string_view& text) {
  Gap gap;
  gap.space_before = take_all(text, " ") > 0;
  gap.hyphen = take(text, "-");
  gap.space_after = take_all(text, " ") > 0;
  return gap;
}

enum class UnitKind { none, foot, inch, other };

struct UnitAhead {
  UnitKind kind = UnitKind::none;
  bool is_mark = false;
  std::string_view rest;  // after a foot or an inch
};

UnitAhead unit_ahead(std::string_view text) {
  take_all(text, " ");
  if (take(text, "\"") || take(text, "''")) return {UnitKind::inch, true, text};
  if (take(text, "'")) return {UnitKind::foot, true, text};
  const auto is_letter = [](unsigned char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c >= 0x80; };
  const std::string_view name = text.substr(0, std::ranges::find_if_not(text, is_letter) - text.begin());
  if (name.empty()) return {};
  text.remove_prefix(name.size());
  const std::optional<Quantity> unit = find_unit(name);
  const bool is_raised = trimmed(text).starts_with('^') || text.find_first_of("0123456789") == 0;
  if (unit && unit->dimension == kLength && !is_raised) {
    if (unit->value == find_unit("ft").value_or(Quantity{}).value) return {UnitKind::foot, false, text};
    if (unit->value == find_unit("in").value_or(Quantity{}).value) return {UnitKind::inch, false, text};
  }
  return {UnitKind::other, false, {}};
}

[[noreturn]] void refuse_ambiguous(std::string_view text, std::string_view rest, std::string_view as_one) {
  throw Refusal("bad-expression",
                fmt::format("'{}' may be one value or a subtraction; write it like {} for one value, or put a space "
                            "on both sides of the minus",
                            trimmed(text.substr(0, text.size() - rest.size())), as_one));
}

// "2-3/8" or "2 3/8".
std::optional<double> take_mixed_number(std::string_view& text, bool joined_to_name) {
  std::string_view rest = text;
  const std::optional<Decimal> whole = take_decimal(rest);
  if (!whole || !whole->only_digits) return std::nullopt;
  const Gap gap = take_gap(rest);
  const std::optional<Fraction> fraction = take_fraction(rest);
  if (!fraction || gap.is_minus()) return std::nullopt;
  const UnitKind unit = unit_ahead(rest).kind;
  const bool is_doubtful = fraction->is_proper()
                               ? (unit == UnitKind::none ? fraction->is_binary() : gap.is_lopsided() || joined_to_name)
                               : unit == UnitKind::inch;
  if (gap.hyphen && is_doubtful) refuse_ambiguous(text, rest, "(2 3/8)");
  // Without a unit, "1-1/3" is plain arithmetic.
  if (!fraction->is_proper() || (gap.hyphen && unit == UnitKind::none)) return std::nullopt;
  text = rest;
  return whole->value + fraction->value();
}

// A fraction or a decimal.
std::optional<double> take_plain_number(std::string_view& text, bool may_be_fraction) {
  if (const std::optional<Fraction> fraction = may_be_fraction ? take_fraction(text) : std::nullopt) {
    return fraction->value();
  }
  const std::optional<Decimal> decimal = take_decimal(text);
  return decimal ? std::optional(decimal->value) : std::nullopt;
}

// The whole length, if inches follow the feet with which `text` begins.
std::optional<DrawingNumber> with_inches(std::string_view text, double feet, const UnitAhead& foot) {
  std::string_view rest = foot.rest;
  const Gap gap = take_gap(rest);
  if (gap.is_minus() && !foot.is_mark) return std::nullopt;
  std::optional<double> inches = take_mixed_number(rest, false);
  if (!inches) inches = take_plain_number(rest, true);
  if (!inches) return std::nullopt;
  const UnitAhead inch = unit_ahead(rest);
  const bool is_usual = *inches < kInchesInFoot && feet == std::floor(feet);
  if (inch.kind == UnitKind::none && gap.hyphen && !gap.is_minus() && is_usual) {
    refuse_ambiguous(text, rest, "35 ft 6 in");
  }
  if (inch.kind != UnitKind::inch || (gap.is_minus() && !(is_usual && inch.is_mark))) return std::nullopt;
  if (gap.is_minus()) {
    throw Refusal("bad-expression",
                  "some drawings write 35' - 6\" for 35'-6\"; leave out the spaces for one length, "
                  "or write 35 ft - 6 in to subtract");
  }
  if (gap.is_lopsided() || (gap.hyphen && !is_usual)) refuse_ambiguous(text, inch.rest, "35 ft 6 in");
  return DrawingNumber{kInchesInFoot * feet + *inches, true, inch.rest};
}

}  // namespace

std::optional<DrawingNumber> drawing_number(std::string_view text, NumberContext context) {
  std::string_view rest = text;
  const std::optional<double> mixed = take_mixed_number(rest, context.joined_to_name);
  const std::optional<double> number = mixed ? mixed : take_plain_number(rest, !context.is_divisor);
  if (!number) return std::nullopt;
  const UnitAhead unit = unit_ahead(rest);
  if (unit.kind == UnitKind::foot) {
    if (const std::optional<DrawingNumber> length = with_inches(text, *number, unit)) return length;
  }
  if (unit.is_mark) return DrawingNumber{*number * (unit.kind == UnitKind::foot ? kInchesInFoot : 1), true, unit.rest};
  return mixed ? std::optional(DrawingNumber{*mixed, false, rest}) : std::nullopt;
}

}  // namespace guldin
