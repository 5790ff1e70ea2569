// What a task works with, and what tasks share.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/work.hpp"
#include "geometry/model/pick_face.hpp"
#include "study/inputs/inputs.hpp"
#include "study/parts/measure.hpp"
#include "study/results/common_fields.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

struct TorsionOptions;

// All the solids of a model together, as the file has them.
struct WholeModel {
  Moments volume;
  double area = 0;
  Box3 box;
  std::optional<Vec3> centre_of_mass;  // by the file's densities, if every part has one
};

WholeModel whole_of(const Model& model, std::span<const MeasuredInstance> instances);

struct Evaluation {
  const Study& study;
  Inputs& inputs;
  double tolerance;  // of integrals
  const Progress& progress;
  Results& results;
  std::optional<WholeModel> whole{};                 // once a task has had to measure it
  std::optional<std::vector<std::string>> wanted{};  // the study's, and all that their tasks read

  // False only if the study wants certain results, and none of those below `table` has one of these names. A task
  // then skips what is slow. An empty `table` stands for all.
  [[nodiscard]] bool wants(std::string_view table, const std::vector<std::string_view>& names) const;

  // The study's model, or the command's file. model() refuses one that is missing, a drawing or a profile.
  [[nodiscard]] SourceKind source_kind() const { return kind_of(study.model); }
  [[nodiscard]] const Model& model() const { return inputs.model(study.model); }
  [[nodiscard]] const Drawing& drawing() const { return inputs.drawing(study.model); }
};

inline constexpr double kFinestTorsionTolerance = 1e-7;    // below it, round-off outweighs what a finer mesh gains
inline constexpr double kCoarsestTorsionTolerance = 1e-2;  // above it, nothing more is saved

// The study's tolerance, as far as the solver of torsion can follow it.
TorsionOptions torsion_options(const Study& study);

// Warns if the greatest of these is large enough to matter to a design: "the area may be off by 2 %".
void warn_if_inexact(std::initializer_list<RelativeError> errors, Evaluation& evaluation);

std::vector<FacePick> picks_of(const ShapeChoice& choice);

}  // namespace guldin
