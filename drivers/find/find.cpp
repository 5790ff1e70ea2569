#include "drivers/find/find.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/check/reliability.hpp"
#include "analyses/check/result.hpp"
#include "analyses/section/solve.hpp"
#include "core/numerics/root_scan.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "drivers/find/keys.hpp"
#include "drivers/find/warnings.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/read/tables.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

const ResultFields<FindResult>& find_fields() {
  static const auto fields =
      ResultFields<FindResult>()
          .add(described("so_that", "the equation"), &FindResult::so_that)
          .add(described("value", "the value of the parameter, at which all other results are"), &FindResult::value);
  return fields;
}

Comparison equation_of(const FindRequest& find, const Results& results) {
  try {
    Comparison comparison = compare(find.so_that, results);
    if (comparison.sign != "=") throw Refusal("bad-expression", "'so_that' is an equation, with =");
    if (!comparison.unknown.empty()) throw Refusal("no-solution", comparison.unknown + " cannot be known");
    if (std::isinf(comparison.value.value - comparison.limit.value)) throw Refusal("no-solution", "a side is infinite");
    return comparison;
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), refusal.cause(), find.place);
  }
}

[[noreturn]] void refuse_unsolved(const FindRequest& find, const RootScan& scan, double closest, const Trial& trial) {
  const Results results = trial(closest, Extent::equations);
  const Comparison there = equation_of(find, results);
  const auto text = [&](double x) { return amount_text({x, find.start.dimension}, results.units); };
  const std::string why =
      scan.jumps.empty()
          ? fmt::format("it comes closest at {} = {}, with {} against {}", find.name, text(closest),
                        amount_text(there.value, results.units), amount_text(there.limit, results.units))
          : fmt::format("the sides jump past each other at {} = {}", find.name, text(scan.jumps.front()));
  throw Refusal(
      "no-solution",
      fmt::format("'{}' has no solution within {} to {}; {}", find.so_that, text(find.low), text(find.high), why),
      find.place);
}

}  // namespace

std::vector<FindRequest> read_finds(const StudyTable& top) {
  std::vector<FindRequest> finds;
  for (const Entry& entry : tables_of(top, "find")) {
    const StudyTable table = entry.table(find_table());
    finds.push_back({read_search(table), table["so_that"].text(), table["so_that"].results_named()});
  }
  return finds;
}

bool reads_slow_results(const FindRequest& find) {
  return std::ranges::any_of(find.reads, [](const std::string& text) {
    const ResultPath path(text);
    const auto has = [&](std::string_view key) { return std::ranges::count(path.keys, key) > 0; };
    if (has("section")) return std::ranges::any_of(torsion_result_names(), has);
    return has("elastic") || has("probe") || has("cut") || has("scan") || has("stress");
  });
}

Results solve_find(const FindRequest& find, const Trial& trial) {
  std::optional<Refusal> typical;  // that nearest the stated value, where the user expects the study to hold
  double typical_at = kInfinity;
  const auto equation = [&](double x) -> std::optional<Sides> {
    try {
      const Comparison comparison = equation_of(find, trial(x, Extent::equations));
      return Sides{comparison.value.value, comparison.limit.value};
    } catch (const Refusal& refusal) {
      const double distance =
          std::abs(x - find.start.value) + (x == find.low || x == find.high ? find.high - find.low : 0);
      if (distance < typical_at) {
        typical = refusal;
        typical_at = distance;
      }
      return std::nullopt;
    }
  };
  const RootScan scan = scan_for_roots(equation, find.low, find.high);
  // The trials skip what is slow, but a misspelt result needs all others for the nearest spelling.
  if (!scan.closest && typical && typical->code() == "unknown-name")
    equation_of(find, trial(find.start.value, Extent::all));
  if (!scan.closest) throw typical.value_or(Refusal("no-solution", "the equation has no value", find.place));
  if (scan.roots.empty()) refuse_unsolved(find, scan, *scan.closest, trial);

  const double root = std::ranges::min(scan.roots, {}, [&](double x) { return std::abs(x - find.start.value); });
  Results results = trial(root, Extent::all);
  const FindResult found{find.so_that, {root, find.start.dimension}};
  results.add({"find", find.name, find.so_that}, find_fields()(found), found);
  if (scan.touches) {
    results.warnings.add(warning::kNotConverged,
                         fmt::format("find.{}: the sides touch without crossing, so the value has "
                                     "only about six digits",
                                     find.name),
                         "find." + find.name);
  } else if (scan.roots.size() > 1) {
    std::vector<std::string> all;
    all.reserve(scan.roots.size());
    for (const double x : scan.roots) all.push_back(amount_text({x, find.start.dimension}, results.units));
    results.warnings.add(warning::kSeveralSolutions,
                         fmt::format("find.{}: there are several solutions ({}); this is the one nearest the stated "
                                     "value, and a narrower 'within' chooses another",
                                     find.name, listed(all, 5)));
  }
  return results;
}

void fail_checks_after_doubtful_search(std::span<const FindRequest> finds, const Study& study, Inputs& inputs,
                                       Results& results) {
  for (const FindRequest& find : finds) {
    const std::string doubt = doubt_about(equation_of(find, results), study, inputs, results);
    if (doubt.empty()) continue;
    fail_all_checks(fmt::format("it is at the value found for {}, but {}", find.name, doubt), results);
  }
}

// It adds no task: run_study() solves the searches round the evaluation of all others.
Analysis find_analysis() {
  return {
      nullptr, nullptr, {named_results("find", "The value that was found for a parameter.", find_fields().specs())}};
}

}  // namespace guldin
