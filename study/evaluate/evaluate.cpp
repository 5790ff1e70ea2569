#include "study/evaluate/evaluate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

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

// The exporter's own figures and, if the whole was measured, how far ours are from them.
Value stored_value(const StoredProperties& stored, const std::optional<WholeModel>& whole) {
  Value value;
  if (stored.volume) value["volume"] = Quantity{*stored.volume, kVolume};
  if (stored.area) value["surface_area"] = Quantity{*stored.area, kArea};
  if (stored.centroid) value["centroid"] = Value::vector(*stored.centroid, kLength);
  if (!whole) return value;
  Value& deviation = value["deviation"];
  if (stored.volume) deviation["volume"] = Quantity{whole->volume.amount / *stored.volume - 1, kNumber};
  if (stored.area) deviation["surface_area"] = Quantity{whole->area / *stored.area - 1, kNumber};
  if (!stored.centroid) return value;
  // Exporters store either the centroid of the volume or the centre of mass, and do not say which.
  const double of_volume = norm(whole->volume.centroid - *stored.centroid);
  const double of_mass = whole->centre_of_mass ? norm(*whole->centre_of_mass - *stored.centroid) : kInfinity;
  const bool weighted = of_mass < of_volume / 2;
  deviation["centroid"] = Quantity{weighted ? of_mass : of_volume, kLength};
  value["centroid_of"] = std::string(weighted ? "mass" : "volume");
  return value;
}

Value file_value(const std::string& file, const std::string& format, const std::string& unit, bool unit_assumed,
                 const Box3& box) {
  Value value;
  value["file"] = file;
  value["format"] = format;
  value["unit"] = unit;
  value["unit_assumed"] = Value::truth(unit_assumed);
  value["box"] = box_value(box);
  return value;
}

Value model_value(const Evaluation& evaluation) {
  if (evaluation.source_kind() == SourceKind::drawing) {
    const Drawing& drawing = evaluation.drawing();
    return file_value(drawing.file, drawing.format, drawing.unit.symbol, drawing.unit_assumed, box_of(drawing));
  }
  const Model& model = evaluation.model();
  Value value = file_value(model.file, model.format, model.unit, model.unit_assumed,
                           evaluation.whole ? evaluation.whole->box : evaluation.inputs.box(model));
  if (model.stored.volume || model.stored.area || model.stored.centroid) {
    value["stored"] = stored_value(model.stored, evaluation.whole);
  }
  return value;
}

// A study has many tables, so their refusals and warnings say which one they are about.
void perform(const Task& task, Evaluation& evaluation) {
  if (!task.work) return;
  Results& results = evaluation.results;
  const bool is_named = task.path.find('.') != std::string::npos;
  const std::size_t first_mark = results.marks.size();
  const std::size_t first_warning = results.warnings.list().size();
  try {
    task.work(evaluation);
  } catch (const Refusal& refusal) {
    const Place& place = refusal.place();
    if (!is_named || !place.table.empty()) throw;
    throw Refusal(refusal.code(), place.file == task.place.file ? refusal.cause() : refusal.what(), task.place);
  }
  for (std::size_t i = first_mark; i < results.marks.size(); ++i) results.marks[i].path = task.path;
  if (!is_named || task.names_own_warnings) return;
  for (const Warning& warning : results.warnings.take_after(first_warning)) {
    results.warnings.add(*warning.kind, task.path + ": " + warning.message,
                         warning.path.empty() ? task.path : warning.path);
  }
}

// A result that no task gives may be misspelt. All are then evaluated, so that the refusal can suggest the nearest.
std::vector<const Task*> tasks_to_do(Evaluation& evaluation) {
  const Study& study = evaluation.study;
  if (!study.wanted) return tasks_in_order(study);
  std::vector<const Task*> tasks = tasks_needed_for(study, *study.wanted);
  if (std::ranges::count(tasks, nullptr) > 0) return tasks_in_order(study);
  std::vector<std::string>& wanted = evaluation.wanted.emplace(*study.wanted);
  for (const Task* task : tasks) wanted.insert(wanted.end(), task->reads.begin(), task->reads.end());
  return tasks;
}

// A warning that was given for several results is told once, and is then about the table that holds them all.
Warnings without_repeats(const Warnings& warnings) {
  std::vector<Warning> single;
  for (const Warning& warning : warnings.list()) {
    const auto told = std::ranges::find_if(
        single, [&](const Warning& other) { return other.kind == warning.kind && other.message == warning.message; });
    if (told == single.end()) {
      single.push_back(warning);
      continue;
    }
    std::string& path = told->path;
    while (!path.empty() && !(warning.path + '.').starts_with(path + '.')) {
      path.resize(path.find('.') == std::string::npos ? 0 : path.rfind('.'));
    }
  }
  Warnings result;
  for (Warning& warning : single) result.add(*warning.kind, std::move(warning.message), std::move(warning.path));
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
  results.parameters = study.parameters;
  results.warnings = study.warnings;
  Evaluation evaluation{study, inputs, study.tolerance.value_or(kIntegralTolerance), progress, results};
  const bool has_file = !study.model.empty() && evaluation.source_kind() != SourceKind::profile;
  if (!study.title.empty()) results.values["title"] = study.title;
  if (has_file) results.values["model"] = Value();  // it comes first, but uses what the requests measure
  for (const Parameter& parameter : study.parameters) results.values["parameters"][parameter.name] = parameter.value;
  try {
    for (const Task* task : tasks_to_do(evaluation)) perform(*task, evaluation);
    if (has_file) results.values["model"] = model_value(evaluation);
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
