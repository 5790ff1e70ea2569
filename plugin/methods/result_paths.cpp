#include "plugin/methods/result_paths.hpp"

#include <algorithm>
#include <cmath>

namespace guldin {
namespace {

struct Number {
  std::string path;
  int depth = 0;  // the dots in its path
  double value = NAN;
};

// NOLINTNEXTLINE(misc-no-recursion): results are a few levels deep.
void collect(const Value& value, const std::string& path, int depth, std::vector<Number>& numbers) {
  if (const auto* fields = value.as<Value::Fields>()) {
    for (const Field& field : *fields) collect(field.value, path + "." + field.name, depth + 1, numbers);
  } else if (const auto* quantity = value.as<Quantity>()) {
    numbers.push_back({path, depth, quantity->value});
  } else if (value.as<std::int64_t>() != nullptr || value.as<std::monostate>() != nullptr) {
    numbers.push_back({path, depth});
  }
}

std::vector<Number> numbers_in(const Results& results) {
  std::vector<Number> numbers;
  const auto* tables = results.values.as<Value::Fields>();
  if (tables == nullptr) return numbers;
  for (const auto& [table, value] : *tables) {
    const bool is_offered = table != "check" && table != "model" && table != "timing" && table != "parameters";
    if (is_offered && value.as<Value::Fields>() != nullptr) collect(value, table, 0, numbers);
  }
  std::ranges::stable_sort(numbers, {}, &Number::depth);
  return numbers;
}

}  // namespace

std::vector<std::string> result_paths(const Results& results) {
  std::vector<std::string> paths;
  const Value* parameters = results.values.find("parameters");
  if (const auto* fields = parameters != nullptr ? parameters->as<Value::Fields>() : nullptr) {
    for (const Field& parameter : *fields) paths.push_back(parameter.name);
  }
  for (Number& number : numbers_in(results)) paths.push_back(std::move(number.path));
  return paths;
}

std::vector<std::string> safety_factor_paths(const Results& results) {
  std::vector<Number> factors = numbers_in(results);
  std::erase_if(factors, [](const Number& number) {
    return number.depth > 2 || !number.path.ends_with("safety_factor") || !std::isfinite(number.value);
  });
  std::ranges::stable_sort(factors, {}, &Number::value);
  std::vector<std::string> paths;
  paths.reserve(factors.size());
  for (Number& factor : factors) paths.push_back(std::move(factor.path));
  return paths;
}

}  // namespace guldin
