#pragma once

#include <memory>

#include "statics/elimination.hpp"

namespace guldin {

// B·K·Bᵀ, factorised once as L·D·Lᵀ without pivoting. The rows that are not kept are held at 0.
class Cholesky {
 public:
  // Both matrices by columns; K is symmetric. `diagonal` is added by row, if it is given.
  Cholesky(std::span<const SparseVector> b, std::span<const SparseVector> k, const std::vector<bool>& kept_rows,
           const Vector& diagonal = {});
  ~Cholesky();

  [[nodiscard]] Vector solve(const Vector& right_side) const;
  // The number of negative eigenvalues, by Sylvester's law of inertia.
  [[nodiscard]] std::size_t negative_pivots() const;
  // By row: a vector x with xᵀ·B·K·Bᵀ·x < 0. There must be a negative pivot.
  [[nodiscard]] Vector negative_direction() const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace guldin
