#pragma once

#include <memory>

#include "statics/elimination.hpp"

namespace guldin {

// B·K·Bᵀ, factorised once. It must be positive definite on the rows that are kept; the others are held at 0.
class Cholesky {
 public:
  // Both matrices by columns; K is symmetric.
  Cholesky(std::span<const SparseVector> b, std::span<const SparseVector> k, const std::vector<bool>& kept_rows);
  ~Cholesky();

  [[nodiscard]] Vector solve(const Vector& right_side) const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace guldin
