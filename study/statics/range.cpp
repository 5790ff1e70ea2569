// The values of a parameter between which equilibrium holds.
#include <fmt/core.h>

#include <algorithm>

#include "core/interval_scan.hpp"
#include "core/text.hpp"
#include "statics/solve.hpp"
#include "study/answers.hpp"
#include "study/statics/assemble.hpp"

namespace guldin {
namespace {

// Stiffness has no say in whether equilibrium is possible, so a trial answers no section and no mass.
// Nothing if the study is refused at that value.
std::optional<Structure> structure_at(double value, const RangeRequest& request, const Evaluation& evaluation) {
  report(evaluation.progress, "finding the range of " + request.name);
  try {
    const Study study = request.study_at(value);
    Results unused;
    Evaluation trial{study, evaluation.inputs, evaluation.tolerance, evaluation.progress, unused};
    if (!study.statics) return std::nullopt;
    return assemble_rigid(*study.statics, trial).structure;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

Value name_of(Failure failure) {
  constexpr std::array kNames{"", "mechanism", "slip", "tip", "lift-off", "slack"};
  return failure == Failure::none ? Value() : Value(std::string(kNames.at(static_cast<std::size_t>(failure))));
}

}  // namespace

void answer(const RangeRequest& request, Evaluation& evaluation) {
  const std::optional<StaticsRequest>& statics = evaluation.study.statics;
  if (!statics || statics->asks_only_resultant()) {
    throw Refusal("no-statics", "a range is that of an equilibrium, and this study has no supports");
  }
  const Units& units = evaluation.study.units;
  const Dimension& dimension = request.start.dimension;
  const auto amount = [&](double x) {
    return std::string(trimmed(fmt::format("{:.6g} {}", units.express({x, dimension}), units.symbol(dimension))));
  };
  const auto excess = [&](double x) {
    const std::optional<Structure> structure = structure_at(x, request, evaluation);
    return structure ? imbalance(*structure) : kInfinity;
  };
  const double start = request.start.value;
  const std::vector<Interval> intervals = scan_for_intervals(excess, request.low, request.high, start);

  Warnings& warnings = evaluation.results.warnings;
  Value value;
  for (const char* name : {"min", "max", "min_limit", "max_limit"}) value[name] = Value();
  value["within"] = Value::List{Quantity{request.low, dimension}, Quantity{request.high, dimension}};
  if (intervals.empty()) {
    warnings.add("no-range", fmt::format("no value from {} to {} was found at which equilibrium holds",
                                         amount(request.low), amount(request.high)));
    return evaluation.results.add({"range", request.name, ""}, std::move(value));
  }
  const auto chosen = std::ranges::min_element(
      intervals, {}, [&](const Interval& each) { return std::max(each.low.at - start, start - each.high.at); });
  for (const auto& [name, end] : {std::pair{std::string("min"), chosen->low}, {"max", chosen->high}}) {
    value[name] = Quantity{end.at, dimension};
    if (!end.beyond) continue;
    if (const std::optional<Structure> structure = structure_at(*end.beyond, request, evaluation)) {
      value[name + "_limit"] = name_of(limit_of(*structure));
    } else {
      warnings.add("range-cut-short",
                   fmt::format("the range ends at {} because the study is refused beyond it", amount(end.at)));
    }
  }
  std::vector<std::string> others;
  for (const Interval& other : intervals) {
    if (&other != &*chosen) others.push_back(fmt::format("from {} to {}", amount(other.low.at), amount(other.high.at)));
  }
  if (!others.empty()) {
    warnings.add("several-ranges",
                 "this is the range nearest the stated value; equilibrium also holds " + listed(others, 4));
  }
  evaluation.results.add({"range", request.name, ""}, std::move(value));
}

}  // namespace guldin
