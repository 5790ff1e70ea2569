// The displacements that elements of one order can take. The elements are shaped by the same functions, so that a rigid
// motion strains none of them.
#pragma once

#include <functional>

#include "elasticity/problem.hpp"

namespace guldin::elasticity {

// A displacement or a force at each node.
using NodeVectors = std::vector<Vec3>;

// Calls body(begin, end) for ranges that cover 0 … count − 1, on several threads.
void for_ranges(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body);
double dot(const NodeVectors& a, const NodeVectors& b);
void add_scaled(NodeVectors& sum, double factor, const NodeVectors& vectors);

// A face (0 to 3) or an edge (4 to 9) of a tetrahedron.
struct Side {
  Index tet;
  int local;
};

// Each once. Spots have none.
std::vector<Side> sides_of(const CurvedMesh& mesh, const Region& region);
// Those of a tetrahedron's nodes that lie on its side.
const std::vector<int>& side_nodes(int order, int local);

class Space {
 public:
  // The holds that some nodes have in common.
  struct Holding {
    std::vector<Index> holds;
    Mat3 free;                 // projects onto the directions that none of them holds
    std::vector<Mat3> shares;  // by hold: its part of a reaction; they share equally what several hold
  };

  // The mesh must outlive this.
  Space(const CurvedMesh& mesh, int order, std::span<const Hold> holds);

  [[nodiscard]] std::size_t size() const { return positions.size(); }
  [[nodiscard]] std::span<const Index> nodes_of(Index tet) const {
    return {nodes_.data() + std::size_t{tet} * per_tet, static_cast<std::size_t>(per_tet)};
  }
  [[nodiscard]] TetShape gathered(const NodeVectors& vectors, Index tet) const;
  // Null for a free node.
  [[nodiscard]] const Holding* holding_of(Index node) const {
    return holding_[node] == kNone ? nullptr : &holdings_[holding_[node]];
  }
  // Takes out the components that are held.
  void release(NodeVectors& vectors) const;

  const CurvedMesh& mesh;
  int order;
  int per_tet;
  NodeVectors positions;
  std::vector<Index> held_nodes;

 private:
  std::vector<Index> nodes_;
  std::vector<Index> holding_;
  std::vector<Holding> holdings_;
};

// From one order's nodes to another's, on the same mesh.
class Interpolation {
 public:
  Interpolation(const Space& from, const Space& to);

  void add(const NodeVectors& from, NodeVectors& to) const;
  // Gathers forces.
  [[nodiscard]] NodeVectors transposed(const NodeVectors& to) const;

 private:
  // A sparse matrix, by rows.
  struct Rows {
    std::vector<Index> starts{0};
    std::vector<Index> columns;
    std::vector<double> weights;

    void add_product(const NodeVectors& vectors, NodeVectors& sums) const;
  };

  Rows forward_;
  Rows backward_;
};

}  // namespace guldin::elasticity
