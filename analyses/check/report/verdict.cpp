#include "analyses/check/report/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "analyses/check/reliability.hpp"
#include "analyses/check/report/weight_verdict.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "analyses/elastic/warnings.hpp"
#include "analyses/statics/result.hpp"
#include "report/layout.hpp"
#include "study/results/result_path.hpp"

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

// The least safety factor of the elastic parts, with its error and its place; without any, the peak stress.
struct WeakestPlace {
  double factor = kInfinity;
  std::string text{};
};

WeakestPlace weakest_place(const Results& results) {
  const ElasticResult* elastic = elastic_of(results);
  if (elastic == nullptr) return {};
  const ElasticLoading* loading = &governing_loading(*elastic);
  const ElasticFigures* worst = &loading->whole;
  for (const ElasticLoading& one : elastic->design_loadings()) {
    for (const ElasticFigures& part : one.parts) {
      if (!(part.safety_factor.value <= std::fmin(worst->safety_factor.value, kInfinity))) continue;
      loading = &one;
      worst = &part;
    }
  }
  const bool has_factor = std::isfinite(worst->safety_factor.value);
  const Estimated& figure = has_factor ? worst->safety_factor : loading->whole.von_mises;
  if (!figure.at || !(figure.value > 0)) return {};
  Box3 box;
  for (const Vec3& node : loading->field->nodes->positions) box.add(node);
  const NumberStyle style(results.units, 3);
  const bool is_doubtful = std::ranges::any_of(results.warnings.list(), [](const Warning& warning) {
    const std::string table(ResultPath(warning.path).key(0));
    return warning.kind->effect == WarningEffect::voids && warning.kind != &warning::kCoarse &&
           (table == "elastic" || table == "model");
  });
  return {
      has_factor ? figure.value : kInfinity,
      fmt::format("{} {} ± {} %{}{} at {} {}{}{}{}", has_factor ? "safety factor" : "peak stress",
                  estimate_text(style, figure, has_factor ? kNumber : kStress), error_cell(figure.error).text,
                  is_doubtful ? " (in doubt)" : "", has_factor && loading->parts.size() > 1 ? " in " + worst->name : "",
                  place_text(style, *figure.at, norm(box.size())), results.units.symbol(kLength),
                  peak_is_hot_spot(*loading) && figure.at == loading->whole.von_mises.at ? ", a hot spot" : "",
                  loading->combination.empty() ? "" : ", under ", loading->combination)};
}

// Nothing if all pass.
std::optional<Verdict> verdict_on_checks(const Results& results) {
  const auto checks = results.all<CheckResult>();
  std::size_t failed = 0;
  std::size_t unknown = 0;
  for (const auto& [topic, check] : checks) {
    if (!check->passed) ++(check->reason ? unknown : failed);
  }
  const auto some = [&](std::size_t count) {
    return checks.size() == 1 ? "The check" : fmt::format("{} of {} checks", count, checks.size());
  };
  if (failed > 0) return Verdict{"✗ " + some(failed) + " failed" + nominal_remark(results), "bad"};
  if (warning_failing_all_checks(results) != nullptr) return Verdict{"✗ It balances, but is unstable", "bad"};
  if (unknown > 0) return Verdict{"? " + some(unknown) + " cannot be known", "bad", true};
  return std::nullopt;
}

// Where all checks pass.
Verdict verdict_on_standing(const Results& results, const Loading& all) {
  const std::size_t count = results.all<CheckResult>().size();
  if (!all.diagnosis && count > 0) {
    return {count == 1 ? "✓ The check passed" : fmt::format("✓ All {} checks passed", count), "good"};
  }
  if (!all.diagnosis) return {all.resultant ? "No support yet: only the loads' resultant" : "Solved", "neutral"};
  if (all.diagnosis->mechanisms > 0) return {"! A mechanism, which these loads leave at rest", "caution"};
  if (count == 0 && all.loads.empty() && all.weights.empty()) return {"It is held, and has no load yet", "neutral"};
  const bool is_unsolved = all.diagnosis->status == Status::indeterminate && elastic_of(results) == nullptr;
  const std::string stands = is_unsolved ? "It stands (indeterminate)" : "It stands";
  if (count == 0) return {stands + ", but nothing is checked" + nominal_remark(results), "neutral"};
  return {fmt::format("✓ {}, and {} passed{}", stands, count == 1 ? "the check" : fmt::format("all {} checks", count),
                      nominal_remark(results)),
          "good"};
}

Verdict with_weight_figures(Verdict verdict, const Results& results) {
  const std::string figures = weight_figures(results);
  if (!figures.empty()) verdict.text += (verdict.text.find(':') == std::string::npos ? ": " : "; ") + figures;
  return verdict;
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
  if (const std::optional<Verdict> verdict = verdict_on_upsets(results)) return *verdict;
  const WeakestPlace weakest = weakest_place(results);
  const double of_members = least_member_safety_factor(statics);
  const auto with_weakest = [&](Verdict verdict) {
    if (weakest.text.empty()) return statics.all_loads.diagnosis ? verdict : with_weight_figures(verdict, results);
    verdict.text += ": " + weakest.text;
    if (of_members < weakest.factor && std::isfinite(weakest.factor))
      verdict.text += fmt::format("; a member has {}", rounded_text(of_members, 3));
    return verdict;
  };
  if (results.warnings.has("coarse")) return with_weakest({"? First figures", "bad", true});
  if (const std::optional<Verdict> verdict = verdict_on_checks(results)) return with_weakest(*verdict);
  const double of_others = std::min(of_members, least_cut_safety_factor(results));
  if (weakest.factor < 1) return with_weakest({"! It is overloaded", "caution"});
  if (of_others < 1) {
    return {
        fmt::format("! It is overloaded: a safety factor is {}{}", rounded_text(of_others, 3), nominal_remark(results)),
        "caution"};
  }
  if (has_capsized(results)) return with_weakest({"! It is not stable as it is drawn", "caution"});
  return with_weakest(verdict_on_standing(results, statics.all_loads));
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
