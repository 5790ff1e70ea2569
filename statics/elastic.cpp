#include "statics/elastic.hpp"

#include <algorithm>

#include "statics/cholesky.hpp"

namespace guldin {
namespace {

using Give = Equations::Give;

Give give_of(const Equations& equations, std::size_t column) {
  return column < equations.unknowns.size() ? equations.unknowns[column].give : Give::rigid;
}

// The rigid columns are eliminated exactly, which leaves the flexible ones, B, on the movements that are still free.
class ElasticSolver {
 public:
  struct Response {
    Vector forces;
    Vector motion;
  };

  ElasticSolver(const Equations& equations, const std::vector<bool>& removed)
      : equations_(equations),
        flexible_(flexible_of(equations, removed)),
        rigid_(equations.rows(), equations.columns, rigid_turns(equations, removed)),
        b_(only_flexible(rigid_.remaining())),
        free_(equations.rows(), b_, flexible_turns()) {
    if (free_.dependent().empty()) return;
    std::vector<bool> held(equations.rows());
    for (int row = 0; row < equations.rows(); ++row) held[row] = free_.is_pivot_row(row);
    stiffness_.emplace(b_, only_flexible(equations.stiffness), held);
  }

  [[nodiscard]] const Elimination& rigid() const { return rigid_; }

  // `deformations` are by column: those that flexible ones have unloaded, and those forced on rigid ones.
  [[nodiscard]] std::optional<Response> respond(const Vector& loads, Vector deformations) const {
    for (double& deformation : deformations) deformation = -deformation;
    const Vector forced = rigid_.following(Vector(loads.size()), deformations);
    for (std::size_t j = 0; j < flexible_.size(); ++j) {
      deformations[j] = flexible_[j] ? dot(equations_.columns[j], forced) - deformations[j] : 0;
    }
    const Vector reduced = rigid_.reduced(loads);
    std::optional<Response> response = refine(reduced, deformations, !stiffness_);
    if (!response) response = refine(reduced, deformations, true);
    if (!response) return std::nullopt;
    response->forces = rigid_.balancing(reduced, std::move(response->forces));
    response->motion = rigid_.following(std::move(response->motion));
    for (std::size_t row = 0; row < forced.size(); ++row) response->motion[row] += forced[row];
    return response;
  }

  [[nodiscard]] Vector any_mechanism(Scatter& scatter) const {
    Vector motion(equations_.rows());
    for (int row = 0; row < equations_.rows(); ++row) {
      if (!rigid_.is_pivot_row(row) && !free_.is_pivot_row(row)) motion[row] = scatter();
    }
    return rigid_.following(free_.following(std::move(motion)));
  }

 private:
  static std::vector<bool> flexible_of(const Equations& equations, const std::vector<bool>& removed) {
    std::vector<bool> flexible(removed.size());
    for (std::size_t j = 0; j < removed.size(); ++j)
      flexible[j] = !removed[j] && give_of(equations, j) == Give::flexible;
    return flexible;
  }

  static std::vector<int> rigid_turns(const Equations& equations, const std::vector<bool>& removed) {
    std::vector<int> turns;
    for (std::size_t j = 0; j < removed.size(); ++j) {
      const Give give = give_of(equations, j);
      turns.push_back(removed[j] || give == Give::flexible ? Elimination::kNever : (give == Give::rigid ? 0 : 1));
    }
    return turns;
  }

  [[nodiscard]] std::vector<int> flexible_turns() const {
    std::vector<int> turns;
    for (const bool flexible : flexible_) turns.push_back(flexible ? 0 : Elimination::kNever);
    return turns;
  }

  [[nodiscard]] std::vector<SparseVector> only_flexible(std::vector<SparseVector> columns) const {
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (!flexible_[j]) columns[j].clear();
    }
    return columns;
  }

  [[nodiscard]] Vector misfits(const Response& state, const Vector& deformations) const {
    Vector misfit = plus_product(deformations, equations_.flexibility, state.forces);
    for (std::size_t j = 0; j < b_.size(); ++j) misfit[j] += dot(b_[j], state.motion);
    return misfit;
  }

  // Equilibrium and compatibility on a determinate part alone, which has no trouble with a very slender structure.
  void project(const Vector& loads, const Vector& deformations, Response& state) const {
    const Vector step = free_.balancing(free_.reduced(plus_product(loads, b_, state.forces)), Vector(b_.size()));
    for (std::size_t j = 0; j < b_.size(); ++j) state.forces[j] += step[j];
    const Vector shift = free_.following(Vector(loads.size()), misfits(state, deformations));
    for (std::size_t row = 0; row < loads.size(); ++row) state.motion[row] -= shift[row];
  }

  // One step of the stiffness method on what is still unbalanced or does not fit.
  void correct(const Cholesky& stiffness, const Vector& loads, const Vector& deformations, Response& state) const {
    const auto relieve = [&] {
      const Vector relief = plus_product(Vector(b_.size()), equations_.stiffness, misfits(state, deformations));
      for (std::size_t j = 0; j < b_.size(); ++j) state.forces[j] -= relief[j];
    };
    relieve();
    const Vector shift = stiffness.solve(plus_product(loads, b_, state.forces));
    for (std::size_t row = 0; row < loads.size(); ++row) state.motion[row] += shift[row];
    relieve();
  }

  [[nodiscard]] std::optional<Response> refine(const Vector& loads, const Vector& deformations, bool projected) const {
    Response state{Vector(b_.size()), Vector(loads.size())};
    const double scale = std::max(greatest_size(loads),
                                  greatest_size(plus_product(Vector(b_.size()), equations_.stiffness, deformations)));
    double last_change = kInfinity;
    for (int round = 0; round < 30; ++round) {
      Vector change = state.forces;
      if (stiffness_) correct(*stiffness_, loads, deformations, state);
      if (projected) project(loads, deformations, state);
      for (std::size_t j = 0; j < b_.size(); ++j) change[j] -= state.forces[j];
      const double size = greatest_size(change) / std::max({scale, greatest_size(state.forces), 1e-300});
      const bool stalled = size > last_change / 2;
      last_change = size;
      if (round > 0 && (size < 1e-14 || stalled)) break;
    }
    // A failed factorisation changes nothing either, so the balance is checked too.
    const Vector unbalanced = plus_product(loads, b_, state.forces);
    for (int row = 0; row < equations_.rows(); ++row) {
      if (free_.is_pivot_row(row) &&
          !(std::abs(unbalanced[row]) <= 1e-10 * std::max(scale, greatest_size(state.forces))))
        return std::nullopt;
    }
    return last_change < (projected ? 1e-7 : 1e-11) ? std::optional(std::move(state)) : std::nullopt;
  }

  const Equations& equations_;
  std::vector<bool> flexible_;
  Elimination rigid_;
  std::vector<SparseVector> b_;
  Elimination free_;
  std::optional<Cholesky> stiffness_;
};

// Those of unknown stiffness that may be strained at all.
std::vector<int> strained_columns(const Equations& equations, const std::vector<bool>& removed,
                                  const Drifting& forces) {
  std::vector<int> strained;
  for (int j = 0; j < std::ssize(equations.unknowns); ++j) {
    if (removed[j] || equations.unknowns[j].give != Give::unknown) continue;
    // An unknown force holds nothing in place, even where it turns out to be zero.
    const bool is_load = equations.unknowns[j].cause == Action::Cause::load;
    if (is_load || forces.drifts_at(j) || equations.unknowns[j].load_deformation != 0 ||
        std::abs(forces.values[j]) > 1e-11 * equations.load_scale) {
      strained.push_back(j);
    }
  }
  return strained;
}

}  // namespace

std::optional<ElasticState> solve_elastic(const Equations& equations, const std::vector<bool>& removed,
                                          Scatter& scatter) {
  const ElasticSolver solver(equations, removed);
  Vector deformations(equations.columns.size());
  double stiffest = 0;
  for (std::size_t j = 0; j < equations.unknowns.size(); ++j) {
    if (equations.unknowns[j].give == Give::flexible) deformations[j] = equations.unknowns[j].load_deformation;
    for (const Coefficient& entry : equations.stiffness[j]) stiffest = std::max(stiffest, entry.value);
  }
  std::optional<ElasticSolver::Response> response = solver.respond(equations.loads, deformations);
  if (!response) return std::nullopt;
  ElasticState state{Drifting(std::move(response->forces)), Drifting(std::move(response->motion))};
  add_self_stress(solver.rigid(), equations.rows(), state.forces, scatter);

  const std::vector<int> strained = strained_columns(equations, removed, state.forces);
  for (const int which : {0, 1}) {
    const Vector mechanism = solver.any_mechanism(scatter);
    state.motion.add_drift(which, mechanism, greatest_size(mechanism));
    if (strained.empty()) continue;
    Vector forced(equations.columns.size());
    for (const int column : strained) forced[column] = scatter();
    response = solver.respond(Vector(equations.rows()), forced);
    if (!response) return std::nullopt;
    state.forces.add_drift(which, response->forces, 1e-3 * stiffest);
    state.motion.add_drift(which, response->motion, 1);
  }
  return state;
}

// Lawson and Hanson's active set: the forces stay admissible, and their complementary energy never rises.
std::optional<ElasticState> solve_one_way(const Equations& equations, const std::vector<int>& one_way, Vector start,
                                          Scatter& scatter) {
  Vector forces = std::move(start);
  const double zero = 1e-10 * equations.load_scale;
  std::vector<bool> removed(forces.size());
  const auto remove_idle = [&](const Vector& values) {
    for (const int column : one_way) removed[column] = values[column] <= zero;
  };
  remove_idle(forces);
  for (std::size_t round = 0; round < 20 + 4 * one_way.size(); ++round) {
    const std::optional<ElasticState> state = solve_elastic(equations, removed, scatter);
    if (!state) return std::nullopt;
    const Vector& target = state->forces.values;
    const auto share_for = [&](int column) {
      return target[column] < -zero ? std::max(0.0, forces[column]) / (forces[column] - target[column]) : 2;
    };
    double share = 1;
    for (const int column : one_way) share = std::min(share, share_for(column));
    for (const int column : one_way) removed[column] = removed[column] || share_for(column) <= share * (1 + 1e-9);
    for (std::size_t j = 0; j < forces.size(); ++j) forces[j] += share * (target[j] - forces[j]);
    if (share < 1) continue;

    bool settled = true;
    for (const int column : one_way) {
      // It would be stretched, or pressed into.
      if (removed[column] &&
          dot(equations.columns[column], state->motion.values) < -1e-10 * greatest_size(state->motion.values)) {
        removed[column] = false;
        settled = false;
      }
    }
    if (!settled) continue;
    remove_idle(forces);
    return solve_elastic(equations, removed, scatter);
  }
  return std::nullopt;
}

}  // namespace guldin
