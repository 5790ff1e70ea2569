#include "study/evaluate/provenance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <limits>
#include "study/evaluate/evaluation.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

StoredFigures stored_figures(const StoredProperties& stored, const std::optional<WholeModel>& whole) {
  StoredFigures figures{stored.volume, stored.area, stored.centroid};
  if (!whole) return figures;
  StoredFigures::Deviation& deviation = figures.deviation.emplace(StoredFigures::Deviation{});
  if (stored.volume) deviation.volume = whole->volume.amount / *stored.volume - 1;
  if (stored.area) deviation.area = whole->area / *stored.area - 1;
  if (!stored.centroid) return figures;
  // Exporters store either the centroid of the volume or the centre of mass, and do not say which.
  const double of_volume = norm(whole->volume.centroid - *stored.centroid);
  const double of_mass = whole->centre_of_mass ? norm(*whole->centre_of_mass - *stored.centroid) : kInfinity;
  figures.is_centre_of_mass = of_mass < of_volume / 2;
  deviation.centroid = figures.is_centre_of_mass ? of_mass : of_volume;
  return figures;
}

ModelSummary model_summary(const Evaluation& evaluation) {
  if (evaluation.source_kind() == SourceKind::drawing) {
    const Drawing& drawing = evaluation.drawing();
    return {drawing.file, drawing.format, drawing.unit.symbol, drawing.unit_assumed, box_of(drawing)};
  }
  const Model& model = evaluation.model();
  ModelSummary summary{model.file, model.format, model.unit, model.unit_assumed,
                       evaluation.whole ? evaluation.whole->box : evaluation.inputs.box(model)};
  if (model.stored.volume || model.stored.area || model.stored.centroid)
    summary.stored = stored_figures(model.stored, evaluation.whole);
  return summary;
}

NamedMaterial named_material(std::string name, const Material& material) {
  const auto known = [](std::optional<double> number) {
    return number.value_or(std::numeric_limits<double>::quiet_NaN());
  };
  NamedMaterial named{std::move(name),         known(material.density),   known(material.e),
                      known(material.poisson), known(material.expansion), known(material.yield)};
  if (!material.yield_steps.empty()) named.yield_steps.emplace();
  for (const YieldStep& step : material.yield_steps) named.yield_steps->push_back({step.over, step.up_to, step.yield});
  return named;
}

class Provenance {
 public:
  explicit Provenance(Results& results) : results_(results) {}

  void add_file(const std::string& file) {
    std::vector<std::string>& files = results_.files;
    if (!file.empty() && std::ranges::find(files, file) == files.end()) files.push_back(file);
  }

  // A request may override a figure, and so give one name to several materials.
  void add(const Material& material) {
    std::vector<Material>& namesakes = materials_[material.name];
    if (std::ranges::any_of(namesakes, [&](const Material& one) { return have_same_figures(one, material); })) return;
    namesakes.push_back(material);
    const std::string suffix = namesakes.size() > 1 ? fmt::format(" ({})", namesakes.size()) : "";
    const NamedMaterial& named = results_.materials.emplace_back(named_material(material.name + suffix, material));
    results_.values["material"][named.name] = named_material_fields()(named);
    results_.structs.add("material." + named.name, material);
  }

 private:
  Results& results_;
  std::map<std::string, std::vector<Material>> materials_;
};

}  // namespace

void add_model_summary(Evaluation& evaluation) {
  Results& results = evaluation.results;
  results.values["model"] = model_fields()(results.model.emplace(model_summary(evaluation)));
}

void add_provenance(const Study& study, const Inputs& inputs, Results& results) {
  Provenance provenance(results);
  for (const std::string& file : inputs.files()) provenance.add_file(file);
  for (const Task& task : study.tasks()) {
    for (const std::string& file : task.material_tables) provenance.add_file(file);
    for (const Material& material : task.materials) provenance.add(material);
  }
}

}  // namespace guldin
