#include <cmath>
#include <utility>

#include "analyses/check/reliability.hpp"
#include "analyses/check/request.hpp"
#include "analyses/check/result.hpp"
#include "analyses/check/warnings.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/results/result_path.hpp"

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
  const Value::Fields& combinations = fields_at(evaluation.results.values, kCombination);
  CheckOutcome worst = outcome_of(request, combinations.empty() ? "" : combinations.front().name, evaluation);
  for (std::size_t i = 1; i < combinations.size() && worst.comparison.reads_combination; ++i) {
    CheckOutcome outcome = outcome_of(request, combinations[i].name, evaluation);
    if (outcome.rank() < worst.rank()) worst = std::move(outcome);
  }
  return worst;
}

}  // namespace

void solve_check(const CheckRequest& request, Evaluation& evaluation) {
  const CheckOutcome outcome = worst_outcome(request, evaluation);
  const Quantity& value = outcome.comparison.value;
  CheckResult check{request.that,
                    outcome.passed(),
                    value,
                    outcome.comparison.limit,
                    outcome.margin(),
                    {outcome.reserve, value.dimension},
                    {},
                    {}};
  if (outcome.comparison.reads_combination) check.governing = outcome.combination;
  if (!outcome.doubt.empty()) check.reason = outcome.doubt;
  Results& results = evaluation.results;
  if (!outcome.doubt.empty()) results.warnings.add(warning::kCheckUnknown, "it fails because " + outcome.doubt);
  results.structs.add("check." + request.name, ResultsRead{outcome.comparison.reads});
  results.passed = results.passed && outcome.passed();
  results.add({"check", request.name, request.that}, check_fields()(check), check);
}

}  // namespace guldin
