// The stiffness matrix, which is never stored: its product with displacements is integrated anew, on four elements at
// once. At order 4 that is quicker than reading the matrix, and takes a twentieth of its memory.
#pragma once

#include "elasticity/solver/space.hpp"

namespace guldin::elasticity {

// The Jacobian's size that an element's integrals use. A lower order may turn an element inside out near a corner,
// where its highest order does not.
inline double usable_jacobian(double jacobian, double mean, int order) {
  return std::max(std::abs(jacobian), (order == kHighestOrder ? 1e-3 : 0.05) * std::abs(mean));
}

class Stiffness {
 public:
  using Pair = std::array<int, 2>;

  // The space must outlive this.
  Stiffness(const Space& space, std::span<const Cell> cells);

  // At all nodes, the held ones too.
  void multiply(const NodeVectors& displacements, NodeVectors& forces) const;

  // For each element that is wanted, in order, and for each pair of its nodes: the force at the first for a
  // displacement of the second.
  void for_each_element(std::span<const Pair> pairs, const std::function<bool(Index tet)>& is_wanted,
                        const std::function<void(Index tet, std::span<const Mat3> blocks)>& take) const;

 private:
  static constexpr int kLanes = 4;

  struct Batch {
    std::array<Index, kLanes> tets{};  // kNone where it is not full
    std::array<double, kLanes> lambda{};
    std::array<double, kLanes> mu{};
    bool is_curved = false;
    std::vector<std::uint16_t> nodes{};  // by shape function and lane, among those of its group
    // By point, for a straight one once: the cofactors of the Jacobian, scaled so that products need no weight.
    std::vector<double> factors{};
  };

  // Neighbouring elements, which one thread works on.
  struct Group {
    std::vector<Index> nodes;
    std::vector<Batch> batches;
    std::size_t first_slot = 0;
  };

  [[nodiscard]] Group group_of(Index begin, Index end, std::span<const Cell> cells) const;
  void fill_lane(Batch& batch, int lane, Index tet) const;
  [[nodiscard]] const ShapeTable& table_for(const Batch& batch) const { return batch.is_curved ? curved_ : straight_; }

  const Space& space_;
  const ShapeTable& curved_;
  const ShapeTable& straight_;
  std::vector<Group> groups_;
  Lists slots_;                 // by node: where the groups put their forces on it
  mutable NodeVectors forces_;  // by slot
};

}  // namespace guldin::elasticity
