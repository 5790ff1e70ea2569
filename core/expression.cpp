#include "core/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/diagnostics.hpp"
#include "core/expression_parser.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

Refusal quoting(const Refusal& refusal, std::string_view text) {
  if (!refusal.place().file.empty()) return refusal;  // from the definition of a name
  return {refusal.code(), fmt::format("cannot read '{}': {}", text, refusal.cause())};
}

void require_alike(const Quantity& a, const Quantity& b, std::string_view verb) {
  if (a.dimension == b.dimension) return;
  throw Refusal("wrong-dimension", fmt::format("it {} {} and {}", verb, describe(a.dimension), describe(b.dimension)));
}

// Powers are rounded to the nearest 1/5040 if they are that close, so that the cube root of a volume is a length.
Dimension rounded(Dimension dimension) {
  for (double* exponent :
       {&dimension.length, &dimension.mass, &dimension.force, &dimension.angle, &dimension.temperature}) {
    const double nearest = std::round(*exponent * 5040) / 5040;
    if (std::abs(nearest - *exponent) < 1e-12) *exponent = nearest;
  }
  return dimension;
}

Quantity operate(char sign, const Quantity& a, const Quantity& b) {
  switch (sign) {
    case '+':
      require_alike(a, b, "adds");
      return {a.value + b.value, a.dimension};
    case '-':
      require_alike(a, b, "subtracts");
      return {a.value - b.value, a.dimension};
    case '*':
      return {a.value * b.value, rounded(a.dimension * b.dimension)};
    case '/':
      if (b.value == 0) throw Refusal("bad-expression", "it divides by zero");
      return {a.value / b.value, rounded(a.dimension / b.dimension)};
    default:
      if (b.dimension != kNumber) throw Refusal("wrong-dimension", "an exponent is " + describe(b.dimension));
      return {std::pow(a.value, b.value), rounded(power(a.dimension, b.value))};
  }
}

struct Function {
  std::string_view name;
  double (*value)(double);
  Dimension takes;
  Dimension gives;
};

constexpr std::array<Function, 12> kFunctions{{
    {"sin", [](double x) { return std::sin(x); }, kAngle, kNumber},
    {"cos", [](double x) { return std::cos(x); }, kAngle, kNumber},
    {"tan", [](double x) { return std::tan(x); }, kAngle, kNumber},
    {"asin", [](double x) { return std::asin(x); }, kNumber, kAngle},
    {"acos", [](double x) { return std::acos(x); }, kNumber, kAngle},
    {"atan", [](double x) { return std::atan(x); }, kNumber, kAngle},
    {"sinh", [](double x) { return std::sinh(x); }, kNumber, kNumber},
    {"cosh", [](double x) { return std::cosh(x); }, kNumber, kNumber},
    {"tanh", [](double x) { return std::tanh(x); }, kNumber, kNumber},
    {"exp", [](double x) { return std::exp(x); }, kNumber, kNumber},
    {"log", [](double x) { return std::log(x); }, kNumber, kNumber},
    {"log10", [](double x) { return std::log10(x); }, kNumber, kNumber},
}};

Quantity extreme(std::span<const Quantity> arguments, bool greatest) {
  Quantity best = arguments.front();
  for (const Quantity& argument : arguments) {
    require_alike(best, argument, "compares");
    if ((argument.value > best.value) == greatest) best = argument;
  }
  return best;
}

Quantity call(const std::string& name, std::span<const Quantity> arguments) {
  const auto first_of = [&](std::size_t count) {
    if (arguments.size() == count) return arguments.front();
    throw Refusal("bad-expression", fmt::format("{} takes {}", name, count == 1 ? "one value" : "two values"));
  };
  if (name == "min" || name == "max") return extreme(arguments, name == "max");
  if (name == "abs") return {std::abs(first_of(1).value), arguments[0].dimension};
  if (name == "sqrt") return {std::sqrt(first_of(1).value), power(arguments[0].dimension, 0.5)};
  if (name == "atan2") {
    const Quantity y = first_of(2);
    require_alike(y, arguments[1], "compares");
    return {std::atan2(y.value, arguments[1].value), kAngle};
  }
  for (const Function& function : kFunctions) {
    if (function.name != name) continue;
    const Quantity x = first_of(1);
    if (x.dimension == function.takes) return {function.value(x.value), function.gives};
    throw Refusal("wrong-dimension",
                  fmt::format("{} takes {}{}, not {}", name, describe(function.takes),
                              function.takes == kAngle ? " with its unit (30 deg, x*rad)" : "", describe(x.dimension)));
  }
  std::vector<std::string> known{"min", "max", "abs", "sqrt", "atan2"};
  for (const Function& function : kFunctions) known.emplace_back(function.name);
  throw Refusal("unknown-name", fmt::format("there is no function '{}'{}", name, suggestion(name, known)));
}

Quantity built_in(const Expression::Step& step) {
  if (step.value) return *step.value;
  throw Refusal("unknown-name", fmt::format("'{}' is unknown{}", step.name, suggestion(step.name, unit_names())));
}

using Step = Expression::Step;

// A value on the stack, and what is known of where it came from.
struct Operand {
  Quantity quantity;
  bool bare = false;       // a factor of it has no unit, and so may stand for any
  bool is_unit = false;    // it gives a bare number its unit: the "cm^2" of "3 cm^2"
  bool is_result = false;  // it uses a dotted path, whose dimension is never in doubt
  bool has_pi = false;

  [[nodiscard]] bool takes_any_unit() const { return bare && !is_result && quantity.dimension == kNumber; }
};

// The study's units are coherent, so a bare product takes the product of its factors' units, whatever they are.
Quantity with_unit(const Operand& bare, const Dimension& dimension, const Units& units) {
  const double number = bare.quantity.value;
  if (dimension == kDensity) {
    throw Refusal("unit-missing", fmt::format("a density needs its unit, as in \"{:g} {}\"", number,
                                              number < 25 ? "g/cm^3" : "kg/m^3"));
  }
  if (dimension == kAngle && bare.has_pi) {
    throw Refusal("unit-missing", "a bare angle is in degrees, but pi suggests radians; write *rad or *deg after it");
  }
  if (dimension == kAngularSpeed && bare.has_pi) {
    throw Refusal("unit-missing", "a bare speed is in rpm, but pi suggests radians; write *rad/s or *rpm after it");
  }
  return {number * units.size(dimension), dimension};
}

// Gives the bare ones among values that are added or compared the dimension of the others.
void share_unit(std::span<Operand> operands, const Units* units) {
  const auto known = std::ranges::find_if(operands, [](const Operand& o) { return o.quantity.dimension != kNumber; });
  if (units == nullptr || known == operands.end()) return;
  for (Operand& operand : operands) {
    if (operand.takes_any_unit()) operand = {with_unit(operand, known->quantity.dimension, *units), known->bare};
  }
}

Operand leaf(const Step& step, const Names& names) {
  std::optional<Quantity> named;
  if (names && step.kind == Step::Kind::name) named = names(step.name);
  const Quantity value = named ? *named : built_in(step);
  const bool pure = value.dimension == kNumber;
  return {value, pure, !named && !pure, step.name.find('.') != std::string::npos,
          !named && pure && step.kind == Step::Kind::name};
}

Operand combine(const Step& step, std::span<Operand> operands, const Units* units) {
  const std::string& name = step.name;
  if (name == "+" || name == "-" || name == "min" || name == "max" || name == "atan2") share_unit(operands, units);
  const auto any = [&](bool Operand::*flag) { return std::ranges::any_of(operands, flag); };
  Operand result{{}, any(&Operand::bare), false, any(&Operand::is_result), any(&Operand::has_pi)};
  if (step.kind == Step::Kind::operation) {
    result.quantity = operate(name.front(), operands[0].quantity, operands[1].quantity);
    if (name == "^") {
      result.bare = operands[0].bare;
      result.is_unit = operands[0].is_unit;
    } else if (operands[1].is_unit) {
      result.bare = result.has_pi = false;
    }
    return result;
  }
  std::vector<Quantity> arguments;
  for (const Operand& operand : operands) arguments.push_back(operand.quantity);
  result.quantity = call(name, arguments);
  if (name == "sin" || name == "cos" || name == "tan") {
    result.bare = true;
    result.has_pi = false;
  }
  return result;
}

Operand run(const std::vector<Step>& steps, const std::string& text, const Names& names, const Units* units) {
  std::vector<Operand> stack;
  try {
    for (const Step& step : steps) {
      const std::size_t count = step.kind == Step::Kind::operation ? 2 : step.arguments;
      const Operand result = count == 0 ? leaf(step, names) : combine(step, std::span(stack).last(count), units);
      // A result may be infinite, as a safety factor is without any stress.
      if (std::isnan(result.quantity.value) || (std::isinf(result.quantity.value) && !result.is_result)) {
        throw Refusal("bad-expression", "'" + step.name + "' has no finite value here");
      }
      stack.resize(stack.size() - count);
      stack.push_back(result);
    }
  } catch (const Refusal& refusal) {
    throw quoting(refusal, text);
  }
  return stack.back();
}

// For a product such as "w*L", of a bare parameter and one with a unit.
std::string_view bare_factor_hint(const Operand& operand, const std::vector<Step>& steps) {
  const bool has_name = std::ranges::count(steps, Step::Kind::name, &Step::kind) > 0;
  return has_name && operand.bare && !operand.is_result && operand.quantity.dimension != kNumber
             ? "; a bare number that multiplies a quantity is only a factor, so give each parameter its unit"
             : "";
}

}  // namespace

Expression::Expression(std::string_view text) : text_(trimmed(text)) {
  limits::kExpressionBytes.check(text_.size(), "the expression");
  try {
    steps_ = parse_expression(text_);
  } catch (const Refusal& refusal) {
    throw quoting(refusal, text_);
  }
}

Quantity Expression::evaluate(const Names& names) const { return run(steps_, text_, names, nullptr).quantity; }

Quantity Expression::evaluate(const Units& units, const Names& names) const {
  return run(steps_, text_, names, &units).quantity;
}

std::pair<Quantity, Quantity> Expression::evaluate_beside(const Expression& other, const Units& units,
                                                          const Names& names) const {
  std::array<Operand, 2> sides{run(steps_, text_, names, &units), run(other.steps_, other.text_, names, &units)};
  share_unit(sides, &units);
  const Quantity& left = sides[0].quantity;
  const Quantity& right = sides[1].quantity;
  if (left.dimension == right.dimension) return {left, right};
  throw Refusal("wrong-dimension",
                fmt::format("'{}' is {}, but '{}' is {}{}", text_, describe(left.dimension), other.text_,
                            describe(right.dimension), bare_factor_hint(sides[1], other.steps_)));
}

double Expression::evaluate_as(const Dimension& dimension, const Units& units, const Names& names) const {
  const Operand result = run(steps_, text_, names, &units);
  if (result.quantity.dimension == dimension) return result.quantity.value;
  if (result.takes_any_unit()) return with_unit(result, dimension, units).value;
  throw Refusal("wrong-dimension", fmt::format("'{}' is {}, not {}{}", text_, describe(result.quantity.dimension),
                                               describe(dimension), bare_factor_hint(result, steps_)));
}

std::vector<std::string> Expression::names() const {
  std::vector<std::string> names;
  for (const Step& step : steps_) {
    if (step.kind == Step::Kind::name) names.push_back(step.name);
  }
  return names;
}

}  // namespace guldin
