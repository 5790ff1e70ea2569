#include "elasticity/solver/discretisation.hpp"

#include "core/work.hpp"
#include "elasticity/solver/nodal_loads.hpp"

namespace guldin::elasticity {
namespace {

constexpr double kFlatAspect = 25;
constexpr std::size_t kManyElements = 8000;

}  // namespace

Level::Level(const CurvedMesh& mesh, int order, std::span<const Cell> cells, std::span<const Hold> holds)
    : space(mesh, order, holds), stiffness(space, cells), bodies(node_bodies(space, cells)) {}

Discretisation::Discretisation(std::shared_ptr<const CurvedMesh> its_mesh, std::vector<Cell> its_cells,
                               std::vector<Hold> its_holds, int order, double most_numbers)
    : mesh(std::move(its_mesh)), cells(std::move(its_cells)), holds(std::move(its_holds)), most_numbers_(most_numbers) {
  levels_[kLeastOrder] = std::make_unique<Level>(*mesh, kLeastOrder, cells, holds);
  const Level& least = *levels_[kLeastOrder];
  motions = free_motions(least.space, least.bodies);
  coarse_.emplace(least.space, anchors_for(least.space, least.bodies, motions), most_numbers_);
  // A small factor is made by one thread, while another prepares the higher orders. A large one takes all.
  const auto orders = static_cast<std::size_t>(order - kLeastOrder + 1);
  parallel_for(orders, mesh->tets.size() > kManyElements ? orders : 1, [&](std::size_t task) {
    if (task == 0) coarse_->direct.factorise(least.stiffness, coarse_->anchors);
    complete(kLeastOrder + static_cast<int>(task));
  });
}

void Discretisation::complete(int order) {
  if (!levels_[order]) levels_[order] = std::make_unique<Level>(*mesh, order, cells, holds);
  if (!motions.empty()) levels_[order]->volumes = node_volumes(levels_[order]->space);
  precondition(*levels_[order], kFlatAspect);
}

const Level& Discretisation::level(int order) {
  if (!levels_[order]) complete(order);
  return *levels_[order];
}

double Discretisation::operations() const {
  double sum = 0;
  for (const std::unique_ptr<Level>& level : levels_) sum += level ? level->preconditioner->operations() : 0;
  return sum;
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
