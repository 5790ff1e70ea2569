#include "analyses/section/report/composite_terms.hpp"

#include "analyses/section/composite.hpp"
#include "core/planar/overlay.hpp"
#include "properties/area_moments.hpp"

namespace guldin {
namespace {

constexpr double kTolerance = 1e-11;

// `material` is the piece whose material the region has.
AreaTerm term_of(const Region& region, AreaTerm::Kind kind, std::size_t piece, const SectionPiece& material) {
  const Vec2 middle = box_of(region).middle();
  const AreaMoments moments = integrate_area(mapped(region, Affine2::move(-middle)), kTolerance).moments;
  const double weight = (kind == AreaTerm::Kind::piece ? 1 : -1) * material.modular_ratio;
  const AreaMoments own = weight * moments.moved(-moments.centroid());
  return {kind,   piece, material.material, material.modular_ratio, own.area, middle + moments.centroid(), own.yy,
          own.xx, own.xy};
}

std::size_t first_of_its_material(const std::vector<SectionPiece>& pieces, std::size_t index) {
  std::size_t first = 0;
  while (pieces[first].hole || pieces[first].material != pieces[index].material) ++first;
  return first;
}

// The material of earlier pieces that this piece covers. Each material's region is at the index of its first piece.
std::vector<Region> covered_by(const std::vector<SectionPiece>& pieces, const std::vector<Box2>& boxes,
                               std::size_t index) {
  std::vector<Layer> layers;
  Box2 all = boxes[index];
  for (std::size_t i = 0; i < index; ++i) {
    if (!share_area(boxes[i], boxes[index])) continue;
    layers.push_back({pieces[i].region, std::nullopt});
    if (!pieces[i].hole) layers.back().fill = first_of_its_material(pieces, i);
    all.add(boxes[i]);
  }
  if (layers.empty()) return {};
  const Vec2 low = all.low - 0.1 * all.size();
  const Vec2 high = all.high + 0.1 * all.size();
  Region outside{{polygon({low, {high.x, low.y}, high, {low.x, high.y}})}};
  for (const Loop& loop : pieces[index].region.loops) outside.loops.push_back(reversed(loop));
  layers.push_back({std::move(outside), std::nullopt});
  return overlay(layers).fills;
}

}  // namespace

std::vector<AreaTerm> terms_of(const std::vector<SectionPiece>& pieces) {
  using Kind = AreaTerm::Kind;
  std::vector<AreaTerm> terms;
  std::vector<Box2> boxes;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const SectionPiece& piece = pieces[i];
    boxes.push_back(box_of(piece.region));
    const AreaTerm whole = term_of(piece.region, Kind::piece, i, piece);
    if (!piece.hole) terms.push_back(whole);
    const std::vector<Region> under = covered_by(pieces, boxes, i);
    for (std::size_t first = 0; first < under.size(); ++first) {
      if (under[first].loops.empty()) continue;
      AreaTerm term = term_of(under[first], piece.hole ? Kind::part_of_hole : Kind::overlap, i, pieces[first]);
      const double share = -(term.area / term.modular_ratio) / (whole.area / whole.modular_ratio);
      if (!(share > 1e-13)) continue;
      if (piece.hole && share > 1 - 1e-9) term.kind = Kind::hole;
      terms.push_back(std::move(term));
    }
  }
  return terms;
}

}  // namespace guldin
