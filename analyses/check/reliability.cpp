#include "analyses/check/reliability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <vector>

#include "analyses/statics/result.hpp"
#include "study/evaluate/order.hpp"
#include "study/inputs/inputs.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

bool is_about(const Warning& warning, const ResultPath& result, const Task* task, const Study& study) {
  const ResultPath subject(warning.path);
  const bool is_of_task = task != nullptr && warning.path == task->path;
  // Statics warns of each combination by itself.
  if (is_of_task && !task->gives.empty()) return result.combination.empty();
  if (!subject.combination.empty() && subject.combination != result.combination) return false;
  if (std::ranges::mismatch(subject.keys, result.keys).in1 == subject.keys.end()) return true;
  // The figures under "statics" are the least of all members.
  return task != nullptr && result.key(0) == task->path && study.task_of(warning.path) == task;
}

bool names(const Warning& warning, const ResultPath& result) {
  const std::span<const std::string_view> names =
      warning.results.empty() ? std::span<const std::string_view>(warning.kind->results) : warning.results;
  return names.front().empty() || std::ranges::find_first_of(result.keys, names) != result.keys.end();
}

const Warning* find_warning(const Warnings& warnings, const std::function<bool(const Warning&)>& is_wanted) {
  const auto found = std::ranges::find_if(warnings.list(), is_wanted);
  return found != warnings.list().end() ? &*found : nullptr;
}

// Follows a result back through the tasks that it was computed from, to their warnings and those of their files.
class Origins {
 public:
  Origins(const Study& study, Inputs& inputs, const Results& results)
      : study_(study), inputs_(inputs), results_(results) {}

  // The first with this effect on the result or on what it rests on; null if there is none.
  // NOLINTNEXTLINE(misc-no-recursion): the limit of a chain of tables bounds it.
  const Warning* warning(WarningEffect effect, const std::string& path) {
    if (!visited_.emplace(effect, path).second) return nullptr;
    const ResultPath result(path);
    const Task* task = study_.task_of(path);
    if (const Warning* own = among(results_.warnings, effect, result, task)) return own;
    if (task == nullptr) return nullptr;
    const auto* evaluated = results_.structs.find<ResultsRead>(in_combination(result.combination, task->path));
    for (const std::string& read : evaluated != nullptr ? evaluated->paths : task->reads) {
      const std::string combined = in_combination(result.combination, read);
      const Warning* inherited = warning(effect, results_.values.find(combined) != nullptr ? combined : read);
      if (inherited != nullptr) return inherited;
    }
    for (const Source& source : task->sources) {
      const Source& file = source.empty() ? study_.model : source;
      if (effect != WarningEffect::voids || file.empty() || kind_of(file) == SourceKind::profile) continue;
      const Warnings& of_file =
          kind_of(file) == SourceKind::model ? inputs_.model(file).warnings : inputs_.drawing(file).warnings;
      if (const Warning* inherited = among(of_file, effect, result, task)) return inherited;
    }
    return nullptr;
  }

 private:
  [[nodiscard]] const Warning* among(const Warnings& warnings, WarningEffect effect, const ResultPath& result,
                                     const Task* task) const {
    return find_warning(warnings, [&](const Warning& warning) {
      return warning.kind->effect == effect && is_about(warning, result, task, study_) && names(warning, result);
    });
  }

  const Study& study_;
  Inputs& inputs_;
  const Results& results_;
  std::set<std::pair<WarningEffect, std::string>> visited_;
};

std::string why_unknown(const std::string& path, const Study& study, Inputs& inputs, const Results& results) {
  const std::vector<const Task*> tasks = tasks_needed_for(study, {&path, 1});
  const StaticsResult* statics = statics_of(results);
  const Loading* loading = statics != nullptr ? statics->loading(ResultPath(path).combination) : nullptr;
  if (loading != nullptr && loading->fails() && std::ranges::count(tasks, study.task_of("statics")) > 0) {
    return ": there is no equilibrium";
  }
  Origins origins(study, inputs, results);
  for (const WarningEffect effect : {WarningEffect::makes_null, WarningEffect::voids}) {
    if (const Warning* warning = origins.warning(effect, path)) return ": " + warning->message;
  }
  return "";
}

}  // namespace

const Warning* warning_failing_all_checks(const Results& results) {
  // Where there are combinations, the plain sum of all loads is no state that the structure must stand.
  const StaticsResult* statics = statics_of(results);
  const bool has_combinations = statics != nullptr && !statics->combinations.empty();
  return find_warning(results.warnings, [&](const Warning& warning) {
    return warning.kind->effect == WarningEffect::fails_all_checks && !(has_combinations && warning.path == "statics");
  });
}

std::string doubt_about(const Reading& reading, const Study& study, Inputs& inputs, const Results& results) {
  if (!reading.unknown.empty()) {
    return reading.unknown + " cannot be known" + why_unknown(reading.unknown, study, inputs, results);
  }
  if (const Warning* fatal = warning_failing_all_checks(results)) return fatal->message;
  Origins origins(study, inputs, results);
  for (const std::string& path : reading.reads) {
    if (const Warning* warning = origins.warning(WarningEffect::voids, path)) {
      return fmt::format("{} cannot be relied on: {}", path, warning->message);
    }
  }
  return "";
}

}  // namespace guldin
