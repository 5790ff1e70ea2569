#include "study/illustrations.hpp"

#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

std::vector<SectionPiece> pieces_of(const SectionRequest& request, SectionShape& shape) {
  const Affine2 map = Affine2::turn(-request.reference_angle) * Affine2::move(-request.reference_origin);
  const bool moved = request.reference_angle != 0 || request.reference_origin != Vec2{};
  const double reference = shape.material ? shape.material->e.value_or(0) : 0;
  std::vector<SectionPiece> pieces;
  for (std::size_t i = 0; i < shape.pieces.size(); ++i) {
    auto& [label, region, hole] = shape.pieces[i];
    pieces.push_back({label, moved ? mapped(region, map) : std::move(region), hole});
    const std::optional<Material>& own = request.pieces[i].material;
    const std::optional<Material>& material = own ? own : request.material;
    if (hole || !material) continue;
    pieces.back().material = material->name;
    if (material->e && reference > 0) pieces.back().modular_ratio = *material->e / reference;
  }
  return pieces;
}

void find_unplaced(const Study& study, Illustrations& illustrations) {
  if (study.model.empty() && !study.statics) return;
  std::set<std::string>& unplaced = illustrations.unplaced;
  for (const SectionRequest& section : study.sections) {
    const bool is_of_model =
        section.pieces.empty() && (section.source.empty() || section.source.file == study.model.file);
    if (!is_of_model) unplaced.insert("section." + section.name);
  }
  for (const RevolveRequest& revolve : study.revolves) {
    if (unplaced.contains(revolve.of) || unplaced.contains("section." + revolve.of))
      unplaced.insert("revolve." + revolve.name);
  }
}

}  // namespace

Illustrations& illustrations_in(Results& results) {
  if (!results.illustrations) results.illustrations = std::make_shared<Illustrations>();
  return *std::const_pointer_cast<Illustrations>(results.illustrations);
}

void keep_sections(Evaluation& evaluation) {
  Illustrations& illustrations = illustrations_in(evaluation.results);
  find_unplaced(evaluation.study, illustrations);
  for (const SectionRequest& request : evaluation.study.sections) {
    AnsweredSection& answered = evaluation.answered_sections.at(request.name);
    illustrations.sections[request.name] = {std::move(answered.section), answered.properties, answered.axes,
                                            pieces_of(request, evaluation.sections.at(request.name))};
  }
}

}  // namespace guldin
