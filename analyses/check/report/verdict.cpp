#include "analyses/check/report/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/check/reliability.hpp"
#include "analyses/cut/result.hpp"
#include "report/layout.hpp"

namespace guldin {
namespace {

template <class T>
T plain_at(const Value& value, std::string_view path) {
  const Value* found = value.find(path);
  return found != nullptr && found->as<T>() != nullptr ? *found->as<T>() : T{};
}

bool falls(const Value& solved) { return solved.text("statics.status") == "no-equilibrium"; }

const char* why_it_falls(const Value& solved) {
  const std::string failure = solved.text("statics.failure");
  if (failure == "mechanism") return "it is a mechanism";
  if (failure == "slip") return "it slips";
  if (failure == "tip") return "it tips";
  if (failure == "lift-off") return "it lifts off";
  if (failure == "slack") return "a cable goes slack";
  if (failure == "buckling") return "it buckles";
  if (failure == "unstable") return "it rolls over";
  return "the loads are not held";
}

// Of the members and the cuts: under the combinations, or else under all loads. Unknown ones are passed over.
double least_safety_factor(const Results& results) {
  const Value& all = results.values;
  double least = least_cut_safety_factor(results);
  const auto add = [&least](const Value& solved) {
    for (const Field& one : fields_at(solved, "member")) least = std::fmin(least, one.value.number("safety_factor"));
  };
  const Value::Fields& combinations = fields_at(all, "combination");
  if (combinations.empty()) add(all);
  for (const Field& combination : combinations) add(combination.value);
  return least;
}

}  // namespace

std::string nominal_remark(const Results& results) {
  return results.warnings.has("nominal") ? " (nominal stresses)" : "";
}

Verdict verdict_of(const Results& results) {
  const Value& all = results.values;
  if (falls(all)) return {fmt::format("✗ No equilibrium: {}", why_it_falls(all)), "bad"};
  for (const auto& [name, own] : fields_at(all, "combination")) {
    if (falls(own)) return {fmt::format("✗ No equilibrium under {}: {}", name, why_it_falls(own)), "bad"};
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
  if (const double least = least_safety_factor(results); least < 1) {
    return {fmt::format("! It is overloaded: a safety factor is {}{}", rounded_text(least, 3), nominal), "caution"};
  }
  if (plain_at<std::int64_t>(all, "statics.mechanisms") > 0) {
    return {"! A mechanism, which these loads leave at rest", "caution"};
  }
  const std::string status = all.text("statics.status");
  if (status.empty() && count > 0) {
    return {count == 1 ? "✓ The check passed" : fmt::format("✓ All {} checks passed", count), "good"};
  }
  if (status.empty()) {
    return {all.find("resultant") != nullptr ? "No support yet: only the loads' resultant" : "Solved", "neutral"};
  }
  if (count == 0 && all.find("load") == nullptr && all.find("weight") == nullptr) {
    return {"It is held, and has no load yet", "neutral"};
  }
  const std::string stands = status == "indeterminate" ? "It stands (indeterminate)" : "It stands";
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
