#include "study/evaluate/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <tuple>
#include <utility>
#include <vector>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/read/result_names.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

// "; did you mean …?", or what there is to choose from.
std::string choices(const Value& parent, const std::string& prefix, std::string_view key) {
  std::vector<std::string> names;
  if (const auto* fields = parent.as<Value::Fields>()) {
    for (const Field& field : *fields) names.push_back(field.name);
  }
  if (const auto* items = parent.as<Value::List>())
    return fmt::format("; the list has {} items, counted from 0", items->size());
  const std::string nearest = nearest_spelling(key, names);
  if (!nearest.empty()) return fmt::format("; did you mean '{}{}'?", prefix, nearest);
  return names.empty() ? "" : "; there are " + listed(names, 12);
}

// Refuses a path that leads to no result, unless it lies below one that is null.
void require_result(const std::string& path, const Value& root) {
  const Value* value = &root;
  std::string prefix;
  for (const std::string_view key : split(path, '.')) {
    const Value* next = value->find(key);
    if (next == nullptr) {
      throw Refusal("unknown-name",
                    fmt::format("there is no result '{}{}'{}", prefix, key, choices(*value, prefix, key)));
    }
    value = next;
    if (value->as<std::monostate>() != nullptr) return;
    prefix += std::string(key) + ".";
  }
}

struct NullResult {
  std::string path;
};

// Gives expressions their parameters and results, and notes which results they read.
class ResultReader {
 public:
  ResultReader(const Results& results, const std::string& combination, Reading& reading)
      : values_(results.values), combination_(combination), reading_(reading) {}

  // Throws NullResult.
  std::optional<Quantity> operator()(std::string_view name) {
    const std::string path = original_path(name);
    if (path.find('.') == std::string::npos) return parameter(path);
    const bool is_combined =
        !combination_.empty() &&
        values_.find(in_combination(combination_, path.substr(0, path.find('.', path.find('.') + 1)))) != nullptr;
    reading_.reads_combination = reading_.reads_combination || is_combined;
    reading_.reads.push_back(is_combined ? in_combination(combination_, path) : path);
    const Value* value = values_.find(reading_.reads.back());
    if (value == nullptr) require_result(path, values_);
    if (value == nullptr || value->as<std::monostate>() != nullptr) throw NullResult{reading_.reads.back()};
    return number_of(*value, path);
  }

 private:
  [[nodiscard]] std::optional<Quantity> parameter(const std::string& name) const {
    if (const Value* value = values_.find("parameters." + name)) return number_of(*value, name);
    if (name == "pi" || name == "π" || find_unit(name)) return std::nullopt;
    const Value* parameters = values_.find("parameters");
    throw Refusal("unknown-name",
                  fmt::format("'{}' is no parameter, and a result needs its whole path, such as section.NAME.area{}",
                              name, parameters != nullptr ? choices(*parameters, "", name) : ""));
  }

  static Quantity number_of(const Value& value, const std::string& path) {
    if (const auto* quantity = value.as<Quantity>()) return *quantity;
    if (const auto* count = value.as<std::int64_t>()) return {static_cast<double>(*count), kNumber};
    throw Refusal("wrong-type", fmt::format("'{}' is not a number{}", path, choices(value, path + ".", "")));
  }

  const Value& values_;
  const std::string& combination_;
  Reading& reading_;
};

}  // namespace

Reading evaluate_over(std::string_view expression, const Results& results, const std::string& combination) {
  Reading reading;
  try {
    reading.value = Expression(with_plain_names(expression, results.values))
                        .evaluate(results.units, ResultReader(results, combination, reading));
  } catch (const NullResult& null) {
    reading.unknown = null.path;
    reading.value.value = std::numeric_limits<double>::quiet_NaN();
  }
  return reading;
}

Comparison compare(std::string_view text, const Results& results, const std::string& combination) {
  const std::string plain = replace_all(replace_all(with_plain_names(text, results.values), "≤", "<="), "≥", ">=");
  const std::size_t at = plain.find_first_of("<>=!");
  if (at == std::string::npos) throw Refusal("bad-expression", fmt::format("'{}' compares nothing", text));
  const std::size_t end = std::min(plain.find_first_not_of("<>=", at + 1), plain.size());
  if (plain.find_first_of("<>=", end) != std::string::npos) {
    throw Refusal("bad-expression", fmt::format("'{}' has several comparisons; give each a table of its own", text));
  }
  Comparison comparison;
  std::string& sign = comparison.sign;
  sign = replace_all(plain.substr(at, end - at), "==", "=");
  if (sign != "<" && sign != "<=" && sign != "=" && sign != ">=" && sign != ">") {
    throw Refusal("bad-expression", fmt::format("'{}' is not one of <, <=, =, >= and >", sign));
  }
  Expression left(plain.substr(0, at));
  Expression right(plain.substr(end));

  const Names names = ResultReader(results, combination, comparison);
  try {
    std::ignore = left.evaluate(results.units, names);
    const bool on_left = !comparison.reads.empty();
    std::ignore = right.evaluate(results.units, names);
    if (!on_left && !comparison.reads.empty()) {
      std::swap(left, right);
      if (sign != "=") sign.front() = sign.front() == '<' ? '>' : '<';
    }
    std::tie(comparison.value, comparison.limit) = left.evaluate_beside(right, results.units, names);
  } catch (const NullResult& null) {
    comparison.unknown = null.path;
    comparison.value.value = comparison.limit.value = std::numeric_limits<double>::quiet_NaN();
  }
  return comparison;
}

Value expression_value(const Quantity& value) { return value.value == kInfinity ? Value::unbounded() : Value(value); }

}  // namespace guldin
