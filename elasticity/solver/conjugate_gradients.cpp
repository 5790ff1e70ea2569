#include "elasticity/solver/conjugate_gradients.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <numeric>
#include <stdexcept>

namespace guldin::elasticity {
namespace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

constexpr int kStepsBeforeStrengthening = 250;
constexpr int kMostSteps = 3000;
constexpr std::size_t kMostRememberedNodes = 8'000'000;
constexpr std::size_t kMostRemembered = 24;

// A step lowers the error's energy by a known amount, so the last few tell what was left before them (Hestenes and
// Stiefel). The start is the solution of the order below, so all steps add up to the difference between the orders.
bool has_settled(const std::vector<double>& gains, double energy, double tolerance) {
  constexpr std::ptrdiff_t kLookBack = 3;
  constexpr double kShareOfDifference = 2e-2;
  if (std::ssize(gains) <= kLookBack) return false;
  const double left = std::sqrt(std::accumulate(gains.end() - kLookBack, gains.end(), 0.0));
  const double difference = std::sqrt(std::accumulate(gains.begin(), gains.end(), 0.0));
  const double allowed = tolerance * std::sqrt(energy);
  return left <= std::clamp(kShareOfDifference * difference, 1e-3 * allowed, 3e-2 * allowed);
}

}  // namespace

ConjugateGradients::ConjugateGradients(Discretisation& discretisation, int order, std::vector<SparseForces> columns,
                                       Matrix flexibility)
    : discretisation_(discretisation),
      level_(discretisation.level(order)),
      columns_(std::move(columns)),
      flexibility_(std::move(flexibility)) {
  prepare();
}

void ConjugateGradients::prepare() {
  const Eigen::Index count = std::ssize(columns_);
  responses_.resize(count);
  Matrix schur = flexibility_;
  parallel_for(columns_.size(), 1, [&](std::size_t k) {
    NodeVectors forces(level_.space.size());
    for (const auto& [node, force] : columns_[k]) forces[node] = force;
    level_.preconditioner->apply(forces, responses_[k]);
    schur.col(static_cast<Eigen::Index>(k)) += work_on(responses_[k]);
  });
  inverse_ = undetermined_ = Matrix::Zero(count, count);
  if (count == 0) return;
  const Vector diagonal = schur.diagonal();
  const Vector scales = (diagonal.array() > 1e-18 * diagonal.maxCoeff()).select(diagonal.cwiseSqrt().cwiseInverse(), 0);
  const Eigen::SelfAdjointEigenSolver<Matrix> modes(scales.asDiagonal() * (schur + schur.transpose()) / 2 *
                                                    scales.asDiagonal());
  const Eigen::Index idle = (modes.eigenvalues().array() < 1e-11).count();
  const Matrix strained = scales.asDiagonal() * modes.eigenvectors().rightCols(count - idle);
  inverse_ = strained * modes.eigenvalues().tail(count - idle).cwiseInverse().asDiagonal() * strained.transpose();
  undetermined_ = (scales.array() > 0).select(scales, std::max(1.0, scales.maxCoeff())).matrix().asDiagonal() *
                  modes.eigenvectors().leftCols(idle);
}

Vector ConjugateGradients::work_on(const NodeVectors& displacements) const {
  Vector work = Vector::Zero(std::ssize(columns_));
  for (Eigen::Index k = 0; k < work.size(); ++k) {
    for (const auto& [node, force] : columns_[k]) work[k] += dot(force, displacements[node]);
  }
  return work;
}

void ConjugateGradients::add_columns(const Vector& factors, NodeVectors& forces) const {
  for (Eigen::Index k = 0; k < factors.size(); ++k) {
    for (const auto& [node, force] : columns_[k]) forces[node] += factors[k] * force;
  }
}

Vector ConjugateGradients::close(const Vector& misfit, NodeVectors& displacements) const {
  Vector change = -(inverse_ * misfit);
  for (Eigen::Index k = 0; k < change.size(); ++k) add_scaled(displacements, change[k], responses_[k]);
  return change;
}

bool ConjugateGradients::combine_earlier(const NodeVectors& forces, const Vector& gaps, double tolerance,
                                         State& state) const {
  const Eigen::Index count = std::ssize(earlier_);
  if (count == 0) return false;
  // A gap is weighed by the force that closes it.
  const auto product = [&](const Solved& one, const NodeVectors& other_forces, const Vector& other_gaps) {
    return dot(one.forces, other_forces) + (inverse_ * one.gaps).dot(inverse_ * other_gaps);
  };
  Matrix gram(count, count);
  Vector wanted(count);
  for (Eigen::Index i = 0; i < count; ++i) {
    if (earlier_[i].tolerance > tolerance) return false;
    wanted[i] = product(earlier_[i], forces, gaps);
    for (Eigen::Index j = 0; j <= i; ++j)
      gram(i, j) = gram(j, i) = product(earlier_[i], earlier_[j].forces, earlier_[j].gaps);
  }
  const Vector factors = gram.ldlt().solve(wanted);
  const double own = dot(forces, forces) + (inverse_ * gaps).squaredNorm();
  // Where large parts cancel, their errors would not.
  if (!(factors.cwiseAbs().dot(gram.diagonal().cwiseSqrt()) <= 5 * std::sqrt(own))) return false;
  if (own - factors.dot(wanted) > 1e-13 * own) return false;
  state = {NodeVectors(forces.size()), Vector::Zero(gaps.size())};
  for (Eigen::Index i = 0; i < count; ++i) {
    add_scaled(state.displacements, factors[i], earlier_[i].state.displacements);
    state.redundants += factors[i] * earlier_[i].state.redundants;
  }
  return true;
}

bool ConjugateGradients::iterate(const NodeVectors& forces, const Vector& gaps, double tolerance, int most_steps,
                                 State& state, const std::function<void()>& on_step) const {
  NodeVectors& u = state.displacements;
  Vector& y = state.redundants;
  y += close(work_on(u) + flexibility_ * y + gaps, u);
  NodeVectors product;
  level_.stiffness.multiply(u, product);
  const double start_energy = std::abs(dot(u, product));
  NodeVectors residual = forces;
  add_columns(y, residual);
  add_scaled(residual, -1, product);
  level_.space.release(residual);

  NodeVectors z;
  NodeVectors direction(u.size());
  Vector y_direction = Vector::Zero(y.size());
  std::vector<double> gains;
  double gained = 0;
  for (double last = kInfinity; std::ssize(gains) < most_steps;) {
    level_.preconditioner->apply(residual, z);
    const Vector y_step = close(work_on(z), z);
    const double size = dot(residual, z);
    const double energy = std::max(start_energy, gained);
    const double negligible = level_.preconditioner->is_direct() ? 1e-4 * tolerance : 1e-6 * tolerance;
    if (size <= negligible * negligible * energy || has_settled(gains, energy, tolerance)) {
      // The steps above only bring the redundants of rigid supports near; this one is all that is left.
      y += y_step;
      // What is left of the residual then has no resultant, which would else be missing from the reactions.
      add_columns(y_step, residual);
      z = level_.preconditioner->smooth_part(residual);
      y += close(work_on(z), z);
      add_scaled(u, 1, z);
      return true;
    }
    const double kept = size / last;
    last = size;
    for_ranges(u.size(), [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) direction[i] = z[i] + kept * direction[i];
    });
    y_direction = y_step + kept * y_direction;
    level_.stiffness.multiply(direction, product);
    add_columns(-y_direction, product);
    level_.space.release(product);
    const double length = size / dot(direction, product);
    if (!(length > 0)) return false;
    for_ranges(u.size(), [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        u[i] += length * direction[i];
        residual[i] += -length * product[i];
      }
    });
    y += length * y_direction;
    gained += gains.emplace_back(length * size);
    on_step();
  }
  return false;
}

void ConjugateGradients::solve(NodeVectors forces, const Vector& gaps, double tolerance, State& state,
                               const std::function<void()>& on_step) {
  level_.space.release(forces);
  if (dot(forces, forces) == 0 && gaps.isZero(0)) {
    state = {NodeVectors(forces.size()), Vector::Zero(gaps.size())};
    return;
  }
  if (combine_earlier(forces, gaps, tolerance, state)) return;
  while (!iterate(forces, gaps, tolerance, kStepsBeforeStrengthening, state, on_step)) {
    if (discretisation_.strengthen(level_.space.order)) {
      prepare();
    } else if (iterate(forces, gaps, tolerance, kMostSteps, state, on_step)) {
      break;
    } else {
      throw std::domain_error("the equations do not settle");
    }
  }
  std::erase_if(earlier_, [&](const Solved& one) { return one.tolerance > tolerance; });
  if (earlier_.size() >= std::clamp<std::size_t>(kMostRememberedNodes / forces.size(), 1, kMostRemembered))
    earlier_.erase(earlier_.begin());
  earlier_.push_back({std::move(forces), gaps, tolerance, state});
}

}  // namespace guldin::elasticity
