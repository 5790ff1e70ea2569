#include "statics/cholesky.hpp"

#include <Eigen/SparseCholesky>

namespace guldin {

struct Cholesky::Factors {
  std::vector<int> number;  // of each row among the kept ones, or −1
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
};

Cholesky::Cholesky(std::span<const SparseVector> b, std::span<const SparseVector> k, const std::vector<bool>& kept_rows)
    : factors_(std::make_unique<Factors>()) {
  int size = 0;
  std::vector<int>& number = factors_->number;
  for (const bool kept : kept_rows) number.push_back(kept ? size++ : -1);
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t j = 0; j < b.size(); ++j) {
    for (const auto& [i, stiffness] : k[j]) {
      for (const auto& [row, left] : b[i]) {
        for (const auto& [column, right] : b[j]) {
          if (number[column] >= 0 && number[row] >= number[column]) {
            entries.emplace_back(number[row], number[column], left * stiffness * right);
          }
        }
      }
    }
  }
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  if (size > 0) factors_->solver.compute(matrix);
}

Cholesky::~Cholesky() = default;

Vector Cholesky::solve(const Vector& right_side) const {
  const std::vector<int>& number = factors_->number;
  Vector solution(number.size());
  Eigen::VectorXd kept(std::count_if(number.begin(), number.end(), [](int n) { return n >= 0; }));
  if (kept.size() == 0 || factors_->solver.info() != Eigen::Success) return solution;
  for (std::size_t row = 0; row < number.size(); ++row) {
    if (number[row] >= 0) kept(number[row]) = right_side[row];
  }
  kept = factors_->solver.solve(kept).eval();
  for (std::size_t row = 0; row < number.size(); ++row) {
    if (number[row] >= 0) solution[row] = kept(number[row]);
  }
  return solution;
}

}  // namespace guldin
