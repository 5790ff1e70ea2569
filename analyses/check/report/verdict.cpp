#include "analyses/check/report/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <span>
#include "analyses/check/reliability.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/elastic/result.hpp"
#include "analyses/statics/result.hpp"
#include "report/layout.hpp"

namespace guldin {
namespace {

const char* failure_text(Failure failure) {
  switch (failure) {
    case Failure::mechanism:
      return "it is a mechanism";
    case Failure::slip:
      return "it slips";
    case Failure::tip:
      return "it tips";
    case Failure::lift_off:
      return "it lifts off";
    case Failure::slack:
      return "a cable goes slack";
    case Failure::buckling:
      return "it buckles";
    case Failure::unstable:
      return "it rolls over";
    case Failure::none:
      break;
  }
  return "the loads are not held";
}

// Under the combinations, or else under all loads. Unknown ones are passed over.
double least_member_safety_factor(const StaticsResult& statics) {
  double least = kInfinity;
  for (const Loading& loading :
       statics.combinations.empty() ? std::span(&statics.all_loads, 1) : statics.combinations) {
    for (const MemberResult& member : loading.members) least = std::fmin(least, member.safety_factor);
  }
  return least;
}

double least_elastic_safety_factor(const Results& results) {
  double least = kInfinity;
  if (const ElasticResult* elastic = elastic_of(results)) {
    for (const ElasticLoading& loading : elastic->design_loadings()) {
      for (const ElasticFigures& part : loading.parts) least = std::fmin(least, part.safety_factor.value);
    }
  }
  return least;
}

}  // namespace

std::string nominal_remark(const Results& results) {
  return results.warnings.has("nominal") ? " (nominal stresses)" : "";
}

Verdict verdict_of(const Results& results) {
  static const StaticsResult no_structure;
  const StaticsResult& statics = statics_of(results) != nullptr ? *statics_of(results) : no_structure;
  for (const Loading* loading : statics.loadings()) {
    if (!loading->fails()) continue;
    return {fmt::format("✗ No equilibrium{}{}: {}", loading->combination.empty() ? "" : " under ", loading->combination,
                        failure_text(loading->diagnosis.value().failure)),
            "bad"};
  }
  const auto checks = results.all<CheckResult>();
  const std::size_t count = checks.size();
  const auto failed = std::ranges::count_if(checks, [](const auto& check) { return !check.second->passed; });
  const std::string nominal = nominal_remark(results);
  if (failed > 0) {
    return {(count == 1 ? "✗ The check failed" : fmt::format("✗ {} of {} checks failed", failed, count)) + nominal,
            "bad"};
  }
  if (warning_failing_all_checks(results) != nullptr) return {"✗ It balances, but is unstable", "bad"};
  const double least = std::min(
      {least_member_safety_factor(statics), least_cut_safety_factor(results), least_elastic_safety_factor(results)});
  if (least < 1) {
    return {fmt::format("! It is overloaded: a safety factor is {}{}", rounded_text(least, 3), nominal), "caution"};
  }
  const Loading& all = statics.all_loads;
  if (!all.diagnosis && count > 0) {
    return {count == 1 ? "✓ The check passed" : fmt::format("✓ All {} checks passed", count), "good"};
  }
  if (!all.diagnosis) return {all.resultant ? "No support yet: only the loads' resultant" : "Solved", "neutral"};
  if (all.diagnosis->mechanisms > 0) return {"! A mechanism, which these loads leave at rest", "caution"};
  if (count == 0 && all.loads.empty() && all.weights.empty()) return {"It is held, and has no load yet", "neutral"};
  const std::string stands = all.diagnosis->status == Status::indeterminate ? "It stands (indeterminate)" : "It stands";
  if (count == 0) return {stands + ", but nothing is checked" + nominal, "neutral"};
  return {fmt::format("✓ {}, and {} passed{}", stands, count == 1 ? "the check" : fmt::format("all {} checks", count),
                      nominal),
          "good"};
}

std::string margin_text(const CheckResult& check) {
  const double percent = 100 * check.margin;
  return !std::isfinite(percent) ? "" : (percent > 0 ? "+" : "") + rounded_text(percent, 3);
}

std::map<std::string, std::string> margin_texts(const Results& results) {
  std::map<std::string, std::string> texts;
  for (const auto& [topic, check] : results.all<CheckResult>()) {
    if (const std::string text = margin_text(*check); !text.empty()) texts[topic->name] = text + " %";
  }
  return texts;
}

}  // namespace guldin
