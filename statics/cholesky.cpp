#include "statics/cholesky.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>

namespace guldin {

struct Cholesky::Factors {
  std::vector<int> number;  // of each row among the kept ones, or −1
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
  int size = 0;

  [[nodiscard]] bool exist() const { return size > 0 && solver.info() == Eigen::Success; }
  [[nodiscard]] Vector by_row(const Eigen::VectorXd& kept) const {
    Vector values(number.size());
    for (std::size_t row = 0; row < number.size(); ++row) {
      if (number[row] >= 0) values[row] = kept(number[row]);
    }
    return values;
  }
};

Cholesky::Cholesky(std::span<const SparseVector> b, std::span<const SparseVector> k, const std::vector<bool>& kept_rows,
                   const Vector& diagonal)
    : factors_(std::make_unique<Factors>()) {
  int& size = factors_->size;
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
  for (std::size_t row = 0; row < diagonal.size(); ++row) {
    if (number[row] >= 0) entries.emplace_back(number[row], number[row], diagonal[row]);
  }
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  if (size > 0) factors_->solver.compute(matrix);
}

Cholesky::~Cholesky() = default;

Vector Cholesky::solve(const Vector& right_side) const {
  const std::vector<int>& number = factors_->number;
  if (!factors_->exist()) return Vector(number.size());
  Eigen::VectorXd kept(factors_->size);
  for (std::size_t row = 0; row < number.size(); ++row) {
    if (number[row] >= 0) kept(number[row]) = right_side[row];
  }
  return factors_->by_row(factors_->solver.solve(kept));
}

std::size_t Cholesky::negative_pivots() const {
  return factors_->exist() ? (factors_->solver.vectorD().array() < 0).count() : 0;
}

// The first negative pivot is taken, since all that is eliminated before it is positive definite, and so accurate.
Vector Cholesky::negative_direction() const {
  const auto& solver = factors_->solver;
  const Eigen::VectorXd pivots = solver.vectorD();
  const auto first = std::find_if(pivots.begin(), pivots.end(), [](double pivot) { return pivot < 0; });
  Eigen::VectorXd direction = Eigen::VectorXd::Unit(pivots.size(), first - pivots.begin());
  solver.matrixU().solveInPlace(direction);
  return factors_->by_row(solver.permutationPinv() * direction);
}

}  // namespace guldin
