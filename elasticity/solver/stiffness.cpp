#include "elasticity/solver/stiffness.hpp"

#include <algorithm>
#include <numeric>

#include "core/work.hpp"
#include "elasticity/four_doubles.hpp"

namespace guldin::elasticity {
namespace {

constexpr Index kGroupSize = 64;
constexpr int kMostPoints = 35;

// On a straight element the slopes are polynomials of one order less. Their coefficients in an orthonormal basis serve
// as quadrature points of weight 1, and there are fewer of them than any exact rule has.
ShapeTable table_of_coefficients(int order) {
  const auto& [points, weights] = rule_for(order);
  const ShapeTable shapes = ShapeTable::of_lagrange(order, points);
  const ShapeTable lower = ShapeTable::of_lagrange(order - 1, points);
  std::vector<std::vector<double>> basis;
  std::vector<ShapeValues> rows;
  for (int k = 0; k < lower.functions(); ++k) {
    std::vector<double> own;
    for (int q = 0; q < lower.points(); ++q) own.push_back(std::sqrt(weights[q]) * lower.value(q, k));
    for (const std::vector<double>& earlier : basis) {
      const double along = std::inner_product(own.begin(), own.end(), earlier.begin(), 0.0);
      for (std::size_t q = 0; q < own.size(); ++q) own[q] -= along * earlier[q];
    }
    const double length = std::sqrt(std::inner_product(own.begin(), own.end(), own.begin(), 0.0));
    ShapeValues& row = rows.emplace_back();
    for (int q = 0; q < lower.points(); ++q) {
      own[q] /= length;
      for (int i = 0; i < shapes.functions(); ++i) row.slopes[i] += std::sqrt(weights[q]) * own[q] * shapes.slope(q, i);
    }
    basis.push_back(std::move(own));
  }
  return {shapes.functions(), rows};
}

const ShapeTable& table_of(int order, bool is_curved) {
  static const auto tables = [] {
    std::vector<ShapeTable> all;
    for (int each = kLeastOrder; each <= kHighestOrder; ++each) {
      all.push_back(table_of_coefficients(each));
      all.push_back(ShapeTable::of_lagrange(each, rule_for(each).points));
    }
    return all;
  }();
  return tables[2 * (order - kLeastOrder) + (is_curved ? 1 : 0)];
}

// One batch, as the vector code reads it.
struct Operands {
  const double* rows;
  int functions;
  int points;
  const FourDoubles* factors;
  int stride;  // of the factors, from one point to the next
  FourDoubles lambda;
  FourDoubles mu;
  const std::uint16_t* nodes;
};

template <class Batch>
Operands operands_of(const Batch& batch, const ShapeTable& table) {
  const auto lanes = [](const double* values) { return reinterpret_cast<const FourDoubles*>(values); };
  return {table.row(0),
          table.functions(),
          table.points(),
          lanes(batch.factors.data()),
          batch.is_curved ? 9 : 0,
          *lanes(batch.lambda.data()),
          *lanes(batch.mu.data()),
          batch.nodes.data()};
}

// From the slopes of the displacement in the reference element to the stress there, by Hooke's law.
inline void to_stress(const Operands& in, const FourDoubles* factor, const FourDoubles* slopes, FourDoubles* stress) {
  FourDoubles h[9];
#pragma GCC unroll 9
  for (int k = 0; k < 9; ++k) {
    const FourDoubles* row = slopes + k / 3 * 3;
    const FourDoubles* column = factor + k % 3 * 3;
    h[k] = row[0] * column[0] + row[1] * column[1] + row[2] * column[2];
  }
  const FourDoubles pressure = in.lambda * (h[0] + h[4] + h[8]);
  FourDoubles s[9];
#pragma GCC unroll 9
  for (int k = 0; k < 9; ++k) {
    s[k] = in.mu * (h[k] + h[k % 3 * 3 + k / 3]);
    if (k % 4 == 0) s[k] += pressure;
  }
#pragma GCC unroll 9
  for (int k = 0; k < 9; ++k) {
    const FourDoubles* row = s + k / 3 * 3;
    stress[k] = row[0] * factor[k % 3] + row[1] * factor[3 + k % 3] + row[2] * factor[6 + k % 3];
  }
}

GULDIN_FUSED void add_forces(const Operands& in, const Vec3* displacements, Vec3* forces) {
  FourDoubles u[3 * kMostNodes];
  for (int i = 0; i < in.functions; ++i) {
    const std::uint16_t* nodes = in.nodes + 4 * i;
    const Vec3 &a = displacements[nodes[0]], &b = displacements[nodes[1]];
    const Vec3 &c = displacements[nodes[2]], &d = displacements[nodes[3]];
    u[3 * i] = FourDoubles{a.x, b.x, c.x, d.x};
    u[3 * i + 1] = FourDoubles{a.y, b.y, c.y, d.y};
    u[3 * i + 2] = FourDoubles{a.z, b.z, c.z, d.z};
  }
  FourDoubles stresses[9 * kMostPoints];
  for (int q = 0; q < in.points; ++q) {
    const double* row = in.rows + 4 * q * in.functions;
    FourDoubles slopes[9] = {};
    for (int i = 0; i < in.functions; ++i) {
#pragma GCC unroll 9
      for (int k = 0; k < 9; ++k) slopes[k] += u[3 * i + k / 3] * row[4 * i + k % 3];
    }
    to_stress(in, in.factors + q * in.stride, slopes, stresses + 9 * q);
  }
  // Three nodes at a time. The last three overlap those before them where their number is no multiple of three.
  for (int next = 0; next < in.functions; next += 3) {
    const int first = std::min(next, in.functions - 3);
    FourDoubles sums[9] = {};
    for (int q = 0; q < in.points; ++q) {
      const double* row = in.rows + 4 * (q * in.functions + first);
#pragma GCC unroll 27
      for (int k = 0; k < 27; ++k) sums[k % 9] += stresses[9 * q + k % 3 * 3 + k / 9] * row[k % 9 / 3 * 4 + k / 9];
    }
#pragma GCC unroll 9
    for (int k = 0; k < 9; ++k) u[3 * first + k] = sums[k];
  }
  for (int i = 0; i < in.functions; ++i) {
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; ++lane)
      forces[in.nodes[4 * i + lane]] += {u[3 * i][lane], u[3 * i + 1][lane], u[3 * i + 2][lane]};
  }
}

// `blocks` are by lane, and then by pair.
GULDIN_FUSED void integrate_blocks(const Operands& in, const Stiffness::Pair* pairs, std::size_t count, Mat3* blocks) {
  FourDoubles slopes[kMostNodes][kMostPoints][3];
  for (int q = 0; q < in.points; ++q) {
    const FourDoubles* factor = in.factors + q * in.stride;
    for (int i = 0; i < in.functions; ++i) {
      const double* own = in.rows + 4 * (q * in.functions + i);
#pragma GCC unroll 3
      for (int k = 0; k < 3; ++k)
        slopes[i][q][k] = factor[3 * k] * own[0] + factor[3 * k + 1] * own[1] + factor[3 * k + 2] * own[2];
    }
  }
  for (std::size_t pair = 0; pair < count; ++pair) {
    const auto [a, b] = pairs[pair];
    FourDoubles sums[9] = {};
    for (int q = 0; q < in.points; ++q) {
#pragma GCC unroll 9
      for (int k = 0; k < 9; ++k) sums[k] += slopes[a][q][k / 3] * slopes[b][q][k % 3];
    }
    const FourDoubles diagonal = in.mu * (sums[0] + sums[4] + sums[8]);
#pragma GCC unroll 9
    for (int k = 0; k < 9; ++k) {
      FourDoubles entry = in.lambda * sums[k] + in.mu * sums[k % 3 * 3 + k / 3];
      if (k % 4 == 0) entry += diagonal;
#pragma GCC unroll 4
      for (int lane = 0; lane < 4; ++lane) blocks[lane * count + pair][k / 3][k % 3] = entry[lane];
    }
  }
}

}  // namespace

Stiffness::Stiffness(const Space& space, std::span<const Cell> cells)
    : space_(space),
      curved_(table_of(space.order, true)),
      straight_(table_of(space.order, false)),
      groups_((space.mesh.tets.size() + kGroupSize - 1) / kGroupSize) {
  parallel_for(groups_.size(), 1, [&](std::size_t i) {
    const auto begin = static_cast<Index>(i * kGroupSize);
    groups_[i] = group_of(begin, std::min(begin + kGroupSize, static_cast<Index>(space.mesh.tets.size())), cells);
  });
  std::size_t slots = 0;
  for (Group& group : groups_) {
    group.first_slot = slots;
    slots += group.nodes.size();
  }
  forces_.resize(slots);
  slots_ = Lists(space.size(), [&](const auto& add) {
    Index slot = 0;
    for (const Group& group : groups_) {
      for (const Index node : group.nodes) add(node, slot++);
    }
  });
}

Stiffness::Group Stiffness::group_of(Index begin, Index end, std::span<const Cell> cells) const {
  Group group;
  // A hash table from a node to its number in the group.
  constexpr Index kBuckets = 8192;
  static_assert(kGroupSize * kMostNodes < kBuckets / 2);
  std::vector<std::uint16_t> numbers(kBuckets, UINT16_MAX);
  const auto number_of = [&](Index node) {
    Index bucket = (node * 2654435761U) >> 19U;
    while (numbers[bucket] != UINT16_MAX && group.nodes[numbers[bucket]] != node) bucket = (bucket + 1) % kBuckets;
    if (numbers[bucket] == UINT16_MAX) {
      numbers[bucket] = static_cast<std::uint16_t>(group.nodes.size());
      group.nodes.push_back(node);
    }
    return numbers[bucket];
  };
  std::array<std::vector<Index>, 2> by_kind;
  for (Index tet = begin; tet < end; ++tet) by_kind[space_.mesh.is_straight(tet) ? 0 : 1].push_back(tet);
  for (const bool is_curved : {false, true}) {
    const std::vector<Index>& tets = by_kind[is_curved ? 1 : 0];
    for (std::size_t first = 0; first < tets.size(); first += kLanes) {
      Batch& batch = group.batches.emplace_back(Batch{.tets = {kNone, kNone, kNone, kNone}, .is_curved = is_curved});
      batch.nodes.resize(std::size_t{kLanes} * space_.per_tet);
      batch.factors.resize(std::size_t{kLanes} * 9 * (is_curved ? curved_.points() : 1));
      for (int lane = 0; lane < kLanes && first + lane < tets.size(); ++lane) {
        const Index tet = batch.tets[lane] = tets[first + lane];
        batch.lambda[lane] = cells[space_.mesh.tets[tet].cell].lame_lambda();
        batch.mu[lane] = cells[space_.mesh.tets[tet].cell].shear_modulus();
        for (int i = 0; i < space_.per_tet; ++i) batch.nodes[kLanes * i + lane] = number_of(space_.nodes_of(tet)[i]);
        fill_lane(batch, lane, tet);
      }
    }
  }
  return group;
}

void Stiffness::fill_lane(Batch& batch, int lane, Index tet) const {
  const auto set = [&](int point, const Mat3& factor) {
    for (int k = 0; k < 9; ++k) batch.factors[kLanes * (9 * point + k) + lane] = factor[k / 3][k % 3];
  };
  const TetShape x = space_.gathered(space_.positions, tet);
  if (!batch.is_curved) {
    const Mat3 jacobian = transposed({{x[1] - x[0], x[2] - x[0], x[3] - x[0]}});
    return set(0, 1 / std::sqrt(std::abs(determinant(jacobian))) * cofactors(jacobian));
  }
  std::array<Mat3, kMostPoints> jacobians;
  curved_.evaluate(x.data(), nullptr, jacobians.data());
  const std::vector<double>& weights = rule_for(space_.order).weights;
  double mean = 0;
  for (int q = 0; q < curved_.points(); ++q) mean += 6 * weights[q] * determinant(jacobians[q]);
  for (int q = 0; q < curved_.points(); ++q) {
    set(q, std::sqrt(weights[q] / usable_jacobian(determinant(jacobians[q]), mean, space_.order)) *
               cofactors(jacobians[q]));
  }
}

void Stiffness::multiply(const NodeVectors& displacements, NodeVectors& forces) const {
  parallel_for(groups_.size(), 1, [&](std::size_t index) {
    const Group& group = groups_[index];
    thread_local NodeVectors own(std::size_t{kGroupSize} * kMostNodes);
    Vec3* gathered = own.data();
    Vec3* sums = forces_.data() + group.first_slot;
    for (std::size_t i = 0; i < group.nodes.size(); ++i) {
      gathered[i] = displacements[group.nodes[i]];
      sums[i] = {};
    }
    for (const Batch& batch : group.batches) add_forces(operands_of(batch, table_for(batch)), gathered, sums);
  });
  forces.resize(displacements.size());
  for_ranges(forces.size(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t node = begin; node < end; ++node) {
      Vec3 sum;
      for (const Index slot : slots_[node]) sum += forces_[slot];
      forces[node] = sum;
    }
  });
}

void Stiffness::for_each_element(std::span<const Pair> pairs, const std::function<bool(Index)>& is_wanted,
                                 const std::function<void(Index, std::span<const Mat3>)>& take) const {
  std::vector<Mat3> blocks(kLanes * pairs.size());
  const auto counts = [&](Index tet) { return tet != kNone && is_wanted(tet); };
  for (const Group& group : groups_) {
    for (const Batch& batch : group.batches) {
      if (std::ranges::none_of(batch.tets, counts)) continue;
      integrate_blocks(operands_of(batch, table_for(batch)), pairs.data(), pairs.size(), blocks.data());
      for (int lane = 0; lane < kLanes; ++lane) {
        if (counts(batch.tets[lane]))
          take(batch.tets[lane], std::span(blocks).subspan(lane * pairs.size(), pairs.size()));
      }
    }
  }
}

}  // namespace guldin::elasticity
