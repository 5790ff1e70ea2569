#include "elasticity/solver/preconditioner.hpp"

#include <algorithm>
#include <new>

#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

constexpr std::size_t kBlocksPerTask = 2048;

std::vector<float> aspects_of(const CurvedMesh& mesh) {
  static const ShapeTable table = ShapeTable::of_hierarchical(rule_for(kLeastOrder).points);
  std::vector<float> aspects(mesh.tets.size());
  parallel_for(aspects.size(), 256, [&](std::size_t index) {
    const auto tet = static_cast<Index>(index);
    std::vector<Mat3> jacobians(table.points());
    table.evaluate(mesh.shape_of(tet).data(), nullptr, jacobians.data());
    double steepest = 0;
    for (const Mat3& jacobian : jacobians) {
      for (const Vec3& slope : kBarycentricSlopes)
        steepest = std::max(steepest, norm(cofactors(jacobian) * slope) / std::abs(determinant(jacobian)));
    }
    aspects[tet] = static_cast<float>(steepest * mesh.longest_edge(tet));
  });
  return aspects;
}

// In place, by Gauss and Jordan. The matrix is positive definite, so it needs no pivoting.
void invert(double* matrix, std::size_t size) {
  for (std::size_t k = 0; k < size; ++k) {
    double* pivot_row = matrix + k * size;
    const double inverse = 1 / pivot_row[k];
    pivot_row[k] = 1;
    for (std::size_t j = 0; j < size; ++j) pivot_row[j] *= inverse;
    for (std::size_t i = 0; i < size; ++i) {
      if (i == k) continue;
      double* row = matrix + i * size;
      const double factor = row[k];
      row[k] = 0;
      for (std::size_t j = 0; j < size; ++j) row[j] -= factor * pivot_row[j];
    }
  }
}

template <int kNodes>
void multiply_block(const float* inverse, const Vec3* forces, Vec3* displacements) {
  std::array<float, 3 * kNodes> sum{};
#pragma GCC unroll 9
  for (int j = 0; j < 3 * kNodes; ++j) {
    const auto force = static_cast<float>(forces[j / 3][j % 3]);
#pragma GCC unroll 9
    for (int i = 0; i < 3 * kNodes; ++i) sum[i] += inverse[3 * kNodes * j + i] * force;
  }
#pragma GCC unroll 3
  for (int i = 0; i < kNodes; ++i) displacements[i] = {sum[3 * i], sum[3 * i + 1], sum[3 * i + 2]};
}

void scatter(const DirectSolver& solver, const NodeVectors& solved, NodeVectors& all) {
  for (std::size_t i = 0; i < solved.size(); ++i) all[solver.nodes()[i]] = solved[i];
}

}  // namespace

CoarseSolver::CoarseSolver(const Space& its_space, std::vector<Anchor> its_anchors, double most_numbers)
    : space(its_space),
      vertex_ranks(elasticity::vertex_ranks(space.mesh)),
      anchors(std::move(its_anchors)),
      direct(space, std::vector<bool>(space.size(), true), vertex_ranks),
      size(direct.size()),
      aspects(aspects_of(space.mesh)) {
  if (size.numbers > most_numbers) throw std::bad_alloc();
}

Preconditioner::Preconditioner(const Space& space, const Stiffness& stiffness, const CoarseSolver& coarse,
                               double flat_aspect, double most_numbers)
    : space_(space), coarse_(coarse) {
  if (space.order == kLeastOrder) {
    operations_ = coarse.size.operations;
    return;
  }
  const std::vector<bool> is_flat = factorise_flat(stiffness, flat_aspect, most_numbers);
  if (flat_ && flat_->nodes().size() == space.size()) return;
  interpolation_.emplace(coarse.space, space);
  invert_blocks(stiffness, is_flat);
  // A step is bound by memory, and takes as long as so many operations for each number that it reads.
  constexpr double kPerNumber = 15;
  constexpr double kPerNode = 9000;
  per_step_ = kPerNumber * (coarse.size.numbers + flat_numbers_) + kPerNode * static_cast<double>(space.size());
}

std::vector<bool> Preconditioner::factorise_flat(const Stiffness& stiffness, double flat_aspect, double most_numbers) {
  for (bool may_take_all = true;; may_take_all = false) {
    std::vector<bool> is_flat(space_.size());
    for (Index tet = 0; tet < coarse_.aspects.size(); ++tet) {
      if (coarse_.aspects[tet] <= flat_aspect) continue;
      for (const Index node : space_.nodes_of(tet)) is_flat[node] = true;
    }
    const auto count = static_cast<std::size_t>(std::count(is_flat.begin(), is_flat.end(), true));
    flat_.reset();
    if (count == 0) return is_flat;
    // Steps through a large factor are slow, and it takes many of them. The whole factor takes one.
    if (may_take_all && 10 * count > 8 * space_.size()) is_flat.assign(space_.size(), true);
    flat_.emplace(space_, is_flat, coarse_.vertex_ranks);
    const FactorSize size = flat_->size();
    if (size.numbers > most_numbers) {
      if (!may_take_all) flat_aspect = 1.5 * flat_aspect + 1;
      continue;
    }
    operations_ = size.operations;
    flat_numbers_ = size.numbers;
    flat_->factorise(stiffness, coarse_.anchors);
    return is_flat;
  }
}

void Preconditioner::invert_blocks(const Stiffness& stiffness, const std::vector<bool>& is_left_out) {
  const int order = space_.order;
  const CurvedMesh& mesh = space_.mesh;
  // The vertices, edges, faces and interiors: in all, in one tetrahedron, and the nodes inside each.
  const std::array<std::array<std::size_t, 3>, 4> kinds{
      {{mesh.vertex_count, 4, 1},
       {mesh.edge_count, 6, static_cast<std::size_t>(nodes_in_edge(order))},
       {mesh.face_tets.size(), 4, static_cast<std::size_t>(nodes_in_face(order))},
       {mesh.tets.size(), 1, static_cast<std::size_t>(nodes_in_interior(order))}}};
  std::vector<Index> block_of(space_.size(), kNone);
  std::vector<Stiffness::Pair> pairs;
  std::size_t size = 0;
  Index node = 0;
  int local = 0;
  for (const auto& [count, per_tet, nodes] : kinds) {
    const auto width = static_cast<int>(nodes);
    for (std::size_t i = 0; i < count && nodes > 0; ++i, node += width) {
      if (is_left_out[node]) continue;
      std::fill_n(block_of.begin() + node, nodes, blocks_.size());
      blocks_.push_back({node, static_cast<Index>(nodes), size});
      size += 9 * nodes * nodes;
    }
    for (std::size_t i = 0; i < per_tet; ++i, local += width) {
      for (int a = 0; a < width; ++a) {
        for (int b = a; b < width; ++b) pairs.push_back({local + a, local + b});
      }
    }
  }
  std::vector<Mat3> sums(size / 9);
  stiffness.for_each_element(
      pairs, [](Index /*tet*/) { return true; },
      [&](Index tet, std::span<const Mat3> element) {
        const std::span<const Index> nodes = space_.nodes_of(tet);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
          const Index a = nodes[pairs[i][0]];
          if (block_of[a] == kNone) continue;
          const Block& block = blocks_[block_of[a]];
          Mat3& sum = sums[block.start / 9 + (a - block.first) * block.nodes + nodes[pairs[i][1]] - block.first];
          sum = sum + element[i];
        }
      });
  inverses_.resize(size);
  parallel_for(blocks_.size(), 256, [&](std::size_t index) {
    const auto& [first, nodes, start] = blocks_[index];
    const Space::Holding* holding = space_.holding_of(first);
    const std::size_t width = 3 * nodes;
    std::array<double, 81> matrix{};
    for (std::size_t a = 0; a < nodes; ++a) {
      for (std::size_t b = a; b < nodes; ++b) {
        Mat3 sum = sums[start / 9 + a * nodes + b];
        if (holding != nullptr) sum = a == b ? released_block(sum, holding->free) : holding->free * sum * holding->free;
        for (int k = 0; k < 9; ++k) {
          matrix[(3 * a + k / 3) * width + 3 * b + k % 3] = sum[k / 3][k % 3];
          matrix[(3 * b + k % 3) * width + 3 * a + k / 3] = sum[k / 3][k % 3];
        }
      }
    }
    invert(matrix.data(), width);
    std::copy_n(matrix.begin(), width * width, inverses_.begin() + static_cast<std::ptrdiff_t>(start));
  });
}

NodeVectors Preconditioner::gathered(const NodeVectors& forces) const {
  return interpolation_ ? interpolation_->transposed(forces) : Interpolation(coarse_.space, space_).transposed(forces);
}

NodeVectors Preconditioner::coarse_solution(const NodeVectors& forces) const {
  NodeVectors coarse = interpolation_->transposed(forces);
  coarse_.space.release(coarse);
  scatter(coarse_.direct, coarse_.direct.solve(coarse), coarse);
  return coarse;
}

NodeVectors Preconditioner::smooth_part(const NodeVectors& forces) const {
  NodeVectors displacements(forces.size());
  if (is_direct()) return displacements;
  interpolation_->add(coarse_solution(forces), displacements);
  space_.release(displacements);
  return displacements;
}

void Preconditioner::apply(const NodeVectors& forces, NodeVectors& displacements) const {
  displacements.resize(forces.size());
  ++steps_;
  if (is_direct()) {
    const DirectSolver& all = flat_ ? *flat_ : coarse_.direct;
    scatter(all, all.solve(forces), displacements);
    return space_.release(displacements);
  }
  NodeVectors smooth;
  // The two factors take longest, so they start first.
  parallel_for(2 + (blocks_.size() + kBlocksPerTask - 1) / kBlocksPerTask, 1, [&](std::size_t task) {
    if (task == 0) return void(smooth = coarse_solution(forces));
    if (task == 1) return flat_ ? scatter(*flat_, flat_->solve(forces), displacements) : void();
    for (std::size_t i = (task - 2) * kBlocksPerTask; i < std::min(blocks_.size(), (task - 1) * kBlocksPerTask); ++i) {
      const auto& [first, nodes, start] = blocks_[i];
      const auto multiply = nodes == 1 ? multiply_block<1> : (nodes == 2 ? multiply_block<2> : multiply_block<3>);
      multiply(&inverses_[start], &forces[first], &displacements[first]);
    }
  });
  interpolation_->add(smooth, displacements);
  space_.release(displacements);
}

}  // namespace guldin::elasticity
