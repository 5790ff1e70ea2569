// An approximate inverse of the stiffness matrix, by additive Schwarz. It is the sum of three parts:
// - the factor of order 2, for all that is smooth;
// - the inverse of the block of each vertex, edge, face and interior;
// - a factor for the nodes of flat elements, as of a thin wall, on which those blocks would fail.
#pragma once

#include <atomic>
#include <memory>

#include "elasticity/solver/direct_solver.hpp"

namespace guldin::elasticity {

// What the orders of one mesh share.
struct CoarseSolver {
  const Space& space;
  std::vector<Index> vertex_ranks;
  std::vector<Anchor> anchors;
  DirectSolver direct;
  FactorSize size;
  std::vector<float> aspects;  // by tetrahedron: its length over its least height

  // It leaves `direct` to be factorised. Throws std::bad_alloc if that would take more numbers than these.
  CoarseSolver(const Space& space, std::vector<Anchor> anchors, double most_numbers);
};

class Preconditioner {
 public:
  // Elements are flat above this aspect, as far as their factor keeps within `most_numbers`. All must outlive this.
  Preconditioner(const Space& space, const Stiffness& stiffness, const CoarseSolver& coarse, double flat_aspect,
                 double most_numbers);

  // The forces have no held components, and the displacements get none.
  void apply(const NodeVectors& forces, NodeVectors& displacements) const;
  // Forces at the nodes of order 2 that do the same work.
  [[nodiscard]] NodeVectors gathered(const NodeVectors& forces) const;
  // By the factor of order 2 alone.
  [[nodiscard]] NodeVectors smooth_part(const NodeVectors& forces) const;
  // About those of making it, and of the steps that have used it.
  [[nodiscard]] double operations() const { return operations_ + per_step_ * steps_; }
  [[nodiscard]] bool is_direct() const { return !interpolation_; }

 private:
  struct Block {
    Index first;
    Index nodes;
    std::size_t start;  // of its inverse
  };

  [[nodiscard]] NodeVectors coarse_solution(const NodeVectors& forces) const;
  // Gives the nodes that it has taken.
  std::vector<bool> factorise_flat(const Stiffness& stiffness, double flat_aspect, double most_numbers);
  void invert_blocks(const Stiffness& stiffness, const std::vector<bool>& is_left_out);

  const Space& space_;
  const CoarseSolver& coarse_;
  std::optional<Interpolation> interpolation_;
  std::optional<DirectSolver> flat_;
  std::vector<Block> blocks_;
  std::vector<float> inverses_;
  double flat_numbers_ = 0;
  double operations_ = 0;
  double per_step_ = 0;
  mutable std::atomic<int> steps_ = 0;
};

}  // namespace guldin::elasticity
