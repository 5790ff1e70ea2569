#include "elasticity/solver/space.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/numerics/eigenvalues.hpp"
#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

constexpr std::size_t kRange = 2048;

Space::Holding holding_for(std::vector<Index> numbers, std::span<const Hold> holds) {
  Space::Holding holding{std::move(numbers), {}, {}};
  Mat3 sum;
  for (const Index hold : holding.holds) {
    Mat3& own = holding.shares.emplace_back();
    for (const Vec3& direction : holds[hold].directions) own = own + outer(direction, direction);
    sum = sum + own;
  }
  const auto [values, vectors] = eigensystem(sum);
  Mat3 inverse;
  for (int i = 0; i < 3; ++i) {
    const Mat3 along = outer(vectors[i], vectors[i]);
    values[i] > 1e-10 ? inverse = inverse + 1 / values[i]* along : holding.free = holding.free + along;
  }
  for (Mat3& share : holding.shares) share = share * inverse;
  return holding;
}

}  // namespace

void for_ranges(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) {
  parallel_for((count + kRange - 1) / kRange, 1,
               [&](std::size_t i) { body(i * kRange, std::min(count, (i + 1) * kRange)); });
}

double dot(const NodeVectors& a, const NodeVectors& b) {
  std::vector<double> sums(a.size() / kRange + 1);
  for_ranges(a.size(), [&](std::size_t begin, std::size_t end) {
    Vec3 sum;
    for (std::size_t i = begin; i < end; ++i) sum += {a[i].x * b[i].x, a[i].y * b[i].y, a[i].z * b[i].z};
    sums[begin / kRange] = sum.x + sum.y + sum.z;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

void add_scaled(NodeVectors& sum, double factor, const NodeVectors& vectors) {
  for_ranges(sum.size(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) sum[i] += factor * vectors[i];
  });
}

std::vector<Side> sides_of(const CurvedMesh& mesh, const Region& region) {
  std::vector<Side> sides;
  std::vector<bool> is_taken(region.edges.empty() ? 0 : mesh.edge_count);
  for (Index index = 0; index < mesh.tets.size(); ++index) {
    const Tet& tet = mesh.tets[index];
    for (int i = 0; i < 4; ++i) {
      if (tet.true_faces[i] != kNone && std::ranges::binary_search(region.faces, tet.true_faces[i]) &&
          mesh.face_tets[tet.faces[i]][0] == index) {
        sides.push_back({index, i});
      }
    }
    for (int i = 0; i < 6 && !region.edges.empty(); ++i) {
      if (!std::ranges::binary_search(region.edges, tet.true_edges[i]) || is_taken[tet.edges[i]]) continue;
      is_taken[tet.edges[i]] = true;
      sides.push_back({index, 4 + i});
    }
  }
  return sides;
}

const std::vector<int>& side_nodes(int order, int local) {
  static const auto all = [] {
    std::array<std::array<std::vector<int>, 10>, kHighestOrder + 1> nodes;
    for (int each = 1; each <= kHighestOrder; ++each) {
      for (int node = 0; const Barycentric& at : node_places(each)) {
        for (int face = 0; face < 4; ++face) {
          if (at[face] == 0) nodes[each][face].push_back(node);
        }
        for (int edge = 0; edge < 6; ++edge) {
          if (at[kEdges[5 - edge][0]] == 0 && at[kEdges[5 - edge][1]] == 0) nodes[each][4 + edge].push_back(node);
        }
        ++node;
      }
    }
    return nodes;
  }();
  return all[order][local];
}

Space::Space(const CurvedMesh& given, int its_order, std::span<const Hold> holds)
    : mesh(given),
      order(its_order),
      per_tet(nodes_per_tet(order)),
      positions(mesh.node_positions(order)),
      holding_(positions.size(), kNone) {
  nodes_.reserve(mesh.tets.size() * per_tet);
  for (Index tet = 0; tet < mesh.tets.size(); ++tet)
    std::copy_n(mesh.nodes_of(order, tet).begin(), per_tet, std::back_inserter(nodes_));
  for (Index hold = 0; hold < holds.size(); ++hold) {
    std::map<Index, Index> with_this;  // by the holding that a node had before
    for (const auto& [tet, local] : sides_of(mesh, holds[hold].region)) {
      for (const int own : side_nodes(order, local)) {
        const Index node = nodes_of(tet)[own];
        const Holding* before = holding_of(node);
        if (before == nullptr) held_nodes.push_back(node);
        if (before != nullptr && before->holds.back() == hold) continue;
        const auto [found, is_new] = with_this.try_emplace(holding_[node], holdings_.size());
        holding_[node] = found->second;
        if (!is_new) continue;
        std::vector<Index> numbers = before != nullptr ? before->holds : std::vector<Index>();
        numbers.push_back(hold);
        holdings_.push_back(holding_for(std::move(numbers), holds));
      }
    }
  }
}

TetShape Space::gathered(const NodeVectors& vectors, Index tet) const {
  TetShape own;
  std::ranges::transform(nodes_of(tet), own.begin(), [&](Index node) { return vectors[node]; });
  return own;
}

void Space::release(NodeVectors& vectors) const {
  for (const Index node : held_nodes) vectors[node] = holding_of(node)->free * vectors[node];
}

Interpolation::Interpolation(const Space& from, const Space& to) {
  const ShapeTable table = ShapeTable::of_lagrange(from.order, node_places(to.order));
  std::vector<std::vector<int>> functions(to.per_tet);
  for (int node = 0; node < to.per_tet; ++node) {
    for (int i = 0; i < from.per_tet; ++i) {
      if (std::abs(table.value(node, i)) > 1e-12) functions[node].push_back(i);
    }
  }
  std::vector<std::pair<Index, int>> homes(to.size());
  for (Index tet = 0; tet < to.mesh.tets.size(); ++tet) {
    for (int i = 0; i < to.per_tet; ++i) homes[to.nodes_of(tet)[i]] = {tet, i};
  }
  backward_.starts.resize(from.size() + 1);
  for (const auto& [tet, own] : homes) {
    for (const int i : functions[own]) {
      forward_.weights.push_back(table.value(own, i));
      ++backward_.starts[forward_.columns.emplace_back(from.nodes_of(tet)[i]) + 1];
    }
    forward_.starts.push_back(static_cast<Index>(forward_.columns.size()));
  }
  std::partial_sum(backward_.starts.begin(), backward_.starts.end(), backward_.starts.begin());
  backward_.columns.resize(forward_.columns.size());
  backward_.weights.resize(forward_.columns.size());
  std::vector<Index> next = backward_.starts;
  for (Index node = 0; node < to.size(); ++node) {
    for (Index i = forward_.starts[node]; i < forward_.starts[node + 1]; ++i) {
      const Index at = next[forward_.columns[i]]++;
      backward_.columns[at] = node;
      backward_.weights[at] = forward_.weights[i];
    }
  }
}

void Interpolation::Rows::add_product(const NodeVectors& vectors, NodeVectors& sums) const {
  for_ranges(sums.size(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      Vec3 sum = sums[row];
      for (Index i = starts[row]; i < starts[row + 1]; ++i) sum += weights[i] * vectors[columns[i]];
      sums[row] = sum;
    }
  });
}

void Interpolation::add(const NodeVectors& from, NodeVectors& to) const { forward_.add_product(from, to); }

NodeVectors Interpolation::transposed(const NodeVectors& to) const {
  NodeVectors from(backward_.starts.size() - 1);
  backward_.add_product(to, from);
  return from;
}

}  // namespace guldin::elasticity
