#include "statics/elastic_solver.hpp"

#include <algorithm>

namespace guldin {

using Compliance = Equations::Compliance;

std::vector<int> ElasticSystem::priorities() const {
  std::vector<int> all(removed.size());
  for (std::size_t j = 0; j < all.size(); ++j) all[j] = removed[j] ? Elimination::kNever : 0;
  return all;
}

ElasticSystem elastic_system(const Equations& equations, std::vector<bool> removed) {
  std::vector<Compliance> compliances(equations.columns.size(), Compliance::rigid);
  std::ranges::transform(equations.unknowns, compliances.begin(), &Equations::Unknown::compliance);
  return {equations.rows(),    equations.columns,      equations.flexibility,
          equations.stiffness, std::move(compliances), std::move(removed)};
}

ElasticSolver::ElasticSolver(ElasticSystem system)
    : system_(std::move(system)),
      rigid_(system_.rows, {system_.columns.begin(), system_.columns.end()}, rigid_priorities()),
      b_(only_flexible(rigid_.remaining())),
      free_(system_.rows, b_, flexible_priorities()) {
  if (free_.dependent().empty()) return;
  std::vector<bool> kept(system_.rows);
  for (int row = 0; row < system_.rows; ++row) kept[row] = free_.is_pivot_row(row);
  stiffness_.emplace(b_, only_flexible(system_.stiffness), kept);
}

bool ElasticSolver::is_flexible(std::size_t column) const {
  return !system_.removed[column] && system_.compliances[column] == Compliance::flexible;
}

std::vector<int> ElasticSolver::rigid_priorities() const {
  std::vector<int> priorities;
  for (std::size_t j = 0; j < system_.columns.size(); ++j) {
    priorities.push_back(system_.removed[j] || is_flexible(j) ? Elimination::kNever
                                                              : (system_.compliances[j] == Compliance::rigid ? 0 : 1));
  }
  return priorities;
}

std::vector<int> ElasticSolver::flexible_priorities() const {
  std::vector<int> priorities;
  for (std::size_t j = 0; j < system_.columns.size(); ++j)
    priorities.push_back(is_flexible(j) ? 0 : Elimination::kNever);
  return priorities;
}

std::vector<SparseVector> ElasticSolver::only_flexible(std::span<const SparseVector> columns) const {
  std::vector<SparseVector> flexible(columns.size());
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (is_flexible(j)) flexible[j] = columns[j];
  }
  return flexible;
}

Vector ElasticSolver::straining_part(const Vector& loads) const {
  Vector part = rigid_.reduced(loads);
  for (int row = 0; row < system_.rows; ++row) {
    if (!free_.is_pivot_row(row)) part[row] = 0;
  }
  return part;
}

Vector ElasticSolver::unrefined_motion(const Vector& straining_loads) const {
  if (stiffness_) return rigid_.compatible_motion(stiffness_->solve(straining_loads));
  Response state{Vector(b_.size()), Vector(system_.rows)};
  project(straining_loads, Vector(b_.size()), state);
  return rigid_.compatible_motion(std::move(state.motion));
}

std::optional<ElasticSolver::Response> ElasticSolver::respond(const Vector& loads, Vector deformations) const {
  for (double& deformation : deformations) deformation = -deformation;
  const Vector forced = rigid_.compatible_motion(Vector(loads.size()), deformations);
  for (std::size_t j = 0; j < b_.size(); ++j) {
    deformations[j] = is_flexible(j) ? dot(system_.columns[j], forced) - deformations[j] : 0;
  }
  const Vector reduced = rigid_.reduced(loads);
  std::optional<Response> response = refine(reduced, deformations, !stiffness_);
  if (!response) response = refine(reduced, deformations, true);
  if (!response) return std::nullopt;
  response->forces = rigid_.balancing(reduced, std::move(response->forces));
  response->motion = rigid_.compatible_motion(std::move(response->motion));
  for (std::size_t row = 0; row < forced.size(); ++row) response->motion[row] += forced[row];
  return response;
}

Vector ElasticSolver::any_mechanism(RandomNumbers& random) const {
  Vector motion(system_.rows);
  for (int row = 0; row < system_.rows; ++row) {
    if (!rigid_.is_pivot_row(row) && !free_.is_pivot_row(row)) motion[row] = random();
  }
  return rigid_.compatible_motion(free_.compatible_motion(std::move(motion)));
}

Vector ElasticSolver::misfits(const Response& state, const Vector& deformations) const {
  Vector misfit = plus_product(deformations, system_.flexibility, state.forces);
  for (std::size_t j = 0; j < b_.size(); ++j) misfit[j] += dot(b_[j], state.motion);
  return misfit;
}

// Solves equilibrium and compatibility on a statically determinate part alone, which stays accurate for a very slender
// structure.
void ElasticSolver::project(const Vector& loads, const Vector& deformations, Response& state) const {
  const Vector step = free_.balancing(free_.reduced(plus_product(loads, b_, state.forces)), Vector(b_.size()));
  for (std::size_t j = 0; j < b_.size(); ++j) state.forces[j] += step[j];
  const Vector shift = free_.compatible_motion(Vector(loads.size()), misfits(state, deformations));
  for (std::size_t row = 0; row < loads.size(); ++row) state.motion[row] -= shift[row];
}

// One step of the stiffness method on what is still unbalanced or does not fit.
void ElasticSolver::correct(const Cholesky& stiffness, const Vector& loads, const Vector& deformations,
                            Response& state) const {
  const auto relieve = [&] {
    const Vector relief = plus_product(Vector(b_.size()), system_.stiffness, misfits(state, deformations));
    for (std::size_t j = 0; j < b_.size(); ++j) state.forces[j] -= relief[j];
  };
  relieve();
  const Vector shift = stiffness.solve(plus_product(loads, b_, state.forces));
  for (std::size_t row = 0; row < loads.size(); ++row) state.motion[row] += shift[row];
  relieve();
}

std::optional<ElasticSolver::Response> ElasticSolver::refine(const Vector& loads, const Vector& deformations,
                                                             bool projected) const {
  Response state{Vector(b_.size()), Vector(loads.size())};
  const double scale =
      std::max(greatest_size(loads), greatest_size(plus_product(Vector(b_.size()), system_.stiffness, deformations)));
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
  // The corrections also vanish if the factorisation has failed, so the balance is checked too.
  const Vector unbalanced = plus_product(loads, b_, state.forces);
  const double noise = 1e-10 * std::max(scale, greatest_size(state.forces));
  for (int row = 0; row < system_.rows; ++row) {
    if (free_.is_pivot_row(row) && !(std::abs(unbalanced[row]) <= noise)) return std::nullopt;
  }
  return last_change < (projected ? 1e-7 : 1e-11) ? std::optional(std::move(state)) : std::nullopt;
}

}  // namespace guldin
