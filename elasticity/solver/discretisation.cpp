#include "elasticity/solver/discretisation.hpp"

#include "elasticity/solver/nodal_loads.hpp"

namespace guldin::elasticity {
namespace {

const double kFlatAspect = getenv("GFLAT") ? atof(getenv("GFLAT")) : 14;

}  // namespace

Level::Level(const CurvedMesh& mesh, int order, std::span<const Cell> cells, std::span<const Hold> holds)
    : space(mesh, order, holds), stiffness(space, cells), bodies(node_bodies(space, cells)) {}

Discretisation::Discretisation(std::shared_ptr<const CurvedMesh> its_mesh, std::vector<Cell> its_cells,
                               std::vector<Hold> its_holds, double most_numbers)
    : mesh(std::move(its_mesh)), cells(std::move(its_cells)), holds(std::move(its_holds)), most_numbers_(most_numbers) {
  level(kLeastOrder);
}

const Level& Discretisation::level(int order) {
  if (levels_[order]) return *levels_[order];
  auto level = std::make_unique<Level>(*mesh, order, cells, holds);
  if (order == kLeastOrder) {
    motions = free_motions(level->space, level->bodies);
    coarse_.emplace(level->space, level->stiffness, anchors_for(level->space, level->bodies, motions), most_numbers_);
  }
  if (!motions.empty()) level->volumes = node_volumes(level->space);
  precondition(*level, kFlatAspect);
  return *(levels_[order] = std::move(level));
}

void Discretisation::precondition(Level& level, double flat_aspect) {
  level.flat_aspect = flat_aspect;
  level.preconditioner.emplace(level.space, level.stiffness, *coarse_, flat_aspect, most_numbers_);
}

bool Discretisation::strengthen(int order) {
  Level& level = *levels_[order];
  if (level.preconditioner->is_direct() || level.flat_aspect == 0) return false;
  precondition(level, level.flat_aspect == kFlatAspect ? kFlatAspect / 2 : 0);
  return true;
}

}  // namespace guldin::elasticity
