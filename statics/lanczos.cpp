#include "statics/lanczos.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

namespace guldin {

Lanczos::Lanczos(Operator flexibility, Operator loads_of, Vector start)
    : flexibility_(std::move(flexibility)), loads_of_(std::move(loads_of)) {
  add_vector(std::move(start));
}

void Lanczos::add_vector(Vector load) {
  Vector motion = flexibility_(load);
  const double size = std::sqrt(std::max(0.0, dot(load, motion)));
  if (size <= 1e-13 * scale_ || loads_.size() == load.size()) return off_diagonal_.push_back(0);
  if (!loads_.empty()) scale_ = std::max(scale_, size);
  off_diagonal_.push_back(size);
  for (double& entry : load) entry /= size;
  for (double& entry : motion) entry /= size;
  loads_.push_back(std::move(load));
  motions_.push_back(std::move(motion));
}

void Lanczos::advance_to(std::size_t steps) {
  while (diagonal_.size() < steps && !is_exhausted()) {
    const std::size_t last = loads_.size() - 1;
    Vector load = loads_of_(motions_[last]);
    diagonal_.push_back(dot(load, motions_[last]));
    scale_ = std::max(scale_, std::abs(diagonal_.back()));
    add_scaled(load, loads_[last], -diagonal_.back());
    if (last > 0) add_scaled(load, loads_[last - 1], -off_diagonal_[last]);
    // A second pass is needed only where the first has taken away most of what was left.
    for (int pass = 0; pass < 2; ++pass) {
      const double before = dot(load, load);
      for (std::size_t k = 0; k <= last; ++k) add_scaled(load, loads_[k], -dot(load, motions_[k]));
      if (dot(load, load) > before / 2) break;
    }
    add_vector(std::move(load));
  }
}

std::vector<Lanczos::RitzPair> Lanczos::ritz_pairs() const {
  const auto count = std::ssize(diagonal_);
  if (count == 0 || scale_ == 0) return {};
  using Entries = Eigen::Map<const Eigen::VectorXd>;
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(Entries(diagonal_.data(), count) / scale_,
                                Entries(&off_diagonal_[1], count - 1) / scale_);
  std::vector<RitzPair> pairs;
  for (auto k = count; k-- > 0;) {
    const double* weights = &solver.eigenvectors()(0, k);
    pairs.push_back({scale_ * solver.eigenvalues()(k), std::abs(off_diagonal_.back() * weights[count - 1]),
                     Vector(weights, weights + count)});
  }
  return pairs;
}

Vector Lanczos::motion_of(const RitzPair& pair) const {
  Vector motion(motions_.front().size());
  for (std::size_t k = 0; k < pair.weights.size(); ++k) add_scaled(motion, motions_[k], pair.weights[k]);
  return motion;
}

}  // namespace guldin
