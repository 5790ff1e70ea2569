// The answer to each kind of request, and what these share. Only evaluate() calls them.
#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "analyses/section/shape.hpp"
#include "analyses/section/torsion.hpp"
#include "core/work.hpp"
#include "geometry/model/pick.hpp"
#include "study/inputs/inputs.hpp"
#include "study/parts/measure.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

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
  std::optional<WholeModel> whole{};                           // once a request has had to measure it
  std::map<std::string, SectionShape> sections{};              // those answered so far, by name
  std::map<std::string, AnsweredSection> answered_sections{};  // their properties, likewise

  // The study's model, or the command's file. model() refuses one that is missing, a drawing or a profile.
  [[nodiscard]] SourceKind source_kind() const { return kind_of(study.model); }
  [[nodiscard]] const Model& model() const { return inputs.model(study.model); }
  [[nodiscard]] const Drawing& drawing() const { return inputs.drawing(study.model); }
};

void answer(const SectionRequest& request, Evaluation& evaluation);
void answer(const StressRequest& request, Evaluation& evaluation);
void answer(const ScanRequest& request, Evaluation& evaluation);
void answer(const MassRequest& request, Evaluation& evaluation);
void answer(const SurfaceRequest& request, Evaluation& evaluation);
void answer(const CurveRequest& request, Evaluation& evaluation);
void answer(const RevolveRequest& request, Evaluation& evaluation);
void answer(const StaticsRequest& request, Evaluation& evaluation);
void answer(const RangeRequest& request, Evaluation& evaluation);
void answer(const CheckRequest& request, Evaluation& evaluation);
void answer_info(Evaluation& evaluation);
Value drawing_info(Evaluation& evaluation);

using Numbers = std::initializer_list<std::pair<std::string_view, double>>;

// Sets quantities that are declared for this kind of topic, each with its declared dimension.
void set_quantities(Value& value, std::string_view kind, Numbers numbers);
// The `error` of a topic, from relative errors.
Value error_value(Numbers errors);
// {min, max, size}; null if the box is empty.
Value box_value(const Box3& box);
// Warns if an estimate in the topic's `error` is large enough to matter to a design.
void warn_if_inexact(const Value& topic, Evaluation& evaluation);

// What follows from a section's area alone, in these axes.
Value section_value(const SectionProperties& section, const Frame& axes);

std::vector<FacePick> picks_of(const ShapeChoice& choice);

}  // namespace guldin
