#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/check/reliability.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// Sides this close count as equal, so that round-off never fails a design that just meets its limit.
constexpr double kEqual = 1e-9;

// A check under one combination, or in a study that has none.
struct CheckOutcome {
  std::string combination;
  Comparison comparison;
  std::string doubt;
  double reserve = 0;

  [[nodiscard]] double margin() const { return reserve / std::abs(comparison.limit.value); }
  [[nodiscard]] bool holds() const { return comparison.sign.back() == '=' ? reserve >= 0 : reserve > 0; }
  [[nodiscard]] bool passed() const { return doubt.empty() && holds(); }

  // The worst has the least: an unknown value, then one beyond its limit, then one in doubt, and among these the least
  // margin.
  [[nodiscard]] std::pair<int, double> rank() const {
    if (std::isnan(reserve)) return {0, 0};
    if (holds() && doubt.empty()) return {3, comparison.limit.value == 0 ? reserve : margin()};
    return {holds() ? 2 : 1, comparison.limit.value == 0 ? reserve : margin()};
  }
};

CheckOutcome outcome_of(const CheckRequest& request, const std::string& combination, Evaluation& evaluation) {
  CheckOutcome outcome{combination, compare(request.that, evaluation.results, combination), {}};
  const Comparison& comparison = outcome.comparison;
  if (comparison.sign == "=") {
    throw Refusal("bad-expression", "a check takes <=, >=, < or >; for equality, write abs(a - b) <= tolerance");
  }
  outcome.doubt = doubt_about(comparison, evaluation.study, evaluation.inputs, evaluation.results);
  const double value = comparison.value.value;
  const double limit = comparison.limit.value;
  outcome.reserve = comparison.sign.front() == '>' ? value - limit : limit - value;
  if (std::isfinite(limit) && std::abs(outcome.reserve) <= kEqual * std::abs(limit)) outcome.reserve = 0;
  return outcome;
}

CheckOutcome worst_outcome(const CheckRequest& request, Evaluation& evaluation) {
  const std::optional<StaticsRequest>& statics = evaluation.study.statics;
  if (!statics || statics->combinations.empty()) return outcome_of(request, "", evaluation);
  CheckOutcome worst = outcome_of(request, statics->combinations.front().name, evaluation);
  for (std::size_t i = 1; i < statics->combinations.size() && worst.comparison.reads_combination; ++i) {
    CheckOutcome outcome = outcome_of(request, statics->combinations[i].name, evaluation);
    if (outcome.rank() < worst.rank()) worst = std::move(outcome);
  }
  return worst;
}

}  // namespace

void answer(const CheckRequest& request, Evaluation& evaluation) {
  const CheckOutcome outcome = worst_outcome(request, evaluation);
  const Quantity& value = outcome.comparison.value;
  Value check;
  check["that"] = request.that;
  check["passed"] = Value::truth(outcome.passed());
  check["value"] = value.value == kInfinity ? Value::unbounded() : Value(value);
  check["limit"] = outcome.comparison.limit;
  check["margin"] = Quantity{outcome.margin(), kNumber};
  check["reserve"] = Quantity{outcome.reserve, value.dimension};
  if (outcome.comparison.reads_combination) check["governing"] = outcome.combination;
  if (!outcome.doubt.empty()) check["reason"] = outcome.doubt;
  Results& results = evaluation.results;
  if (const std::string path = "check." + request.name; !outcome.doubt.empty()) {
    results.warnings.add("check-unknown", path + ": it fails because " + outcome.doubt, path);
  }
  results.passed = results.passed && outcome.passed();
  results.add({"check", request.name, request.that}, std::move(check));
}

}  // namespace guldin
