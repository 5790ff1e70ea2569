#include "elasticity/solver/direct_solver.hpp"

#include <algorithm>
#include <numeric>

namespace guldin::elasticity {
namespace {

// `columns_of(tet, visit)` visits the columns that a tetrahedron joins.
template <class ColumnsOf>
BlockPattern pattern_of(std::size_t size, std::size_t tets, const ColumnsOf& columns_of) {
  const Lists around(size, [&](const auto& add) {
    for (Index tet = 0; tet < tets; ++tet) columns_of(tet, [&](Index column) { add(column, tet); });
  });
  BlockPattern pattern;
  std::vector<Index> last_seen(size, kNone);
  for (Index column = 0; column < size; ++column) {
    for (const Index tet : around[column]) {
      columns_of(tet, [&](Index row) {
        if (row < column || last_seen[row] == column) return;
        last_seen[row] = column;
        pattern.rows.push_back(row);
      });
    }
    std::sort(pattern.rows.begin() + pattern.starts.back(), pattern.rows.end());
    pattern.starts.push_back(static_cast<std::int64_t>(pattern.rows.size()));
  }
  return pattern;
}

}  // namespace

std::vector<Index> vertex_ranks(const CurvedMesh& mesh) {
  return elimination_ranks(pattern_of(mesh.vertex_count, mesh.tets.size(), [&](Index tet, const auto& visit) {
    for (const Index vertex : mesh.tets[tet].vertices) visit(vertex);
  }));
}

DirectSolver::DirectSolver(const Space& space, const std::vector<bool>& is_included, std::span<const Index> ranks)
    : space_(space), columns_(space.size(), kNone) {
  order_nodes(is_included, ranks);
  pattern_ = pattern_of(nodes_.size(), space.mesh.tets.size(), [&](Index tet, const auto& visit) {
    for (const Index node : space.nodes_of(tet)) {
      if (columns_[node] != kNone) visit(columns_[node]);
    }
  });
}

// A node goes just before the first of its vertices, the inner ones first.
void DirectSolver::order_nodes(const std::vector<bool>& is_included, std::span<const Index> ranks) {
  std::vector<std::uint64_t> keys(space_.size());
  const std::vector<Barycentric>& places = node_places(space_.order);
  for (Index tet = 0; tet < space_.mesh.tets.size(); ++tet) {
    for (int i = 0; i < space_.per_tet; ++i) {
      if (!is_included[space_.nodes_of(tet)[i]]) continue;
      std::uint64_t first = kNone;
      for (int k = 0; k < 4; ++k) {
        if (places[i][k] > 0) first = std::min<std::uint64_t>(first, ranks[space_.mesh.tets[tet].vertices[k]]);
      }
      keys[space_.nodes_of(tet)[i]] = first << 32U | (kNone - space_.nodes_of(tet)[i]);
    }
  }
  for (Index node = 0; node < space_.size(); ++node) {
    if (is_included[node]) nodes_.push_back(node);
  }
  std::ranges::sort(nodes_, {}, [&](Index node) { return keys[node]; });
  for (Index column = 0; column < nodes_.size(); ++column) columns_[nodes_[column]] = column;
}

std::vector<Mat3> DirectSolver::assembled(const Stiffness& stiffness) const {
  std::vector<Stiffness::Pair> pairs;
  for (int a = 0; a < space_.per_tet; ++a) {
    for (int b = a; b < space_.per_tet; ++b) pairs.push_back({a, b});
  }
  std::vector<Mat3> blocks(pattern_.rows.size());
  const auto is_wanted = [&](Index tet) {
    return std::ranges::any_of(space_.nodes_of(tet), [&](Index node) { return columns_[node] != kNone; });
  };
  std::vector<std::pair<Index, int>> own;
  stiffness.for_each_element(pairs, is_wanted, [&](Index tet, std::span<const Mat3> element) {
    own.clear();
    for (int i = 0; i < space_.per_tet; ++i) {
      if (const Index column = columns_[space_.nodes_of(tet)[i]]; column != kNone) own.emplace_back(column, i);
    }
    std::ranges::sort(own);
    const auto pair_of = [&](int a, int b) { return a * space_.per_tet - a * (a + 1) / 2 + b; };
    for (auto column = own.begin(); column != own.end(); ++column) {
      std::int64_t at = pattern_.starts[column->first];
      for (auto row = column; row != own.end(); ++row) {
        while (pattern_.rows[at] != row->first) ++at;
        const int a = row->second;
        const int b = column->second;
        blocks[at] = blocks[at] + (a <= b ? element[pair_of(a, b)] : transposed(element[pair_of(b, a)]));
      }
    }
  });
  return blocks;
}

void DirectSolver::factorise(const Stiffness& stiffness, std::span<const Anchor> anchors) {
  std::vector<Mat3> blocks = assembled(stiffness);
  for (const auto& [vertex, direction] : anchors) {
    if (columns_[vertex] == kNone) continue;
    Mat3& diagonal = blocks[pattern_.starts[columns_[vertex]]];
    diagonal = diagonal + trace(diagonal) * outer(direction, direction);
  }
  for (Index column = 0; column < nodes_.size(); ++column) {
    const Space::Holding* own = space_.holding_of(nodes_[column]);
    const std::int64_t diagonal = pattern_.starts[column];
    if (own != nullptr) blocks[diagonal] = released_block(blocks[diagonal], own->free);
    for (std::int64_t at = diagonal + 1; at < pattern_.starts[column + 1]; ++at) {
      if (own != nullptr) blocks[at] = blocks[at] * own->free;
      if (const Space::Holding* other = space_.holding_of(nodes_[pattern_.rows[at]]))
        blocks[at] = other->free * blocks[at];
    }
  }
  factor_.emplace(pattern_, std::move(blocks));
  pattern_ = {};
}

NodeVectors DirectSolver::solve(const NodeVectors& forces) const {
  NodeVectors own(nodes_.size());
  for (std::size_t i = 0; i < own.size(); ++i) own[i] = forces[nodes_[i]];
  factor_->solve(own);
  return own;
}

}  // namespace guldin::elasticity
