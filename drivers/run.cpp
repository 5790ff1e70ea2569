#include "drivers/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "analyses/check/reliability.hpp"
#include "analyses/section/torsion.hpp"
#include "analyses/statics/shown.hpp"
#include "core/limits.hpp"
#include "core/numerics/root_scan.hpp"
#include "core/text.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/evaluate/evaluate.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/illustrations.hpp"
#include "study/inputs/input_store.hpp"
#include "study/inputs/inputs.hpp"
#include "study/read/study_file.hpp"

namespace guldin {
namespace {

constexpr double kUsualTrials = 50;  // of one search
// Each fault costs a reading of the whole study, so a draft's faults times its entries are bounded.
constexpr std::size_t kMostDraftWork = 300'000;

// A search's trials may leave out what is slow and has no part in its equation.
enum class Extent { equations, all };

// The study's results with one parameter at a value.
using Trial = std::function<Results(double, Extent)>;

Overrides overrides_of(const std::vector<std::string>& settings) {
  Overrides overrides;
  for (const std::string_view setting : settings) {
    const std::size_t sign = setting.find('=');
    if (sign == std::string_view::npos) {
      throw Refusal("usage", fmt::format("--set: '{}' is not of the form NAME=VALUE", setting));
    }
    overrides.typed[std::string(trimmed(setting.substr(0, sign)))] = trimmed(setting.substr(sign + 1));
  }
  return overrides;
}

std::string amount(const Quantity& quantity, const Units& units) {
  return std::string(trimmed(fmt::format("{:.6g} {}", units.express(quantity), units.symbol(quantity.dimension))));
}

Comparison equation_of(const FindRequest& find, const Results& results) {
  try {
    Comparison comparison = compare(find.so_that, results);
    if (comparison.sign != "=") throw Refusal("bad-expression", "'so_that' is an equation, with =");
    if (!comparison.unknown.empty()) throw Refusal("no-solution", comparison.unknown + " cannot be known");
    if (std::isinf(comparison.value.value - comparison.limit.value)) throw Refusal("no-solution", "a side is infinite");
    return comparison;
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), fmt::format("find.{}: {}", find.name, refusal.cause()), find.place);
  }
}

[[noreturn]] void refuse_unsolved(const FindRequest& find, const RootScan& scan, double closest, const Trial& trial) {
  const Results results = trial(closest, Extent::equations);
  const Comparison there = equation_of(find, results);
  const auto text = [&](double x) { return amount({x, find.start.dimension}, results.units); };
  const std::string why =
      scan.jumps.empty()
          ? fmt::format("it comes closest at {} = {}, with {} against {}", find.name, text(closest),
                        amount(there.value, results.units), amount(there.limit, results.units))
          : fmt::format("the sides jump past each other at {} = {}", find.name, text(scan.jumps.front()));
  throw Refusal("no-solution",
                fmt::format("find.{}: '{}' has no solution within {} to {}; {}", find.name, find.so_that,
                            text(find.low), text(find.high), why),
                find.place);
}

Results solve(const FindRequest& find, const Trial& trial) {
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
  if (!scan.closest) throw typical.value_or(Refusal("no-solution", "the equation has no value", find.place));
  if (scan.roots.empty()) refuse_unsolved(find, scan, *scan.closest, trial);

  const double root = std::ranges::min(scan.roots, {}, [&](double x) { return std::abs(x - find.start.value); });
  Results results = trial(root, Extent::all);
  Value value;
  value["so_that"] = find.so_that;
  value["value"] = Quantity{root, find.start.dimension};
  results.add({"find", find.name, find.so_that}, std::move(value));
  if (scan.touches) {
    results.warnings.add("not-converged",
                         fmt::format("find.{}: the sides touch without crossing, so the value has "
                                     "only about six digits",
                                     find.name),
                         "find." + find.name);
  } else if (scan.roots.size() > 1) {
    std::vector<std::string> all;
    all.reserve(scan.roots.size());
    for (const double x : scan.roots) all.push_back(amount({x, find.start.dimension}, results.units));
    results.warnings.add("several-solutions",
                         fmt::format("find.{}: there are several solutions ({}); this is the one nearest the stated "
                                     "value, and a narrower 'within' chooses another",
                                     find.name, listed(all, 5)));
  }
  return results;
}

void leave_out_unused_torsion(Study& study, std::span<const FindRequest> finds) {
  const auto needs_it = [](const FindRequest& find) { return may_name_torsion(find.so_that); };
  const auto twists = [](const MemberRequest& member) { return member.kind == Member::Kind::beam; };
  if (std::ranges::any_of(finds, needs_it)) return;
  if (study.statics && !study.statics->plane && std::ranges::any_of(study.statics->members, twists)) return;
  for (SectionRequest& section : study.sections) section.torsion = false;
  const auto names_scan = [](const FindRequest& find) { return find.so_that.find("scan.") != std::string::npos; };
  if (std::ranges::none_of(finds, names_scan)) study.scans.clear();
  const auto names_stress = [](const FindRequest& find) { return find.so_that.find("stress.") != std::string::npos; };
  if (std::ranges::none_of(finds, names_stress)) study.stresses.clear();  // they solve for themselves
  study.checks.clear();                                                   // they may name its results
}

void leave_out_unused_shear_stresses(Study& study, std::span<const FindRequest> finds) {
  const auto needs_them = [](const FindRequest& find) {
    return std::ranges::any_of(std::array{"von_mises", "safety_factor", "yield", "check."},
                               [&](const char* word) { return find.so_that.find(word) != std::string::npos; });
  };
  if (study.statics && std::ranges::none_of(finds, needs_them)) study.statics->needs_shear_stresses = false;
}

void leave_out_unused_ranges(Study& study, std::span<const FindRequest> finds) {
  const auto may_need_them = [](const FindRequest& find) {
    return find.so_that.find("range.") != std::string::npos || find.so_that.find("check.") != std::string::npos;
  };
  if (std::ranges::any_of(finds, may_need_them)) return;
  study.ranges.clear();
  study.checks.clear();  // they may name their results
}

// Every combination cuts again, and so does every trial of the searches.
void check_stations(const Study& study, std::size_t searches) {
  double stations = 0;
  const auto add = [&](const Request& request, std::size_t count) {
    stations += static_cast<double>(count) * std::pow(kUsualTrials, searches);
    if (stations > limits::kStudyStations.most) throw limits::kStudyStations.refusal("the study", request.place);
  };
  for (const ScanRequest& scan : study.scans) add(scan, scan.count);
  if (!study.statics) return;
  for (const CutRequest& cut : study.statics->cuts) {
    add(cut, std::max<std::size_t>(cut.count, 1) * (1 + study.statics->combinations.size()));
  }
}

// Every result is at the values that were found, and so is no surer than the equations that gave them.
void fail_checks_after_doubtful_search(std::span<const FindRequest> finds, const Study& study, Inputs& inputs,
                                       Results& results) {
  for (const FindRequest& find : finds) {
    const std::string doubt = doubt_about(equation_of(find, results), study, inputs, results);
    if (doubt.empty()) continue;
    for (const CheckRequest& request : study.checks) {
      Value& check = results.values["check"][request.name];
      if (check.find("reason") != nullptr) continue;
      check["passed"] = Value::truth(false);
      check["reason"] = fmt::format("it is at the value found for {}, but {}", find.name, doubt);
      results.passed = false;
    }
  }
}

class Run {
 public:
  Run(const StudyFile& file, const RunOptions& options, const Progress& progress)
      : file_(file), options_(options), progress_(progress), inputs_(progress) {}

  // With the searches from the one at `depth` on solved.
  // NOLINTNEXTLINE(misc-no-recursion): the limit of searches bounds it.
  Results results(const Overrides& overrides, std::size_t depth, Extent extent) {
    const std::vector<FindRequest> finds = file_.finds(overrides);
    if (const StatedLimit& limit = limits::kFinds; finds.size() > limit.most) {
      throw limit.refusal("the study", finds[limit.most].place);
    }
    if (depth == finds.size()) {
      Study asked = study(overrides);
      if (extent == Extent::equations) {
        leave_out_unused_torsion(asked, finds);
        leave_out_unused_shear_stresses(asked, finds);
        leave_out_unused_ranges(asked, finds);
      }
      check_stations(asked, extent == Extent::equations ? finds.size() : 0);
      Results results =
          options_.store != nullptr ? options_.store->evaluate(asked, progress_) : evaluate(asked, inputs_, progress_);
      if (extent == Extent::all && !finds.empty() && !asked.checks.empty()) {
        with_inputs(asked, [&](Inputs& inputs) { fail_checks_after_doubtful_search(finds, asked, inputs, results); });
      }
      return results;
    }
    const FindRequest& find = finds[depth];
    return solve(find, [&](double x, Extent wanted) {
      report(progress_, "finding " + find.name);
      Overrides tried = overrides;
      tried.tried[find.name] = {x, find.start.dimension};
      return results(tried, depth + 1, std::min(extent, wanted));
    });
  }

  Results draft(const Overrides& overrides) {
    const Study asked = study(overrides);
    Results results;
    results.units = asked.units;
    if (!asked.statics) return results;
    with_inputs(asked, [&](Inputs& inputs) {
      Evaluation evaluation{asked, inputs, asked.tolerance.value_or(kIntegralTolerance), progress_, results};
      show_statics(*asked.statics, assemble_loosely(*asked.statics, evaluation), evaluation);
    });
    return results;
  }

  [[nodiscard]] double seconds_reading() const {
    return options_.store != nullptr ? options_.store->seconds() : inputs_.seconds();
  }

 private:
  void with_inputs(const Study& asked, const std::function<void(Inputs&)>& work) {
    if (options_.store == nullptr) return work(inputs_);
    options_.store->lend(asked, progress_, work);
  }

  [[nodiscard]] Study study(const Overrides& overrides) const {
    Study study = with_options(file_.build(overrides));
    for (RangeRequest& range : study.ranges) {
      range.study_at = [this, built = range.study_at](double value) { return with_options(built(value)); };
    }
    return study;
  }

  [[nodiscard]] Study with_options(Study study) const {
    if (options_.model_unit) study.model.unit = options_.model_unit;
    for (SectionRequest& section : study.sections) {
      if (section.source.file == study.model.file && !section.source.unit) section.source.unit = study.model.unit;
    }
    if (options_.model_unit && study.model.empty()) {
      throw Refusal("usage", "--input-units applies to a study's model, and this one has none");
    }
    if (options_.tolerance) study.tolerance = options_.tolerance;
    study.threads = options_.threads;
    return study;
  }

  const StudyFile& file_;
  const RunOptions& options_;
  const Progress& progress_;
  Inputs inputs_;
};

[[noreturn]] void refuse_as_empty(const Results& results, const std::string& file) {
  const ShownStatics* statics = results.illustrations ? results.illustrations->statics.get() : nullptr;
  if (statics == nullptr) {
    throw Refusal("empty-study",
                  "the study asks for nothing yet; add [points] and members, a body, or a table such as [section.NAME]",
                  {file});
  }
  const Structure& structure = statics->assembly.structure;
  const bool is_bare = structure.members.empty() && structure.bodies.empty() && structure.ropes.empty();
  throw Refusal("empty-study",
                fmt::format("there is nothing to solve yet; add {}supports and loads",
                            is_bare ? "members or a body, and then " : ""),
                {file});
}

void choose_units(const RunOptions& options, Units& units) {
  if (options.length_unit) units.length = *options.length_unit;
  if (options.force_unit) units.force = *options.force_unit;
  if (options.mass_unit) units.mass = *options.mass_unit;
}

}  // namespace

Results run_study(const std::string& file, const RunOptions& options, const Progress& progress) {
  const Stopwatch stopwatch;
  const Overrides overrides = overrides_of(options.settings);
  const StudyFile study(file, options.text, options.model);
  const double parsing = stopwatch.seconds();
  Run run(study, options, progress);
  const double read_before = run.seconds_reading();
  Results results = run.results(overrides, 0, Extent::all);
  if (results.topics.empty() && results.values.find("parameters") == nullptr) refuse_as_empty(results, file);
  std::erase(results.files, file);
  // A study that came as text may differ from its file, whose checksum would then vouch for the wrong thing.
  if (!options.text) results.files.insert(results.files.begin(), file);
  for (const auto& [name, typed] : overrides.typed) {
    if (results.values.find("find." + name) == nullptr) continue;
    results.warnings.add("set-is-found", fmt::format("--set {0} is only where [find.{0}] starts from", name));
  }
  choose_units(options, results.units);
  if (options.timing) {
    const double read = parsing + run.seconds_reading() - read_before;
    results.set_timing(read, stopwatch.seconds() - read);
  }
  return results;
}

Results draft_study(const std::string& file, const RunOptions& options, const Progress& progress) {
  const Overrides overrides = overrides_of(options.settings);
  StudyFile study(file, options.text, options.model);
  Run run(study, options, progress);
  for (std::size_t faults = 1;; ++faults) {
    try {
      Results results = run.draft(overrides);
      choose_units(options, results.units);
      return results;
    } catch (const Refusal& refusal) {
      report(progress, "drawing the study");
      if ((faults > 1 && faults * study.size() > kMostDraftWork) || !study.leave_out(refusal)) throw;
    }
  }
}

}  // namespace guldin
