#include "study/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "core/expression.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

// Look-alikes that expressions take for letters, so that a table may be named "top-chord" or "top chord".
constexpr std::string_view kHyphen = "‑";
constexpr std::string_view kSpace = "␣";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string with_plain_names(std::string text, const Results& results) {
  for (const Topic& topic : results.topics) {
    if (topic.name.find_first_of("- ") == std::string::npos) continue;
    const std::string path = topic.kind + "." + replaced(replaced(topic.name, "-", kHyphen), " ", kSpace) + ".";
    text = replaced(replaced(text, topic.path() + ".", path), fmt::format("{}.\"{}\".", topic.kind, topic.name), path);
  }
  return text;
}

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

// Null if the result is, or lies below one that is.
const Value& result_at(const std::string& path, const Value& root) {
  const Value* value = &root;
  std::string prefix;
  for (const std::string_view key : split(path, '.')) {
    const Value* next = value->find(key);
    if (next == nullptr) {
      throw Refusal("unknown-name",
                    fmt::format("there is no result '{}{}'{}", prefix, key, choices(*value, prefix, key)));
    }
    value = next;
    if (value->as<std::monostate>() != nullptr) break;
    prefix += std::string(key) + ".";
  }
  return *value;
}

struct NullResult {
  std::string path;
};

// Throws NullResult.
std::optional<Quantity> look_up(std::string_view name, const Results& results) {
  const std::string path = replaced(replaced(std::string(name), kHyphen, "-"), kSpace, " ");
  const bool is_path = path.find('.') != std::string::npos;
  if (!is_path && results.values.find("parameters." + path) == nullptr) {
    if (path == "pi" || path == "π" || find_unit(path)) return std::nullopt;
    const Value* parameters = results.values.find("parameters");
    throw Refusal("unknown-name",
                  fmt::format("'{}' is no parameter, and a result needs its whole path, such as section.NAME.area{}",
                              path, parameters != nullptr ? choices(*parameters, "", path) : ""));
  }
  const Value& value = result_at(is_path ? path : "parameters." + path, results.values);
  if (const auto* quantity = value.as<Quantity>()) return *quantity;
  if (const auto* count = value.as<std::int64_t>()) return Quantity{static_cast<double>(*count), kNumber};
  if (value.as<std::monostate>() != nullptr) throw NullResult{path};
  throw Refusal("wrong-type", fmt::format("'{}' is not a number{}", path, choices(value, path + ".", "")));
}

}  // namespace

Comparison compare(std::string_view text, const Results& results) {
  const std::string plain = replaced(replaced(with_plain_names(std::string(text), results), "≤", "<="), "≥", ">=");
  const std::size_t at = plain.find_first_of("<>=!");
  if (at == std::string::npos) throw Refusal("bad-expression", fmt::format("'{}' compares nothing", text));
  const std::size_t end = std::min(plain.find_first_not_of("<>=", at + 1), plain.size());
  if (plain.find_first_of("<>=", end) != std::string::npos) {
    throw Refusal("bad-expression", fmt::format("'{}' has several comparisons; give each a table of its own", text));
  }
  Comparison comparison;
  std::string& sign = comparison.sign;
  sign = replaced(plain.substr(at, end - at), "==", "=");
  if (sign != "<" && sign != "<=" && sign != "=" && sign != ">=" && sign != ">") {
    throw Refusal("bad-expression", fmt::format("'{}' is not one of <, <=, =, >= and >", sign));
  }
  Expression left(plain.substr(0, at));
  Expression right(plain.substr(end));

  bool uses_result = false;
  const Names names = [&](std::string_view name) {
    uses_result = uses_result || name.find('.') != std::string_view::npos;
    return look_up(name, results);
  };
  try {
    std::ignore = left.evaluate(results.units, names);
    const bool on_left = std::exchange(uses_result, false);
    std::ignore = right.evaluate(results.units, names);
    if (uses_result && !on_left) {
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

}  // namespace guldin
