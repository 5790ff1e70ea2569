#include "study/results/input_results.hpp"

#include "study/results/common_fields.hpp"

namespace guldin {

const ResultFields<ModelSummary>& model_fields() {
  using Stored = StoredFigures;
  static const auto deviation =
      ResultFields<Stored::Deviation>()
          .add(described("volume", "Guldin's volume over the stored one, less 1"), &Stored::Deviation::volume)
          .add(described("surface_area", "likewise for the area"), &Stored::Deviation::area)
          .add({"centroid", "", kLength, "the distance between the two centroids"}, &Stored::Deviation::centroid);
  static const auto stored =
      ResultFields<Stored>()
          .add({"volume", "", kVolume, "the stored volume"}, &Stored::volume)
          .add({"surface_area", "", kArea, "the stored area"}, &Stored::area)
          .add({"centroid", "", kLength, "the stored centroid"}, &Stored::centroid)
          .add(described("deviation", "given by info, and by the mass of the whole model"), deviation,
               &Stored::deviation)
          .add(described(
                   "centroid_of",
                   "volume, or mass where the stored point is nearer the centre of mass by the file's own densities"),
               [](const Stored& figures) -> std::optional<std::string> {
                 if (!figures.deviation || !figures.centroid) return std::nullopt;
                 return figures.is_centre_of_mass ? "mass" : "volume";
               });
  static const auto fields =
      ResultFields<ModelSummary>()
          .add(described("file", "its name"), &ModelSummary::file)
          .add(described("format", "such as STEP AP214"), &ModelSummary::format)
          .add(described("unit", "the unit of the file's numbers"), &ModelSummary::unit)
          .add(described("unit_assumed", "whether the file states no unit"), &ModelSummary::unit_assumed)
          .add(box_spec("the box around the whole model"),
               [](const ModelSummary& model) { return value_of(model.box, kLength); })
          .add(described("stored", "what the exporting program wrote into a STEP file"), stored, &ModelSummary::stored);
  return fields;
}

const ResultFields<NamedMaterial>& named_material_fields() {
  using Step = NamedMaterial::YieldStep;
  static const auto step = ResultFields<Step>()
                               .add({"over", "", kLength, "the thickness above which the step holds"}, &Step::over)
                               .add({"up_to", "", kLength, "the greatest thickness for which it holds"}, &Step::up_to)
                               .add({"yield", "", kStress, "its yield stress"}, &Step::yield);
  static const auto fields =
      ResultFields<NamedMaterial>()
          .add({"density", "", kDensity, "density"}, &NamedMaterial::density)
          .add({"e", "", kStress, "Young's modulus"}, &NamedMaterial::e)
          .add(described("poisson", "Poisson's ratio"), &NamedMaterial::poisson)
          .add({"expansion", "", kExpansion, "thermal expansion"}, &NamedMaterial::expansion)
          .add({"yield", "", kStress, "yield stress; of a grade, that of its thinnest step"}, &NamedMaterial::yield)
          .add(described("yield_steps", "a list of a grade's yield stresses by thickness"), step,
               &NamedMaterial::yield_steps);
  return fields;
}

std::vector<ResultSpec> input_results() {
  return {described("model", "The model or drawing that was read.", model_fields().specs()),
          named_results("material", "Each material that a table names.", named_material_fields().specs())};
}

}  // namespace guldin
