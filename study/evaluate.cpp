#include "study/evaluate.hpp"

#include <chrono>

#include "geometry/read/read_model.hpp"
#include "study/answers.hpp"

namespace guldin {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kIntegralTolerance = 1e-9;

Quantity seconds(Clock::duration duration) { return {std::chrono::duration<double>(duration).count(), kNumber}; }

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

std::shared_ptr<const Model> load(const ModelSource& source, const Progress& progress) {
  if (source.built) return source.built;
  if (source.file.empty()) throw Refusal("usage", "no file is given");
  ReadOptions options;
  if (source.unit) options.unit = LengthUnit{source.unit->symbol, source.unit->size};
  report(progress, "reading");
  return std::make_shared<const Model>(read_model(source.file, options, progress));
}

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

Value model_value(const Evaluation& evaluation) {
  const Model& model = evaluation.model;
  Value value;
  value["file"] = model.file;
  value["format"] = model.format;
  value["unit"] = model.unit;
  value["unit_assumed"] = Value::truth(model.unit_assumed);
  value["box"] = box_value(evaluation.whole ? evaluation.whole->box : measure_box(model));
  if (model.stored.volume || model.stored.area || model.stored.centroid) {
    value["stored"] = stored_value(model.stored, evaluation.whole);
  }
  return value;
}

}  // namespace

Results evaluate(const Study& study, const Progress& progress) {
  const ThreadLimit limit(study.threads);
  const Clock::time_point started = Clock::now();
  const std::shared_ptr<const Model> model = load(study.model, progress);
  const Clock::time_point loaded = Clock::now();

  Results results;
  results.units = study.units;
  results.warnings = model->warnings;
  results.values["model"] = Value();  // it comes first, but uses what the requests measure
  Evaluation evaluation{*model, study.tolerance.value_or(kIntegralTolerance), progress, results};
  try {
    for (const SectionRequest& request : study.sections) answer(request, evaluation);
    for (const MassRequest& request : study.masses) answer(request, evaluation);
    for (const SurfaceRequest& request : study.surfaces) answer(request, evaluation);
    if (study.info) answer_info(evaluation);
    results.values["model"] = model_value(evaluation);
  } catch (const Refusal& refusal) {
    throw refusal.located({model->file});
  }
  if (study.timing) {
    Value& timing = results.values["timing"];
    timing["read"] = seconds(loaded - started);
    timing["compute"] = seconds(Clock::now() - loaded);
  }
  return results;
}

}  // namespace guldin
