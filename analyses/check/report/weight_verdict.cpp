#include "analyses/check/report/weight_verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "analyses/balance/result.hpp"
#include "analyses/float/result.hpp"
#include "analyses/float/warnings.hpp"
#include "analyses/lift/result.hpp"
#include "analyses/lift/warnings.hpp"
#include "analyses/liquid/result.hpp"
#include "analyses/tipping/result.hpp"
#include "report/numbers.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostFigures = 4;
constexpr double kLevel = 1e-6;  // a lesser tilt is not worth a word

std::string degrees(const NumberStyle& style, double angle) { return style.cell({angle, kAngle}).text + "°"; }

std::string tilt_text(const NumberStyle& style, double tilt) {
  return tilt > kLevel ? ", tilted by " + degrees(style, tilt) : "";
}

std::string figure_of(const NumberStyle& style, const BalanceResult& rotor) {
  return "the static unbalance is " + style.with_unit({rotor.unbalance, kMass * kLength}) +
         (rotor.couple > 0 ? " and the couple " + style.with_unit({rotor.couple, kMassMoment}) : "");
}

std::string figure_of(const NumberStyle& style, const TippingResult& body) {
  return "it tips at " + degrees(style, body.angle);
}

std::string figure_of(const NumberStyle& style, const LiftResult& lift) {
  return "it hangs with up to " + style.with_unit({lift.tension_max(), kForce}) + " in a leg" +
         tilt_text(style, lift.tilt);
}

std::string figure_of(const NumberStyle& style, const FloatResult& body) {
  return "it floats at a draught of " + style.with_unit({body.draught, kLength}) + tilt_text(style, body.tilt);
}

std::string figure_of(const NumberStyle& style, const LiquidResult& liquid) {
  return "the liquid weighs " + style.with_unit({liquid.mass(), kMass});
}

// Several of one table are told apart by their names.
template <class Result>
void add_figures(const Results& results, std::vector<std::string>& figures) {
  const NumberStyle style(results.units, 4);
  const auto all = results.all<Result>();
  for (const auto& [topic, result] : all) {
    figures.push_back(figure_of(style, *result) + (all.size() > 1 ? " (" + topic->name + ")" : ""));
  }
}

}  // namespace

std::optional<Verdict> verdict_on_upsets(const Results& results) {
  for (const auto& [topic, body] : results.all<TippingResult>()) {
    if (!body->stable()) return Verdict{"✗ It tips over as it stands", "bad"};
  }
  if (results.warnings.has(warning::kRollsOver.code)) return Verdict{"✗ It rolls over in its sling", "bad"};
  if (results.warnings.has(warning::kSwamped.code)) return Verdict{"✗ It is swamped", "bad"};
  return std::nullopt;
}

bool has_capsized(const Results& results) { return results.warnings.has(warning::kUnstableAsDrawn.code); }

std::string weight_figures(const Results& results) {
  std::vector<std::string> figures;
  add_figures<BalanceResult>(results, figures);
  add_figures<TippingResult>(results, figures);
  add_figures<LiftResult>(results, figures);
  add_figures<FloatResult>(results, figures);
  // The model shows the liquid in it, which these figures cannot count.
  if (!results.all<LiquidResult>().empty() && !figures.empty()) figures.front().insert(0, "without the liquid, ");
  add_figures<LiquidResult>(results, figures);
  std::string text;
  for (std::size_t i = 0; i < std::min(figures.size(), kMostFigures); ++i) text += (i > 0 ? "; " : "") + figures[i];
  return figures.size() > kMostFigures ? text + "; …" : text;
}

}  // namespace guldin
