// The area and the box of a model, which need its faces but no volume.
#include <algorithm>

#include "geometry/kernel/edges.hpp"
#include "study/parts/measure.hpp"
#include "study/parts/part_pieces.hpp"

namespace guldin {
namespace {

bool has_solids(const Model& model) {
  return std::any_of(model.parts.begin(), model.parts.end(), [](const Part& part) { return solid_count(part) > 0; });
}

// Stray faces beside solids are no part of the model.
std::vector<PartPiece> counted_pieces(const Part& part, bool model_has_solids) {
  return pieces_of(part, !model_has_solids || !part.opening.empty());
}

}  // namespace

Moments measure_surface(const Model& model, std::span<const Shape> faces, double tolerance, Warnings& warnings) {
  std::vector<Moments> areas;
  for (const Shape& face : faces) areas.push_back(PartPiece(face).as_sheet(tolerance).area);
  if (!faces.empty()) return sum(areas);
  const bool solids = has_solids(model);
  std::vector<Moments> part_areas;
  for (const Part& part : model.parts) {
    if (solids && part.opening.empty()) check_closed(part, warnings);
    std::vector<Moments> piece_areas;
    for (const PartPiece& piece : counted_pieces(part, solids)) piece_areas.push_back(piece.as_sheet(tolerance).area);
    part_areas.push_back(sum(piece_areas));
  }
  for (const Instance& instance : model.instances)
    areas.push_back(part_areas[instance.part].placed(instance.placement, 2));
  return sum(areas);
}

Box3 measure_box(const Model& model) {
  if (is_wire_only(model)) return box_of(wire_of(model.whole));
  const bool solids = has_solids(model);
  std::vector<std::vector<PartPiece>> pieces(model.parts.size());
  parallel_for(pieces.size(), 1, [&](std::size_t i) { pieces[i] = counted_pieces(model.parts[i], solids); });
  Box3 box;
  for (const Instance& instance : model.instances) {
    for (PartPiece& piece : pieces[instance.part]) box.add(piece.box_at(instance.placement));
  }
  return box;
}

}  // namespace guldin
