// Cholesky's factor of a sparse matrix of 3 × 3 blocks, by CHOLMOD.
#pragma once

#include <memory>

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

// Loads CHOLMOD and OpenBLAS, which would otherwise happen when they are first needed. Refuses if they are missing.
void load_solver_libraries();

// For each column the rows of its blocks, ascending from its own.
struct BlockPattern {
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> rows;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
};

// For each column, its place in an order that keeps the factor small.
std::vector<Index> elimination_ranks(const BlockPattern& pattern);

struct FactorSize {
  double numbers = 0;
  double operations = 0;
};

// In the order of the columns. It takes no longer than reading the pattern.
FactorSize factor_size(const BlockPattern& pattern);

// The factor is kept in single precision, which halves the time of a solve. It is to precondition with.
class SparseCholesky {
 public:
  // Throws std::bad_alloc, and std::domain_error if round-off has left the matrix not positive definite.
  SparseCholesky(const BlockPattern& pattern, std::vector<Mat3> blocks);

  void solve(std::span<Vec3> vectors) const;

 private:
  // Columns that have the same rows.
  struct Supernode {
    Index first;
    Index columns;
    Index rows;  // its own columns are the first
    std::size_t row_start;
    std::size_t value_start;
  };

  void divide(std::vector<Supernode> supernodes);
  void forward(const std::vector<Supernode>& supernodes, double* x) const;
  void backward(const std::vector<Supernode>& supernodes, double* x) const;

  // Two halves of the elimination tree, which two threads can work on at once, and what lies above them.
  std::array<std::vector<Supernode>, 2> halves_;
  std::vector<Supernode> top_;
  std::vector<Index> rows_;
  std::vector<float> values_;  // by column, with the inverse in place of each diagonal entry
  Index most_rows_ = 0;
};

}  // namespace guldin::elasticity
