#include "study/evaluate/evaluate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "study/evaluate/evaluation.hpp"
#include "study/evaluate/provenance.hpp"
#include "study/illustrations.hpp"
#include "study/warning_codes.hpp"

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

template <class Kind>
void answer_and_name_marks(const Kind& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const std::size_t first = results.marks.size();
  answer(request, evaluation);
  for (std::size_t i = first; i < results.marks.size(); ++i) results.marks[i].path = results.topics.back().path();
}

// A study has many requests, so their refusals and warnings say which one they are about.
template <class Kind>
void answer_named(const std::string& path, const Kind& request, Evaluation& evaluation) {
  try {
    answer_and_name_marks(request, evaluation);
  } catch (const Refusal& refusal) {
    const bool in_study = refusal.place().file == request.place.file && refusal.place().line > 0;
    throw Refusal(refusal.code(), path + ": " + (in_study ? refusal.cause() : refusal.what()),
                  in_study ? refusal.place() : request.place);
  }
}

template <class Kind>
void answer_all(std::string_view kind, const std::vector<Kind>& requests, Evaluation& evaluation) {
  for (const Kind& request : requests) {
    if (request.name.empty()) {
      answer_and_name_marks(request, evaluation);
      continue;
    }
    const std::string path = fmt::format("{}.{}", kind, request.name);
    Warnings& warnings = evaluation.results.warnings;
    Warnings all = std::exchange(warnings, {});
    answer_named(path, request, evaluation);
    for (const Warning& warning : warnings.list()) {
      all.add(warning.code, path + ": " + warning.message, warning.path.empty() ? path : warning.path);
    }
    warnings = std::move(all);
  }
}

// A warning that was given for several results is told once, and is then about the table that holds them all.
Warnings without_repeats(const Warnings& warnings) {
  std::vector<Warning> single;
  for (const Warning& warning : warnings.list()) {
    const auto told = std::ranges::find_if(
        single, [&](const Warning& other) { return other.code == warning.code && other.message == warning.message; });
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
  for (Warning& warning : single) {
    // The look-up lets no code through that is not declared.
    result.add(std::string(warning_code(warning.code).code), std::move(warning.message), std::move(warning.path));
  }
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
  results.warnings = study.warnings;
  Evaluation evaluation{study, inputs, study.tolerance.value_or(kIntegralTolerance), progress, results};
  const bool has_file = !study.model.empty() && evaluation.source_kind() != SourceKind::profile;
  if (!study.title.empty()) results.values["title"] = study.title;
  if (has_file) results.values["model"] = Value();  // it comes first, but uses what the requests measure
  for (const Parameter& parameter : study.parameters) results.values["parameters"][parameter.name] = parameter.value;
  try {
    answer_all("section", study.sections, evaluation);
    answer_all("stress", study.stresses, evaluation);
    answer_all("scan", study.scans, evaluation);
    answer_all("curve", study.curves, evaluation);
    answer_all("revolve", study.revolves, evaluation);
    answer_all("mass", study.masses, evaluation);
    answer_all("surface", study.surfaces, evaluation);
    if (study.statics) answer(*study.statics, evaluation);
    answer_all("range", study.ranges, evaluation);
    // Checks read the warnings of all other tables.
    for (const CheckRequest& check : study.checks) answer_named("check." + check.name, check, evaluation);
    if (study.info) answer_info(evaluation);
    if (has_file) results.values["model"] = model_value(evaluation);
  } catch (const Refusal& refusal) {
    throw refusal.located({study.model.built ? study.model.built->file : study.model.file});
  }
  keep_sections(evaluation);
  results.warnings = without_repeats(inputs.warnings(study.model, results.warnings));
  add_provenance(study, inputs, results);
  if (study.timing) {
    const double read = inputs.seconds() - read_before;
    results.set_timing(read, stopwatch.seconds() - read);
  }
  return results;
}

}  // namespace guldin
