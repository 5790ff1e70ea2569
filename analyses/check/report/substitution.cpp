#include "analyses/check/report/substitution.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <vector>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/read/result_names.hpp"

namespace guldin {
namespace {

struct NamedQuantity {
  std::string name;
  Quantity value;
};

bool continues_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.'; }

// The longest first, so that none is taken for the start of another.
std::vector<NamedQuantity> values_in(const std::string& plain, const Results& results, const std::string& combination) {
  std::vector<NamedQuantity> values;
  for (const std::string& name : Expression(plain).names()) {
    if (name.find('.') == std::string::npos && results.values.find("parameters." + name) == nullptr) continue;
    values.push_back({name, evaluate_over(name, results, combination).value});
  }
  std::ranges::stable_sort(values, std::greater{}, [](const NamedQuantity& one) { return one.name.size(); });
  return values;
}

// Brackets keep a sign or a unit from binding to an operator beside it; an argument of its own needs none.
bool stands_alone(std::string_view before, std::string_view after) {
  before = trimmed(before);
  after = trimmed(after);
  return (before.empty() || before.ends_with('(') || before.ends_with(',')) &&
         (after.empty() || after.starts_with(')') || after.starts_with(','));
}

std::string substituted(std::string_view rest, const std::vector<NamedQuantity>& values, const NumberStyle& style) {
  std::string text;
  while (!rest.empty()) {
    const auto is_next = [&](const NamedQuantity& one) {
      if (!rest.starts_with(one.name) || (!text.empty() && continues_name(text.back()))) return false;
      const std::string_view after = rest.substr(one.name.size());
      return after.empty() || !(continues_name(after.front()) || after.front() == '(');
    };
    const auto next = std::ranges::find_if(values, is_next);
    if (next == values.end()) {
      text += rest.front();
      rest.remove_prefix(1);
      continue;
    }
    rest.remove_prefix(next->name.size());
    const std::string number = quantity_text(next->value, style);
    const bool is_plain = next->value.dimension == kNumber && next->value.value >= 0;
    text += is_plain || stands_alone(text, rest) ? number : "(" + number + ")";
  }
  return text;
}

}  // namespace

std::string quantity_text(const Quantity& quantity, const NumberStyle& style) {
  return std::string(trimmed(style.with_unit(quantity)));
}

std::optional<std::string> with_numbers(std::string_view expression, const Results& results,
                                        const std::string& combination, const NumberStyle& style) try {
  const std::string plain = with_plain_names(trimmed(expression), results.values);
  const std::vector<NamedQuantity> values = values_in(plain, results, combination);
  const Quantity expected = evaluate_over(plain, results, combination).value;
  const Quantity found = Expression(substituted(plain, values, {results.units, 15})).evaluate(results.units, {});
  if (found.dimension != expected.dimension ||
      !(std::abs(found.value - expected.value) <= 1e-6 * std::abs(expected.value)))
    return std::nullopt;
  return substituted(plain, values, style);
} catch (const Refusal&) {
  // As with an infinite value, or a parameter that is named like a unit beside it.
  return std::nullopt;
}

}  // namespace guldin
