// Stresses at a point do not approach their limit steadily, so one step of order may change them by chance less than
// they are off. The estimate therefore takes the greatest of four signs, each as the size of a whole tensor: the last
// step of order, the step before it, the disagreement of the elements that meet, and the traction on a free face.
// docs/methods/elasticity.md gives the study that the factors rest on.
#include "elasticity/stress/recovery.hpp"

#include <numeric>

#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

constexpr double kOfLastStep = 0.7;
constexpr double kOfStepBefore = 0.03;
constexpr double kOfDisagreement = 1;
constexpr double kOfTraction = 1;
// A wave of the surface changes the stress by twice its slope, and a bulge's slope is four times its height over its
// length.
constexpr double kOfMisfit = 8;
// Below this share of an element's mean Jacobian, a stress is mostly round-off and error.
constexpr double kLeastJacobian = 0.05;

// A node with less weight lies only in elements that are nearly flat.
constexpr double kLeastWeight = 0.02;
constexpr double kMostMisfit = 0.02;
constexpr double kDistorted = 0.3;  // an element's least Jacobian, over its mean one

constexpr int kPoints = 2 * kMostNodes;  // the nodes, and then the quadrature points
constexpr Index kTetsAtOnce = 256;

struct Tables {
  std::vector<ShapeTable> by_order;
  std::array<int, kMostNodes> nearest_inside{};  // to each node
};

const Tables& tables() {
  static const Tables made = [] {
    std::vector<Barycentric> points = node_places(kHighestOrder);
    std::ranges::copy(rule_for(kHighestOrder).points, std::back_inserter(points));
    Tables all;
    for (int order = kLeastOrder; order <= kHighestOrder; ++order)
      all.by_order.push_back(ShapeTable::of_lagrange(order, points));
    for (int node = 0; node < kMostNodes; ++node) {
      const auto distance = [&](const Barycentric& at) {
        double sum = 0;
        for (int i = 0; i < 4; ++i) sum += std::pow(at[i] - points[node][i], 2);
        return sum;
      };
      all.nearest_inside[node] = static_cast<int>(
          std::ranges::min_element(points.begin() + kMostNodes, points.end(), {}, distance) - points.begin());
    }
    return all;
  }();
  return made;
}

// One element at one order.
struct Evaluated {
  std::array<Vec3, kPoints> displacements;
  std::array<Stress, kPoints> stresses;
  std::array<double, kPoints> jacobians;  // their sizes
  std::array<Mat3, kPoints> maps;
  double mean_jacobian = 0;
};

// What one element says of one of its nodes.
struct NodeTerm {
  double weight = 0;
  Stress stress;
  Stress last_step;
  Stress step_before;
  double squares = 0;  // of the von Mises stress
  double misfit = 0;
  bool is_distorted = false;
};

struct ElementTerms {
  std::array<NodeTerm, kMostNodes> nodes;
  std::array<Vec3, kMostNodes> displacements;
  std::array<Vec3, kMostNodes> lower_displacements;
  std::array<Vec3, kMostNodes> free_normals;
};

double energy_density(const Stress& stress, const Cell& cell) {
  return stress.von_mises_squared() / (6 * cell.shear_modulus()) +
         1.5 * (1 - 2 * cell.poisson) * stress.mean() * stress.mean() / cell.e;
}

class Recovery {
 public:
  Recovery(Discretisation& discretisation, const LoadSet& loads, std::span<const Solution> solutions,
           const std::vector<bool>& is_free, Field& field)
      : mesh_(*discretisation.mesh),
        cells_(discretisation.cells),
        loads_(loads),
        solutions_(solutions),
        is_free_(is_free),
        field_(field) {
    for (const Solution& solution : solutions) spaces_.push_back(&discretisation.level(solution.order).space);
  }

  void element(Index tet, ElementTerms& terms) const {
    thread_local std::vector<Evaluated> kept(kHighestOrder - kLeastOrder + 1);
    const std::span<Evaluated> orders = std::span(kept).first(solutions_.size());
    const bool is_straight = mesh_.is_straight(tet);
    for (std::size_t i = 0; i < orders.size(); ++i) evaluate(tet, i, is_straight, orders[i]);
    const Evaluated& top = orders.back();
    const Evaluated& below = orders[orders.size() - 2];
    add_energies(tet, top, below);
    // A flat element's stresses are less exact.
    const double shape = std::sqrt(top.mean_jacobian / std::pow(mesh_.longest_edge(tet), 3));
    const bool is_distorted = std::ranges::min(top.jacobians) < kDistorted * top.mean_jacobian;
    for (int node = 0; node < kMostNodes; ++node) {
      const auto stress = [&](const Evaluated& one) -> const Stress& {
        const bool is_usable = one.jacobians[node] > kLeastJacobian * one.mean_jacobian;
        return one.stresses[is_usable ? node : tables().nearest_inside[node]];
      };
      const double weight = shape * std::pow(std::clamp(top.jacobians[node] / top.mean_jacobian, 0.01, 1.0), 2);
      terms.nodes[node] = {weight,
                           weight * stress(top),
                           weight * (stress(top) - stress(below)),
                           weight * (stress(below) - stress(orders.front())),
                           weight * stress(top).von_mises_squared(),
                           weight * mesh_.tets[tet].misfit,
                           is_distorted};
      terms.displacements[node] = top.displacements[node];
      terms.lower_displacements[node] = below.displacements[node];
      terms.free_normals[node] = {};
    }
    for (int face = 0; face < 4; ++face) {
      if (!mesh_.is_outside(tet, face) || !is_free_[mesh_.tets[tet].true_faces[face]]) continue;
      for (const int node : side_nodes(kHighestOrder, face)) {
        if (top.jacobians[node] > kLeastJacobian * top.mean_jacobian)
          terms.free_normals[node] = unit(cofactors(top.maps[is_straight ? 0 : node]) * kBarycentricSlopes[face]);
      }
    }
  }

 private:
  void evaluate(Index tet, std::size_t which, bool is_straight, Evaluated& out) const {
    const Space& space = *spaces_[which];
    const ShapeTable& table = tables().by_order[space.order - kLeastOrder];
    const Index cell = mesh_.tets[tet].cell;
    const double lambda = cells_[cell].lame_lambda();
    const double mu = cells_[cell].shear_modulus();
    const double thermal = (3 * lambda + 2 * mu) * loads_.cells[cell].thermal_strain;
    const TetShape x = space.gathered(space.positions, tet);
    if (is_straight) {
      out.maps[0] = transposed({{x[1] - x[0], x[2] - x[0], x[3] - x[0]}});
    } else {
      table.evaluate(x.data(), nullptr, out.maps.data());
    }
    std::array<Mat3, kPoints> slopes;
    table.evaluate(space.gathered(solutions_[which].displacements, tet).data(), out.displacements.data(),
                   slopes.data());
    Mat3 inverse;  // transposed
    double jacobian = 0;
    out.mean_jacobian = 0;
    for (int q = 0; q < kPoints; ++q) {
      if (q == 0 || !is_straight) {
        inverse = cofactors(out.maps[q]);
        jacobian = dot(inverse[0], out.maps[q][0]);
        inverse = (jacobian == 0 ? 0 : 1 / jacobian) * inverse;
      }
      const Mat3 h{{inverse * slopes[q][0], inverse * slopes[q][1], inverse * slopes[q][2]}};
      const double pressure = lambda * trace(h) - thermal;
      out.stresses[q] = {2 * mu * h[0].x + pressure, 2 * mu * h[1].y + pressure, 2 * mu * h[2].z + pressure,
                         mu * (h[0].y + h[1].x),     mu * (h[0].z + h[2].x),     mu * (h[1].z + h[2].y)};
      out.jacobians[q] = mesh_.tets[tet].orientation * jacobian;
      if (q >= kMostNodes) out.mean_jacobian += 6 * weights_[q - kMostNodes] * std::abs(jacobian);
    }
  }

  void add_energies(Index tet, const Evaluated& top, const Evaluated& below) const {
    const Cell& cell = cells_[mesh_.tets[tet].cell];
    for (int q = kMostNodes; q < kPoints; ++q) {
      const double volume = weights_[q - kMostNodes] * std::abs(top.jacobians[q]);
      field_.energies[tet] += volume * energy_density(top.stresses[q], cell);
      // Where the lower order is inside out, it has no stress to compare with.
      const Evaluated& lower = below.jacobians[q] > kLeastJacobian * below.mean_jacobian ? below : top;
      field_.lower_energies[tet] +=
          weights_[q - kMostNodes] * std::abs(lower.jacobians[q]) * energy_density(lower.stresses[q], cell);
      field_.difference_energies[tet] += volume * energy_density(top.stresses[q] - lower.stresses[q], cell);
    }
  }

  const CurvedMesh& mesh_;
  const std::vector<Cell>& cells_;
  const LoadSet& loads_;
  std::span<const Solution> solutions_;
  const std::vector<bool>& is_free_;
  Field& field_;
  std::vector<const Space*> spaces_;
  const std::vector<double>& weights_ = rule_for(kHighestOrder).weights;
};

StressError error_of(const NodeTerm& sum, const Stress& stress, const Vec3& free_normal) {
  const double disagreement = std::sqrt(std::max(0.0, sum.squares / sum.weight - stress.von_mises_squared()));
  const double other = std::max(kOfDisagreement * disagreement, kOfTraction * norm(stress.traction(free_normal)));
  const auto by = [&](double (Stress::*size)() const) {
    const double steps = std::max(kOfLastStep * (sum.last_step.*size)(), kOfStepBefore * (sum.step_before.*size)());
    return std::max(steps / sum.weight, other) + kOfMisfit * sum.misfit / sum.weight * (stress.*size)();
  };
  return {by(&Stress::von_mises), by(&Stress::bound)};
}

// The mean stress of some nodes, with an error that covers them all.
Sample mean_of(const Field& field, std::span<const Index> nodes) {
  Sample mean;
  for (const Index node : nodes) mean.stress += 1 / static_cast<double>(nodes.size()) * field.stresses[node];
  for (const Index node : nodes) {
    const Stress off = field.stresses[node] - mean.stress;
    mean.error = {std::max(mean.error.von_mises, field.errors[node].von_mises + off.von_mises()),
                  std::max(mean.error.any, field.errors[node].any + off.bound())};
  }
  return mean;
}

// A nearly flat element holds next to no energy, so the solution leaves its stresses almost free. One that is far off
// the true surface has a notch that the part has not. One that is much distorted may be inside out at the lower order,
// which then shows errors that are not there. The sound nodes round them stand in, where they are surer.
void replace_spoilt(const std::vector<NodeTerm>& sums, Field& field) {
  std::vector<bool> is_spoilt(sums.size());
  std::vector<Index> waiting;
  for (Index node = 0; node < sums.size(); ++node) {
    is_spoilt[node] =
        sums[node].weight < kLeastWeight || sums[node].misfit > kMostMisfit * sums[node].weight ||
        (sums[node].is_distorted && field.errors[node].von_mises > 0.5 * field.stresses[node].von_mises());
    if (is_spoilt[node]) waiting.push_back(node);
  }
  for (std::vector<Index> reached{kNone}; !reached.empty();) {
    reached.clear();
    for (const Index node : waiting) {
      std::vector<Index> sound;
      for (const Index tet : field.nodes->tets[node])
        std::ranges::copy_if(field.nodes->of(tet), std::back_inserter(sound),
                             [&](Index one) { return !is_spoilt[one]; });
      if (sound.empty()) continue;
      reached.push_back(node);
      const Sample mean = mean_of(field, sound);
      if (mean.error.von_mises >= field.errors[node].von_mises) continue;
      field.stresses[node] = mean.stress;
      field.errors[node] = mean.error;
    }
    for (const Index node : reached) is_spoilt[node] = false;
    std::erase_if(waiting, [&](Index node) { return !is_spoilt[node]; });
  }
}

Vec3 rigid_part(const Solution& solution, Index body, const Vec3& at) {
  Vec3 sum;
  for (const RigidMotion& motion : solution.rigid) {
    if (motion.body == body) sum += motion.at(at);
  }
  return sum;
}

}  // namespace

Field recover(std::shared_ptr<const FieldNodes> nodes, Discretisation& discretisation, const LoadSet& loads,
              std::span<const Solution> solutions, const std::vector<bool>& is_free) {
  const std::size_t count = nodes->positions.size();
  const auto tets = static_cast<Index>(nodes->mesh->tets.size());
  Field field{std::move(nodes),           std::vector<Vec3>(count),        std::vector<float>(count),
              std::vector<Stress>(count), std::vector<StressError>(count), std::vector<double>(tets),
              std::vector<double>(tets),  std::vector<double>(tets)};
  const Recovery recovery(discretisation, loads, solutions, is_free, field);
  std::vector<NodeTerm> sums(count);
  std::vector<Vec3> lower(count);
  std::vector<Vec3> free_normals(count);
  std::vector<ElementTerms> terms(std::min(tets, kTetsAtOnce));
  for (Index first = 0; first < tets; first += static_cast<Index>(terms.size())) {
    const Index some = std::min(static_cast<Index>(terms.size()), tets - first);
    parallel_for(some, 8, [&](std::size_t i) { recovery.element(first + static_cast<Index>(i), terms[i]); });
    for (Index i = 0; i < some; ++i) {
      for (int own = 0; own < kMostNodes; ++own) {
        const Index node = field.nodes->of(first + i)[own];
        const NodeTerm& term = terms[i].nodes[own];
        NodeTerm& sum = sums[node];
        sum = {sum.weight + term.weight,
               sum.stress + term.stress,
               sum.last_step + term.last_step,
               sum.step_before + term.step_before,
               sum.squares + term.squares,
               sum.misfit + term.misfit,
               sum.is_distorted || term.is_distorted};
        field.displacements[node] = terms[i].displacements[own];
        lower[node] = terms[i].lower_displacements[own];
        if (terms[i].free_normals[own] != Vec3{}) free_normals[node] = terms[i].free_normals[own];
      }
    }
  }
  for_ranges(count, [&](std::size_t begin, std::size_t end) {
    for (auto node = static_cast<Index>(begin); node < end; ++node) {
      field.stresses[node] = 1 / sums[node].weight * sums[node].stress;
      field.errors[node] = error_of(sums[node], field.stresses[node], free_normals[node]);
      const Index body = discretisation.cells[field.nodes->cell_of(node)].body;
      const Vec3& at = field.nodes->positions[node];
      field.displacements[node] += rigid_part(solutions.back(), body, at);
      field.displacement_changes[node] = static_cast<float>(
          norm(field.displacements[node] - lower[node] - rigid_part(solutions[solutions.size() - 2], body, at)));
    }
  });
  replace_spoilt(sums, field);
  return field;
}

}  // namespace guldin::elasticity
