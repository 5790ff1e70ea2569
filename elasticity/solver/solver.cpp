#include "elasticity/solver/solver.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "elasticity/solver/conjugate_gradients.hpp"
#include "elasticity/solver/least_squares.hpp"
#include "elasticity/solver/nodal_loads.hpp"

namespace guldin::elasticity {
namespace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

// Of the sum of all forces' sizes. Less imbalance than this comes from the mesh's shape, and inertia takes it.
constexpr double kImbalance = 2e-3;
constexpr int kMostRounds = 30;

Vector vector_of(const std::vector<double>& values) {
  return Eigen::Map<const Vector>(values.data(), std::ssize(values));
}
std::vector<double> list_of(const Vector& vector) { return {vector.begin(), vector.end()}; }

// The work of forces in each motion; or with `volumes`, the product of displacements with each.
Vector work_in(std::span<const RigidMotion> motions, const Level& level, const NodeVectors& vectors,
               std::span<const double> volumes = {}) {
  Vector work = Vector::Zero(std::ssize(motions));
  for (std::size_t k = 0; k < motions.size(); ++k) {
    for (Index node = 0; node < vectors.size(); ++node) {
      if (level.bodies[node] != motions[k].body) continue;
      work[static_cast<Eigen::Index>(k)] +=
          (volumes.empty() ? 1 : volumes[node]) * dot(vectors[node], motions[k].at(level.space.positions[node]));
    }
  }
  return work;
}

// Of the motions with one another, for a density of 1.
Matrix mass_matrix(std::span<const RigidMotion> motions, const Level& level) {
  const Eigen::Index count = std::ssize(motions);
  Matrix mass = Matrix::Zero(count, count);
  for (Eigen::Index first = 0, end = 0; first < count; first = end) {
    while (end < count && motions[end].body == motions[first].body) ++end;
    for (Index node = 0; node < level.space.size(); ++node) {
      if (level.bodies[node] != motions[first].body) continue;
      std::array<Vec3, 6> steps;
      for (Eigen::Index i = first; i < end; ++i) {
        steps[i - first] = motions[i].at(level.space.positions[node]);
        for (Eigen::Index j = first; j <= i; ++j)
          mass(i, j) += level.volumes[node] * dot(steps[i - first], steps[j - first]);
      }
    }
  }
  return mass.selfadjointView<Eigen::Lower>();
}

// They are gathered at the nodes of the least order, on which the solver leaves no residual. So they balance the loads.
std::vector<Wrench> reactions_of(Discretisation& discretisation, const Solution& solution, const NodeVectors& forces) {
  const std::vector<Hold>& holds = discretisation.holds;
  std::vector<Wrench> reactions(holds.size());
  if (holds.empty()) return reactions;
  const Level& own = discretisation.level(solution.order);
  const Level& level = discretisation.level(kLeastOrder);
  NodeVectors unbalanced;
  own.stiffness.multiply(solution.displacements, unbalanced);
  add_scaled(unbalanced, -1, forces);
  unbalanced = own.preconditioner->gathered(unbalanced);
  for (const Index node : level.space.held_nodes) {
    const Space::Holding& holding = *level.space.holding_of(node);
    for (std::size_t i = 0; i < holding.holds.size(); ++i) {
      const Index hold = holding.holds[i];
      reactions[hold] += moved({holding.shares[i] * unbalanced[node], {}}, level.space.positions[node], holds[hold].at);
    }
  }
  return reactions;
}

}  // namespace

// Of one choice of links that are unknown.
struct Solver::Redundants {
  Matrix all;  // the equations of the rest and then of the free motions, for all links
  Matrix flexibility;
  Vector is_active;
  Matrix inverse;  // of `all` for the active links, as far as there is one
  Matrix states;   // of self-stress, one to a column
  std::array<std::optional<ConjugateGradients>, kHighestOrder + 1> solvers;
  std::array<Matrix, kHighestOrder + 1> masses;
};

struct Solver::Attempt {
  const Redundants& redundants;
  NodeVectors forces;  // all that act
  Vector gaps{};       // by link: what keeps it from fitting, against the sense of its force
};

Solver::Solver(std::shared_ptr<Discretisation> discretisation, const Problem& problem)
    : discretisation_(std::move(discretisation)),
      attachments_(problem.attachments),
      links_(problem.links),
      equations_(problem.equations) {}

Solver::~Solver() = default;

bool Solver::fits(const Problem& problem) const {
  return attachments_ == problem.attachments && links_ == problem.links && equations_ == problem.equations;
}

const Spreading& Solver::spreading(int order, Index attachment) {
  return spreadings_
      .try_emplace({order, attachment}, discretisation_->level(order).space, discretisation_->cells,
                   attachments_[attachment])
      .first->second;
}

Solver::Redundants& Solver::redundants_for(const std::vector<bool>& is_active) {
  std::unique_ptr<Redundants>& found = redundants_[is_active];
  if (found) return *found;
  const std::vector<RigidMotion>& motions = discretisation_->motions;
  const Eigen::Index count = std::ssize(links_);
  const auto rest = static_cast<Eigen::Index>(equations_);
  auto made = std::make_unique<Redundants>();
  made->all = Matrix::Zero(rest + std::ssize(motions), count);
  made->flexibility = Matrix::Zero(count, count);
  made->is_active.resize(count);
  for (Eigen::Index j = 0; j < count; ++j) {
    made->is_active[j] = is_active[j] ? 1 : 0;
    made->all.col(j).head(rest) = vector_of(links_[j].equations);
    for (const auto& [other, value] : links_[j].flexibility) made->flexibility(other, j) = value;
    for (const auto& [attachment, wrench] : links_[j].acts) {
      for (Eigen::Index k = 0; k < std::ssize(motions); ++k) {
        if (motions[k].body == attachments_[attachment].region.body)
          made->all(rest + k, j) += motions[k].work(wrench, attachments_[attachment].at);
      }
    }
  }
  made->all = (made->all.array().abs() > 1e-7).select(made->all, 0).eval();
  const Matrix active = made->all * made->is_active.asDiagonal();
  made->inverse = pseudo_inverse(active);
  const Matrix states = null_space(active);
  // An idle link is a state by itself.
  for (Eigen::Index k = 0; k < states.cols(); ++k) {
    if (states.col(k).cwiseProduct(made->is_active).isZero(0)) continue;
    made->states.conservativeResize(count, made->states.cols() + 1);
    made->states.rightCols(1) = states.col(k);
  }
  made->states.conservativeResize(count, made->states.cols());
  return *(found = std::move(made));
}

std::vector<Wrench> Solver::wrenches_of(std::span<const double> forces) const {
  std::vector<Wrench> wrenches(attachments_.size());
  for (std::size_t j = 0; j < links_.size(); ++j) {
    for (const auto& [attachment, wrench] : links_[j].acts) wrenches[attachment] += forces[j] * wrench;
  }
  return wrenches;
}

void Solver::add_wrenches(int order, const std::vector<Wrench>& wrenches, NodeVectors& forces) {
  for (Index i = 0; i < wrenches.size(); ++i) {
    if (wrenches[i] != Wrench{}) spreading(order, i).add_linear(wrenches[i], forces);
  }
}

// With the slack links and the pressing wrenches that the solution has so far.
Solver::Attempt Solver::attempt(const LoadSet& loads, const NodeVectors& known_forces, double tolerance,
                                Solution& solution, const std::function<void()>& on_step) {
  const int order = solution.order;
  const Level& level = discretisation_->level(order);
  const std::vector<RigidMotion>& motions = discretisation_->motions;
  std::vector<bool> is_active(links_.size());
  Vector given(links_.size());
  for (std::size_t j = 0; j < links_.size(); ++j) {
    is_active[j] = !loads.known[j] && !solution.is_slack[j];
    given[static_cast<Eigen::Index>(j)] = loads.known[j].value_or(0);
  }
  Redundants& redundants = redundants_for(is_active);
  const Matrix& states = redundants.states;
  if (!redundants.solvers[order]) {
    std::vector<SparseForces> columns(states.cols());
    for (Eigen::Index k = 0; k < states.cols(); ++k) {
      NodeVectors forces(level.space.size());
      add_wrenches(order, wrenches_of(list_of(states.col(k))), forces);
      level.space.release(forces);
      for (Index node = 0; node < forces.size(); ++node) {
        if (forces[node] != Vec3{}) columns[k].emplace_back(node, forces[node]);
      }
    }
    redundants.solvers[order].emplace(*discretisation_, order, std::move(columns),
                                      states.transpose() * redundants.flexibility * states);
    redundants.masses[order] = mass_matrix(motions, level);
  }

  Vector terms(redundants.all.rows());
  terms << vector_of(loads.equations), work_in(motions, level, known_forces);
  const Vector balancing = given - redundants.inverse * (terms + redundants.all * given);
  Attempt result{redundants, known_forces};
  NodeVectors& forces = result.forces;
  const std::vector<Wrench> of_links = wrenches_of(list_of(balancing));
  add_wrenches(order, of_links, forces);

  solution.fault = Solution::Fault::none;
  solution.force_scale = 0;
  for (const Vec3& force : forces) solution.force_scale += norm(force);
  const Vector unbalanced = work_in(motions, level, forces);
  if (!motions.empty()) {
    Eigen::Index worst = 0;
    if (unbalanced.cwiseAbs().maxCoeff(&worst) > kImbalance * solution.force_scale) {
      solution.fault = Solution::Fault::not_held;
      solution.faulty = motions[worst].body;
    }
    const Vector accelerations = pseudo_inverse(redundants.masses[order], 1e-15) * unbalanced;
    for (std::size_t k = 0; k < motions.size(); ++k) {
      for (Index node = 0; node < forces.size(); ++node) {
        if (level.bodies[node] != motions[k].body) continue;
        forces[node] += -accelerations[static_cast<Eigen::Index>(k)] * level.volumes[node] *
                        motions[k].at(level.space.positions[node]);
      }
    }
  }
  const Vector earlier = solution.forces.empty()
                             ? Vector::Zero(states.cols())
                             : Vector(pseudo_inverse(states) * (vector_of(solution.forces) - balancing));
  solution.wrenches = wrenches_of(list_of(balancing + states * earlier));
  for (Index i = 0; i < attachments_.size(); ++i) {
    solution.wrenches[i] += loads.wrenches[i];
    if (attachments_[i].spread == Attachment::Spread::linear ||
        spreading(order, i).add_pressing(solution.wrenches[i], forces)) {
      continue;
    }
    solution.fault = Solution::Fault::pulls;
    solution.faulty = i;
  }

  // Most of a thermal strain causes no stress, so the rest must be found the more exactly.
  if (std::ranges::any_of(loads.cells, [](const CellLoad& load) { return load.thermal_strain != 0; })) tolerance /= 100;
  ConjugateGradients::State state{std::move(solution.displacements), earlier};
  redundants.solvers[order]->solve(
      forces, states.transpose() * (redundants.flexibility * balancing + vector_of(loads.deformations)), tolerance,
      state, on_step);
  solution.displacements = std::move(state.displacements);
  solution.forces = list_of(balancing + states * state.redundants);
  add_wrenches(order, wrenches_of(list_of(states * state.redundants)), forces);
  return result;
}

// The bodies' rigid motions and the rest's movements are those with which the active links fit. What they leave free is
// settled by the links of known force, and then by leaving each body at rest on average.
void Solver::place_bodies(const LoadSet& loads, Attempt& attempt, Solution& solution) {
  const Redundants& redundants = attempt.redundants;
  const Level& level = discretisation_->level(solution.order);
  const std::vector<RigidMotion>& motions = discretisation_->motions;
  attempt.gaps = redundants.flexibility * vector_of(solution.forces) + vector_of(loads.deformations);
  Vector is_resting(links_.size());
  for (Eigen::Index j = 0; j < is_resting.size(); ++j) {
    is_resting[j] = loads.known[j] && !loads.is_open[j] ? 1 : 0;
    for (const auto& [attachment, wrench] : links_[j].acts) {
      const Twist mean = spreading(solution.order, attachment).mean_motion(solution.displacements);
      attempt.gaps[j] += dot(wrench.force, mean.shift) + dot(wrench.moment, mean.turn);
    }
  }
  LeastSquares fit(redundants.all.rows());
  for (const Vector& counts : {redundants.is_active, is_resting})
    fit.narrow(counts.asDiagonal() * redundants.all.transpose(), -counts.cwiseProduct(attempt.gaps));
  const Eigen::Index count = std::ssize(motions);
  const Matrix root = square_root(redundants.masses[solution.order]);
  Matrix at_rest = Matrix::Zero(count, redundants.all.rows());
  at_rest.rightCols(count) = root;
  fit.narrow(at_rest, -(pseudo_inverse(root) * work_in(motions, level, solution.displacements, level.volumes)));
  attempt.gaps += redundants.all.transpose() * fit.solution;

  const auto rest = static_cast<Eigen::Index>(equations_);
  solution.movements = list_of(fit.solution.head(rest));
  solution.free_movements.clear();
  for (const auto& free : fit.freedom.colwise()) solution.free_movements.push_back(list_of(free.head(rest)));
  solution.rigid = motions;
  for (Eigen::Index k = 0; k < count; ++k) {
    Twist& twist = solution.rigid[k].twist;
    twist = {fit.solution[rest + k] * twist.shift, fit.solution[rest + k] * twist.turn};
  }
}

// Slackens the link that pushes most, or else tightens the slack one that is stretched most.
bool Solver::change_slack(const Attempt& attempt, Solution& solution) const {
  if (links_.empty()) return false;
  std::optional<std::size_t> pushing;
  std::optional<std::size_t> stretched;
  double force = -1e-6 * vector_of(solution.forces).cwiseAbs().maxCoeff();
  double gap = 0;
  for (const Vec3& step : solution.displacements) gap = std::min(gap, -1e-6 * norm(step));
  for (std::size_t j = 0; j < links_.size(); ++j) {
    const auto index = static_cast<Eigen::Index>(j);
    if (!links_[j].only_pulls || (!solution.is_slack[j] && attempt.redundants.states.row(index).isZero(0))) continue;
    if (solution.is_slack[j] && attempt.gaps[index] < gap)
      gap = attempt.gaps[static_cast<Eigen::Index>(*(stretched = j))];
    if (solution.forces[j] < force) force = solution.forces[*(pushing = j)];
  }
  if (pushing || stretched) solution.is_slack[pushing ? *pushing : *stretched].flip();
  return pushing || stretched;
}

Solution Solver::solve(const LoadSet& loads, const Solution* lower, double tolerance,
                       const std::function<void()>& on_step) {
  const int order = lower != nullptr ? lower->order + 1 : kLeastOrder;
  const Level& level = discretisation_->level(order);
  Solution solution{order, NodeVectors(level.space.size())};
  solution.is_slack.resize(links_.size());
  if (lower != nullptr) {
    Interpolation(discretisation_->level(lower->order).space, level.space)
        .add(lower->displacements, solution.displacements);
    solution.forces = lower->forces;
    solution.is_slack = lower->is_slack;
  }
  NodeVectors known_forces = nodal_loads(level.space, discretisation_->cells, loads);
  add_wrenches(order, loads.wrenches, known_forces);

  // Slack cables and the pressed halves of holes depend on the forces, so those are found again until they agree.
  for (int round = 0; round < kMostRounds + std::ssize(links_); ++round) {
    Attempt found = attempt(loads, known_forces, tolerance, solution, on_step);
    place_bodies(loads, found, solution);
    const std::vector<Wrench> assumed = std::exchange(solution.wrenches, wrenches_of(solution.forces));
    double change = 0;
    double greatest = 0;
    for (Index i = 0; i < attachments_.size(); ++i) {
      solution.wrenches[i] += loads.wrenches[i];
      if (solution.wrenches[i] == Wrench{}) continue;
      const Spreading& spread = spreading(order, i);
      greatest = std::max(greatest, spread.size_of(solution.wrenches[i]));
      if (attachments_[i].spread != Attachment::Spread::linear)
        change = std::max(change, spread.size_of(solution.wrenches[i] - assumed[i]));
      if (spread.can_take(solution.wrenches[i])) continue;
      solution.fault = Solution::Fault::line_moment;
      solution.faulty = i;
    }
    if (change_slack(found, solution) || change > 0.1 * tolerance * greatest) continue;

    solution.reactions = reactions_of(*discretisation_, solution, found.forces);
    const Matrix& states = found.redundants.states;
    const Matrix free = states * found.redundants.solvers[order]->undetermined();
    for (const auto& forces : free.colwise()) solution.free_forces.push_back(list_of(forces));
    for (const auto& row : states.rowwise()) solution.is_redundant.push_back(!row.isZero(0));
    return solution;
  }
  throw std::domain_error("the forces of its cables and pins do not settle");
}

}  // namespace guldin::elasticity
