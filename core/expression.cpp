#include "core/expression.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <span>

#include "core/diagnostics.hpp"
#include "core/expression_parser.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

Refusal quoting(const Refusal& refusal, std::string_view text) {
  return {refusal.code(), fmt::format("cannot read '{}': {}", text, refusal.cause())};
}

void require_alike(const Quantity& a, const Quantity& b, std::string_view verb) {
  if (a.dimension == b.dimension) return;
  throw Refusal("wrong-dimension", fmt::format("it {} {} and {}", verb, describe(a.dimension), describe(b.dimension)));
}

// Powers are rounded to the nearest 1/5040 if they are that close, so that the cube root of a volume is a length.
Dimension rounded(Dimension dimension) {
  for (double* exponent : {&dimension.length, &dimension.mass, &dimension.force, &dimension.angle}) {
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

Quantity look_up(const Expression::Step& step, const Names& names) {
  if (names && step.kind == Expression::Step::Kind::name) {
    if (const std::optional<Quantity> value = names(step.name)) return *value;
  }
  if (step.value) return *step.value;
  throw Refusal("unknown-name", fmt::format("'{}' is unknown{}", step.name, suggestion(step.name, unit_names())));
}

}  // namespace

Expression::Expression(std::string_view text) : text_(trimmed(text)) {
  try {
    steps_ = parse_expression(text_);
  } catch (const Refusal& refusal) {
    throw quoting(refusal, text_);
  }
}

Quantity Expression::evaluate(const Names& names) const {
  std::vector<Quantity> stack;
  try {
    for (const Step& step : steps_) {
      Quantity result;
      if (step.kind == Step::Kind::operation) {
        result = operate(step.name.front(), stack[stack.size() - 2], stack.back());
        stack.resize(stack.size() - 2);
      } else if (step.kind == Step::Kind::function) {
        result = call(step.name, std::span(stack).last(step.arguments));
        stack.resize(stack.size() - step.arguments);
      } else {
        result = look_up(step, names);
      }
      if (!std::isfinite(result.value)) throw Refusal("bad-expression", "'" + step.name + "' has no finite value here");
      stack.push_back(result);
    }
  } catch (const Refusal& refusal) {
    throw quoting(refusal, text_);
  }
  return stack.back();
}

double Expression::evaluate_as(const Dimension& dimension, const Units& units, const Names& names) const {
  const Quantity quantity = evaluate(names);
  if (quantity.dimension == dimension) return quantity.value;
  if (quantity.dimension != kNumber) {
    throw Refusal("wrong-dimension",
                  fmt::format("'{}' is {}, not {}", text_, describe(quantity.dimension), describe(dimension)));
  }
  if (dimension == kDensity) {
    throw Refusal("unit-missing", fmt::format("a density needs its unit, as in \"{} {}\"", text_,
                                              quantity.value < 25 ? "g/cm^3" : "kg/m^3"));
  }
  return quantity.value * units.size(dimension);
}

}  // namespace guldin
