#include "statics/elastic.hpp"

#include <algorithm>

#include "statics/elastic_solver.hpp"

namespace guldin {
namespace {

using Compliance = Equations::Compliance;

// The columns of unknown stiffness that may be strained.
std::vector<int> strained_columns(const Equations& equations, const std::vector<bool>& removed,
                                  const GeneralSolution& forces) {
  std::vector<int> strained;
  for (int j = 0; j < std::ssize(equations.unknowns); ++j) {
    if (removed[j] || equations.unknowns[j].compliance != Compliance::unknown) continue;
    // An unknown load restrains nothing, even where it turns out to be zero.
    const bool is_load = equations.unknowns[j].cause == Action::Cause::load;
    if (is_load || forces.varies_at(j) || equations.unknowns[j].load_deformation != 0 ||
        std::abs(forces.values[j]) > 1e-11 * equations.load_scale) {
      strained.push_back(j);
    }
  }
  return strained;
}

}  // namespace

std::optional<ElasticState> solve_elastic(const Equations& equations, const std::vector<bool>& removed,
                                          RandomNumbers& random, const Vector& gaps) {
  const ElasticSolver solver(elastic_system(equations, removed));
  Vector deformations(equations.columns.size());
  double stiffest = 0;
  for (std::size_t j = 0; j < equations.unknowns.size(); ++j) {
    if (equations.unknowns[j].compliance == Compliance::flexible)
      deformations[j] = equations.unknowns[j].load_deformation;
    for (const Coefficient& entry : equations.stiffness[j]) stiffest = std::max(stiffest, entry.value);
  }
  for (std::size_t j = 0; j < gaps.size(); ++j) deformations[j] -= gaps[j];
  std::optional<ElasticSolver::Response> response = solver.respond(equations.loads, deformations);
  if (!response) return std::nullopt;
  ElasticState state{GeneralSolution(std::move(response->forces)), GeneralSolution(std::move(response->motion))};
  add_self_stress(solver.rigid(), equations.rows(), state.forces, random);

  const std::vector<int> strained = strained_columns(equations, removed, state.forces);
  for (const int which : {0, 1}) {
    const Vector mechanism = solver.any_mechanism(random);
    state.motion.add_variation(which, mechanism, greatest_size(mechanism));
    if (strained.empty()) continue;
    Vector forced(equations.columns.size());
    for (const int column : strained) forced[column] = random();
    response = solver.respond(Vector(equations.rows()), forced);
    if (!response) return std::nullopt;
    state.forces.add_variation(which, response->forces, 1e-3 * stiffest);
    state.motion.add_variation(which, response->motion, 1);
  }
  return state;
}

// Lawson and Hanson's active set: the forces stay admissible, and their complementary energy never rises.
std::optional<ElasticState> solve_one_way(const Equations& equations, const std::vector<int>& one_way, Vector start,
                                          RandomNumbers& random) {
  Vector forces = std::move(start);
  const double zero = 1e-10 * equations.load_scale;
  std::vector<bool> removed(forces.size());
  const auto remove_idle = [&](const Vector& values) {
    for (const int column : one_way) removed[column] = values[column] <= zero;
  };
  remove_idle(forces);
  for (std::size_t round = 0; round < 20 + 4 * one_way.size(); ++round) {
    const std::optional<ElasticState> state = solve_elastic(equations, removed, random);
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
    const double still = 1e-10 * greatest_size(state->motion.values);
    for (const int column : one_way) {
      // The removed cable would be stretched, or the open contact penetrated.
      if (removed[column] && dot(equations.columns[column], state->motion.values) < -still) {
        removed[column] = false;
        settled = false;
      }
    }
    if (!settled) continue;
    remove_idle(forces);
    return solve_elastic(equations, removed, random);
  }
  return std::nullopt;
}

}  // namespace guldin
