// Small dense matrices of any rank, whose entries are of the order of 1. For this folder's sources only.
#pragma once

#include <Eigen/Core>

namespace guldin::elasticity {

// A pivot counts as 0 below `negligible` times the greatest.
Eigen::MatrixXd pseudo_inverse(const Eigen::MatrixXd& matrix, double negligible = 1e-7);
// One vector to a column, each with few entries that are not 0.
Eigen::MatrixXd null_space(const Eigen::MatrixXd& matrix);
// Of a symmetric matrix that is not negative.
Eigen::MatrixXd square_root(const Eigen::MatrixXd& matrix);

// Sets of equations, each of which is met as well as those before it allow.
struct LeastSquares {
  explicit LeastSquares(Eigen::Index unknowns);

  void narrow(const Eigen::MatrixXd& matrix, const Eigen::VectorXd& wanted);

  Eigen::VectorXd solution;
  Eigen::MatrixXd freedom;  // what may still be added to it
};

}  // namespace guldin::elasticity
