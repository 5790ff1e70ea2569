// One mesh with its materials and holds, and the matrices of each order. No load enters it, so it serves them all.
#pragma once

#include <memory>

#include "elasticity/solver/preconditioner.hpp"
#include "elasticity/solver/rigid_motions.hpp"

namespace guldin::elasticity {

struct Level {
  Space space;
  Stiffness stiffness;
  std::vector<Index> bodies;    // by node
  std::vector<double> volumes;  // by node; only if a body is free to move
  std::optional<Preconditioner> preconditioner;
  double flat_aspect = 0;

  Level(const CurvedMesh& mesh, int order, std::span<const Cell> cells, std::span<const Hold> holds);
};

class Discretisation {
 public:
  // Here and below, std::bad_alloc is thrown if the factors would need more than that many numbers. It prepares the
  // orders up to `order`.
  Discretisation(std::shared_ptr<const CurvedMesh> mesh, std::vector<Cell> cells, std::vector<Hold> holds, int order,
                 double most_numbers);

  // Made when it is first wanted.
  const Level& level(int order);
  // Of the orders that have been made.
  [[nodiscard]] double operations() const;
  // Factorises more of the level, for a solve that has not settled. False if there is no more to gain.
  bool strengthen(int order);

  const std::shared_ptr<const CurvedMesh> mesh;
  const std::vector<Cell> cells;
  const std::vector<Hold> holds;
  std::vector<RigidMotion> motions;

 private:
  void complete(int order);
  void precondition(Level& level, double flat_aspect);

  double most_numbers_;
  std::array<std::unique_ptr<Level>, kHighestOrder + 1> levels_;
  std::optional<CoarseSolver> coarse_;
};

}  // namespace guldin::elasticity
