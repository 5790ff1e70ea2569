#include "elasticity/solver/least_squares.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>

namespace guldin::elasticity {
namespace {

using Matrix = Eigen::MatrixXd;

// A model's faces are square and parallel to about this.
constexpr double kNegligible = 1e-7;

Matrix cleaned(const Matrix& matrix, double scale) {
  return (matrix.array().abs() > 1e-2 * kNegligible * scale).select(matrix, 0);
}

}  // namespace

Matrix pseudo_inverse(const Matrix& matrix, double negligible) {
  if (matrix.isZero(0)) return Matrix::Zero(matrix.cols(), matrix.rows());
  Eigen::CompleteOrthogonalDecomposition<Matrix> decomposition;
  decomposition.setThreshold(negligible);
  return decomposition.compute(matrix).pseudoInverse();
}

Matrix null_space(const Matrix& matrix) {
  if (matrix.isZero(0)) return Matrix::Identity(matrix.cols(), matrix.cols());
  Eigen::FullPivLU<Matrix> decomposition(matrix);
  decomposition.setThreshold(kNegligible);
  if (decomposition.dimensionOfKernel() == 0) return Matrix::Zero(matrix.cols(), 0);
  return cleaned(decomposition.kernel(), 1);
}

Matrix square_root(const Matrix& matrix) {
  return matrix.size() == 0 ? matrix : Eigen::SelfAdjointEigenSolver<Matrix>(matrix).operatorSqrt();
}

LeastSquares::LeastSquares(Eigen::Index unknowns)
    : solution(Eigen::VectorXd::Zero(unknowns)), freedom(Matrix::Identity(unknowns, unknowns)) {}

void LeastSquares::narrow(const Matrix& matrix, const Eigen::VectorXd& wanted) {
  if (matrix.size() == 0 || freedom.cols() == 0) return;
  const Matrix left = cleaned(matrix * freedom, 100 * matrix.cwiseAbs().maxCoeff());
  solution += freedom * (pseudo_inverse(left) * (wanted - matrix * solution));
  freedom = (freedom * null_space(left)).eval();
}

}  // namespace guldin::elasticity
