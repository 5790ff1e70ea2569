#include "core/numerics/eigenvalues.hpp"

#include <Eigen/Eigenvalues>

namespace guldin {

Eigensystem eigensystem(const Mat3& matrix) {
  Eigen::Matrix3d entries;
  for (int i = 0; i < 3; ++i) entries.row(i) << matrix[i].x, matrix[i].y, matrix[i].z;
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(entries);
  Eigensystem system;
  for (int i = 0; i < 3; ++i) {
    system.values[i] = solver.eigenvalues()(2 - i);
    for (int k = 0; k < 3; ++k) system.vectors[i][k] = solver.eigenvectors()(k, 2 - i);
  }
  return system;
}

}  // namespace guldin
