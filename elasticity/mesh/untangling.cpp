// A Jacobian is linear in the movement of any one node. So the sum of the squares by which Jacobians fall short is
// convex in it, and the nodes are moved to its minimum in turn.
#include "elasticity/mesh/untangling.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace guldin::elasticity {
namespace {

constexpr int kSamples = 70;
constexpr double kAim = 0.35;
constexpr double kGoodEnough = 0.2;
constexpr int kMostSweeps = 12;

using Jacobians = std::array<Mat3, kSamples>;

// The quadrature points, and the nodes. Those are drawn in a little, as a cusp of the true shape has no Jacobian.
const std::vector<Barycentric>& samples() {
  static const auto points = [] {
    std::vector<Barycentric> all = rule_for(kHighestOrder).points;
    for (Barycentric node : node_places(kHighestOrder)) {
      for (double& coordinate : node) coordinate += 0.04 * (0.25 - coordinate);
      all.push_back(node);
    }
    return all;
  }();
  return points;
}

const ShapeTable& sample_table() {
  static const ShapeTable table = ShapeTable::of_hierarchical(samples());
  return table;
}

Squeeze least_of(const Jacobians& jacobians, double former) {
  Squeeze squeeze{kInfinity};
  for (int i = 0; i < kSamples; ++i) {
    const double share = determinant(jacobians[i]) / former;
    if (share < squeeze.least) squeeze = {share, samples()[i]};
  }
  return squeeze;
}

// A Jacobian as a function of a node's movement.
struct Term {
  double value;
  Vec3 slope;
};

// Pairs of a bound and a weight: falling short of a low bound costs more.
constexpr std::array<std::array<double, 2>, 2> kPenalties{{{kAim, 1}, {0.12, 20}}};

Vec3 best_move(const std::vector<Term>& terms) {
  double stiffness = 0;
  for (const Term& term : terms) stiffness += 1e-3 * dot(term.slope, term.slope) / static_cast<double>(terms.size());
  if (stiffness == 0) return {};
  const auto cost = [&](const Vec3& move) {
    double sum = stiffness * dot(move, move);
    for (const auto& [value, slope] : terms) {
      for (const auto& [bound, weight] : kPenalties)
        sum += weight * std::pow(std::max(0.0, bound - value - dot(slope, move)), 2);
    }
    return sum;
  };
  Vec3 move;
  double least = cost(move);
  for (int newton = 0; newton < 3; ++newton) {
    Mat3 curvature = stiffness * Mat3::identity();
    Vec3 pull = -stiffness * move;
    for (const auto& [value, slope] : terms) {
      for (const auto& [bound, weight] : kPenalties) {
        const double lack = bound - value - dot(slope, move);
        if (lack <= 0) continue;
        curvature = curvature + weight * outer(slope, slope);
        pull += weight * lack * slope;
      }
    }
    Vec3 step = cofactors(curvature) * pull / determinant(curvature);
    int halvings = 0;
    for (; halvings < 8 && !(cost(move + step) < least); ++halvings) step = step / 2;
    if (halvings == 8) break;
    move += step;
    least = cost(move);
  }
  return move;
}

class Untangler {
 public:
  Untangler(CurvedMesh& mesh, const std::vector<Freedom>& freedoms, const std::vector<double>& former)
      : mesh_(mesh), freedoms_(freedoms), former_(former), uses_(freedoms.size(), [&](const auto& add) {
          for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
            for (Index i = 0; i < 10; ++i) add(handle_of(tet, i), 10 * tet + i);
          }
        }) {}

  // Gives the tetrahedra that have changed.
  std::set<Index> sweep(const std::vector<Index>& poor) {
    std::set<Index> handles;
    for (const Index tet : poor) {
      for (Index i = 0; i < 10; ++i) {
        if (freedoms_[handle_of(tet, i)].kind != Freedom::Kind::fixed) handles.insert(handle_of(tet, i));
      }
    }
    std::set<Index> changed;
    for (const Index handle : handles) {
      if (!improve(handle)) continue;
      for (const Index use : uses_[handle]) changed.insert(use / 10);
    }
    return changed;
  }

  Jacobians& jacobians_of(Index tet) {
    const auto [found, is_new] = jacobians_.try_emplace(tet);
    if (is_new) sample_table().evaluate(mesh_.shape_of(tet).data(), nullptr, found->second.data());
    return found->second;
  }

 private:
  // Of its four vertices and six edges.
  [[nodiscard]] Index handle_of(Index tet, Index i) const {
    return i < 4 ? mesh_.tets[tet].vertices[i] : static_cast<Index>(mesh_.vertex_count) + mesh_.tets[tet].edges[i - 4];
  }
  static int function_of(Index use) {
    const auto i = static_cast<int>(use % 10);
    return i < 4 ? i : 4 + (i - 4) * nodes_in_edge(kHighestOrder);
  }

  bool improve(Index handle) {
    const Vec3& normal = freedoms_[handle].normal;
    const ShapeTable& table = sample_table();
    terms_.clear();
    for (const Index use : uses_[handle]) {
      const Jacobians& jacobians = jacobians_of(use / 10);
      for (int i = 0; i < kSamples; ++i) {
        const Mat3 cofactor = cofactors(jacobians[i]);
        const Vec3 slope = cofactor * table.slope(i, function_of(use)) / former_[use / 10];
        terms_.push_back({dot(cofactor[0], jacobians[i][0]) / former_[use / 10], slope - dot(slope, normal) * normal});
      }
    }
    Vec3 move = best_move(terms_);
    move = move - dot(move, normal) * normal;
    if (std::ranges::none_of(terms_, [&](const Term& term) { return std::abs(dot(term.slope, move)) > 2e-3; }))
      return false;
    const Index first = uses_[handle].front();
    mesh_.coefficients[mesh_.nodes_of(kHighestOrder, first / 10)[function_of(first)]] += move;
    for (const Index use : uses_[handle]) {
      Jacobians& jacobians = jacobians_of(use / 10);
      for (int i = 0; i < kSamples; ++i) jacobians[i] = jacobians[i] + outer(move, table.slope(i, function_of(use)));
    }
    return true;
  }

  CurvedMesh& mesh_;
  const std::vector<Freedom>& freedoms_;
  const std::vector<double>& former_;
  Lists uses_;  // by vertex and edge: ten times the tetrahedron, plus which of its own it is
  std::unordered_map<Index, Jacobians> jacobians_;
  std::vector<Term> terms_;
};

}  // namespace

Squeeze squeeze_of(const TetShape& shape, double former_jacobian) {
  Jacobians jacobians;
  sample_table().evaluate(shape.data(), nullptr, jacobians.data());
  return least_of(jacobians, former_jacobian);
}

void untangle(CurvedMesh& mesh, const std::vector<Freedom>& freedoms, const std::vector<double>& former_jacobians,
              std::vector<Squeeze>& squeezes) {
  std::vector<Index> poor;
  for (Index tet = 0; tet < squeezes.size(); ++tet) {
    if (squeezes[tet].least < kGoodEnough) poor.push_back(tet);
  }
  if (poor.empty()) return;
  Untangler untangler(mesh, freedoms, former_jacobians);
  // Where thousands are poor, only the worst are worth the time. The rest are halved or flattened.
  constexpr std::size_t kMostInSweep = 300;
  for (int sweep = 0; sweep < kMostSweeps && !poor.empty(); ++sweep) {
    if (poor.size() > kMostInSweep) {
      std::ranges::stable_sort(poor, {}, [&](Index tet) { return squeezes[tet].least; });
      poor.resize(kMostInSweep);
    }
    const std::set<Index> changed = untangler.sweep(poor);
    poor.clear();
    for (const Index tet : changed) {
      squeezes[tet] = least_of(untangler.jacobians_of(tet), former_jacobians[tet]);
      if (squeezes[tet].least < kGoodEnough) poor.push_back(tet);
    }
  }
}

}  // namespace guldin::elasticity
