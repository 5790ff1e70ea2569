#include "drivers/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "analyses/elastic/request.hpp"
#include "analyses/statics/result.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "drivers/fed_results.hpp"
#include "drivers/find/find.hpp"
#include "drivers/find/warnings.hpp"
#include "drivers/list.hpp"
#include "study/evaluate/evaluate.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/inputs/input_store.hpp"
#include "study/inputs/inputs.hpp"
#include "study/read/study_file.hpp"

namespace guldin {
namespace {

constexpr double kUsualTrials = 50;  // of one search
// Each fault costs a reading of the whole study, so a draft's faults times its entries are bounded.
constexpr std::size_t kMostDraftWork = 300'000;

Overrides overrides_of(const RunOptions& options) {
  Overrides overrides;
  overrides.model_unit = options.model_unit;
  for (const std::string_view setting : options.settings) {
    const std::size_t sign = setting.find('=');
    if (sign == std::string_view::npos) {
      throw Refusal("usage", fmt::format("--set: '{}' is not of the form NAME=VALUE", setting));
    }
    overrides.typed[std::string(trimmed(setting.substr(0, sign)))] = trimmed(setting.substr(sign + 1));
  }
  return overrides;
}

// Every trial of the searches cuts again.
void check_stations(const Study& study, std::size_t searches) {
  double stations = 0;
  for (const Task& task : study.tasks()) {
    stations += static_cast<double>(task.stations) * std::pow(kUsualTrials, searches);
    if (stations > limits::kStudyStations.most) throw limits::kStudyStations.refusal("the study", task.place);
  }
}

using Wanted = decltype(Study::wanted);

class Run {
 public:
  Run(const StudyFile& file, const RunOptions& options, const Progress& progress)
      : file_(file), options_(options), progress_(progress), inputs_(progress) {}

  // With the searches from the one at `depth` on solved.
  // NOLINTNEXTLINE(misc-no-recursion): the limit of searches bounds it.
  Results results(const Overrides& overrides, std::size_t depth, const Wanted& wanted) {
    std::vector<FindRequest> finds;
    file_.read_alone(overrides, [&finds](const StudyTable& top) { finds = read_finds(top); });
    if (const StatedLimit& limit = limits::kFinds; finds.size() > limit.most) {
      throw limit.refusal("the study", finds[limit.most].place);
    }
    if (slow_first_) std::stable_partition(finds.begin(), finds.end(), reads_slow_results);
    if (depth == finds.size()) {
      const Study asked = study(overrides, wanted);
      check_stations(asked, wanted ? finds.size() : 0);
      Results results = evaluated(asked);
      if (!wanted && !finds.empty()) {
        with_inputs(asked, [&](Inputs& inputs) { fail_checks_after_doubtful_search(finds, asked, inputs, results); });
      }
      return results;
    }
    const FindRequest& find = finds[depth];
    Wanted at_root = wanted;
    if (at_root) at_root->insert(at_root->end(), find.reads.begin(), find.reads.end());
    return solve_find(find, [&](double x, Extent extent) {
      report(progress_, "finding " + find.name);
      Overrides tried = overrides;
      tried.tried[find.name] = {x, find.start.dimension};
      return results(tried, depth + 1, extent == Extent::equations ? Wanted(find.reads) : at_root);
    });
  }

  // An inner search runs once for each trial of the outer one, so those with slow equations go outside. An equation may
  // have solutions only as the stated order nests it.
  Results results(const Overrides& overrides) {
    std::vector<FindRequest> finds;
    file_.read_alone(overrides, [&finds](const StudyTable& top) { finds = read_finds(top); });
    slow_first_ = !std::ranges::is_partitioned(finds, reads_slow_results);
    try {
      return results(overrides, 0, std::nullopt);
    } catch (const Refusal& refusal) {
      if (!std::exchange(slow_first_, false) || refusal.code() != "no-solution") throw;
    }
    return results(overrides, 0, std::nullopt);
  }

  Results draft(const Overrides& overrides) {
    const Study asked = study(overrides, std::nullopt);
    Results results;
    results.units = asked.units;
    with_inputs(asked, [&](Inputs& inputs) {
      Evaluation evaluation{asked, inputs, asked.tolerance.value_or(kIntegralTolerance), progress_, results};
      for (const Task& task : asked.tasks()) {
        if (task.draft) task.draft(evaluation);
      }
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

  Results evaluated(const Study& study) {
    return options_.store != nullptr ? options_.store->evaluate(study, progress_) : evaluate(study, inputs_, progress_);
  }

  // Tables that read the results of others are read again once those are known.
  // NOLINTNEXTLINE(misc-no-recursion): only a later call of `with_parameter` comes back here.
  Study study(const Overrides& stated, const Wanted& wanted) {
    for (Overrides overrides = stated;;) {
      Study study = with_options(file_.build(overrides));
      study.wanted = wanted;
      // A range tries the structure alone, so no other table may refuse a trial, or ask for the range again.
      study.with_parameter = [this, stated](const Parameter& parameter) {
        Overrides tried = stated;
        tried.tried[parameter.name] = parameter.value;
        return this->study(tried, std::vector<std::string>{"statics"});
      };
      std::vector<std::string> ready = results_to_feed(study);
      if (ready.empty()) return study;
      study.wanted = std::move(ready);
      const Results results = evaluated(study);
      with_inputs(study, [&](Inputs& inputs) { feed_results(study, inputs, results, overrides.results); });
    }
  }

  [[nodiscard]] Study with_options(Study study) const {
    if (options_.model_unit && study.model.empty()) {
      throw Refusal("usage", "--input-units applies to a study's model, and this one has none");
    }
    if (options_.tolerance) study.tolerance = options_.tolerance;
    study.threads = options_.threads;
    if (options_.coarse) study.requests.add("elastic", CoarseRequest{});
    return study;
  }

  const StudyFile& file_;
  const RunOptions& options_;
  const Progress& progress_;
  Inputs inputs_;
  bool slow_first_ = false;
};

[[noreturn]] void refuse_as_empty(const Results& results, const std::string& file) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) {
    throw Refusal("empty-study",
                  "the study asks for nothing yet; add [points] and members, a body, or a table such as [section.NAME]",
                  {file});
  }
  const Structure& structure = statics->assembled->structure;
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
  const Overrides overrides = overrides_of(options);
  const StudyFile study(analyses(), file, options.text, options.model);
  const double parsing = stopwatch.seconds();
  Run run(study, options, progress);
  const double read_before = run.seconds_reading();
  Results results = run.results(overrides);
  if (results.topics.empty() && results.parameters.empty()) refuse_as_empty(results, file);
  std::erase(results.files, file);
  // A study that came as text may differ from its file, whose checksum would then vouch for the wrong thing.
  if (!options.text) results.files.insert(results.files.begin(), file);
  for (const auto& [name, typed] : overrides.typed) {
    if (results.structs.find<FindResult>("find." + name) == nullptr) continue;
    results.warnings.add(warning::kSetIsFound, fmt::format("--set {0} is only where [find.{0}] starts from", name));
  }
  choose_units(options, results.units);
  if (options.timing) {
    const double read = parsing + run.seconds_reading() - read_before;
    results.set_timing(read, stopwatch.seconds() - read);
  }
  return results;
}

Results draft_study(const std::string& file, const RunOptions& options, const Progress& progress) {
  const Overrides overrides = overrides_of(options);
  StudyFile study(analyses(), file, options.text, options.model);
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
