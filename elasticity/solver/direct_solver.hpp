// Solves for some of the nodes, while the others are held still.
#pragma once

#include <optional>

#include "elasticity/solver/sparse_cholesky.hpp"
#include "elasticity/solver/stiffness.hpp"

namespace guldin::elasticity {

// A spring on a vertex. With one for each rigid motion that is free, a body's matrix can be factorised, and balanced
// loads strain none of them.
struct Anchor {
  Index vertex;
  Vec3 direction;
};

// By vertex. The vertices alone are ordered, since their graph is small and serves every order.
std::vector<Index> vertex_ranks(const CurvedMesh& mesh);

class DirectSolver {
 public:
  // It only finds the pattern. The space must outlive this.
  DirectSolver(const Space& space, const std::vector<bool>& is_included, std::span<const Index> vertex_ranks);

  [[nodiscard]] FactorSize size() const { return factor_size(pattern_); }
  void factorise(const Stiffness& stiffness, std::span<const Anchor> anchors);

  // In the order of nodes().
  [[nodiscard]] NodeVectors solve(const NodeVectors& forces) const;
  [[nodiscard]] const std::vector<Index>& nodes() const { return nodes_; }

 private:
  void order_nodes(const std::vector<bool>& is_included, std::span<const Index> vertex_ranks);
  [[nodiscard]] std::vector<Mat3> assembled(const Stiffness& stiffness) const;

  const Space& space_;
  std::vector<Index> nodes_;
  std::vector<Index> columns_;  // by node; kNone for one that is not included
  BlockPattern pattern_;
  std::optional<SparseCholesky> factor_;
};

// A diagonal block with its held directions cut loose from the others.
inline Mat3 released_block(const Mat3& block, const Mat3& free) {
  return free * block * free + trace(block) / 3 * (Mat3::identity() - free);
}

}  // namespace guldin::elasticity
