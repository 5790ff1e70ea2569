#include "study/evaluate/evaluate.hpp"

#include <algorithm>
#include <utility>

#include <unordered_set>
#include "study/evaluate/evaluation.hpp"
#include "study/evaluate/order.hpp"
#include "study/evaluate/provenance.hpp"

namespace guldin {
namespace {

// Holds the engine to a study's number of threads while it is evaluated.
class ThreadLimit {
 public:
  explicit ThreadLimit(int threads) : limited_(threads > 0) {
    if (limited_) set_thread_limit(threads);
  }
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;
  ~ThreadLimit() {
    if (limited_) set_thread_limit(0);
  }

 private:
  bool limited_;
};

// A study has many tables, so their refusals and warnings say which one they are about.
void perform(const Task& task, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const bool is_named = task.path.find('.') != std::string::npos;
  const std::size_t first_warning = results.warnings.list().size();
  try {
    task.work(evaluation);
  } catch (const Refusal& refusal) {
    const Place& place = refusal.place();
    if (!is_named || !place.table.empty()) throw;
    throw Refusal(refusal.code(), place.file == task.place.file ? refusal.cause() : refusal.what(), task.place);
  }
  if (!is_named || task.names_own_warnings) return;
  for (const Warning& warning : results.warnings.take_after(first_warning)) {
    results.warnings.add(
        warning.restated(task.path + ": " + warning.message, warning.path.empty() ? task.path : warning.path));
  }
}

std::vector<const Task*> tasks_to_do(Evaluation& evaluation) {
  const std::optional<std::vector<const Task*>> tasks = tasks_for_wanted(evaluation.study);
  if (!tasks) return tasks_in_order(evaluation.study);
  std::vector<std::string>& wanted = evaluation.wanted.emplace(evaluation.study.wanted.value());
  for (const Task* task : *tasks) wanted.insert(wanted.end(), task->reads.begin(), task->reads.end());
  return *tasks;
}

// Leaves out the tasks that still wait for a result, and those that need them.
std::vector<const Task*> without_waiting(const std::vector<const Task*>& tasks, const Study& study) {
  std::vector<const Task*> ready;
  std::unordered_set<const Task*> waiting;
  const auto waits = [&](const std::string& result) { return waiting.contains(study.task_of(result)); };
  for (const Task* task : tasks) {
    if (task->work && std::ranges::none_of(task->reads, waits)) {
      ready.push_back(task);
    } else {
      waiting.insert(task);
    }
  }
  return ready;
}

// A warning that was given for several results is given once, and is then about the table that holds them all.
Warnings without_repeats(const Warnings& warnings) {
  std::vector<Warning> single;
  for (const Warning& warning : warnings.list()) {
    const auto first = std::ranges::find_if(
        single, [&](const Warning& other) { return other.kind == warning.kind && other.message == warning.message; });
    if (first == single.end()) {
      single.push_back(warning);
      continue;
    }
    std::string& path = first->path;
    while (!path.empty() && !(warning.path + '.').starts_with(path + '.')) {
      path.resize(path.find('.') == std::string::npos ? 0 : path.rfind('.'));
    }
  }
  Warnings result;
  for (Warning& warning : single) result.add(std::move(warning));
  return result;
}

}  // namespace

Results evaluate(const Study& study, const Progress& progress) {
  Inputs inputs(progress);
  return evaluate(study, inputs, progress);
}

Results evaluate(const Study& study, Inputs& inputs, const Progress& progress) {
  const ThreadLimit limit(study.threads);
  const Stopwatch stopwatch;
  const double read_before = inputs.seconds();

  Results results;
  results.units = study.units;
  results.title = study.title;
  results.parameters = study.parameters;
  results.warnings = study.warnings;
  Evaluation evaluation{study, inputs, study.tolerance.value_or(kIntegralTolerance), progress, results};
  const bool has_file = !study.model.empty() && evaluation.source_kind() != SourceKind::profile;
  if (!study.title.empty()) results.values["title"] = study.title;
  if (has_file) results.values["model"] = Value();  // it comes first, but uses what the requests measure
  for (const Parameter& parameter : study.parameters) results.values["parameters"][parameter.name] = parameter.value;
  try {
    for (const Task* task : without_waiting(tasks_to_do(evaluation), study)) perform(*task, evaluation);
    if (has_file) add_model_summary(evaluation);
  } catch (const Refusal& refusal) {
    throw refusal.located({study.model.built ? study.model.built->file : study.model.file});
  }
  results.warnings = without_repeats(inputs.warnings(study.model, results.warnings));
  add_provenance(study, inputs, results);
  if (study.timing) {
    const double read = inputs.seconds() - read_before;
    results.set_timing(read, stopwatch.seconds() - read);
  }
  return results;
}

}  // namespace guldin
