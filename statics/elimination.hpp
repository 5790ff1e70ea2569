// Sparse Gaussian elimination that reveals the rank, for matrices of any shape whose entries are of the order of 1.
// On a simple truss its steps are those of the method of joints.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace guldin {

struct Coefficient {
  int index = 0;
  double value = 0;
};

using SparseVector = std::vector<Coefficient>;
using Vector = std::vector<double>;

double dot(const SparseVector& column, const Vector& values);
double dot(const Vector& a, const Vector& b);
// Adds `factor` times the column to `sum`.
void add_scaled(Vector& sum, const SparseVector& column, double factor);
void add_scaled(Vector& sum, const Vector& column, double factor);
// Adds the columns times their values to `sum`.
Vector plus_product(Vector sum, std::span<const SparseVector> columns, const Vector& values);
double greatest_size(const Vector& values);

class Elimination {
 public:
  static constexpr int kNever = -1;

  // Columns become pivots in ascending order of priority, if they are independent of those before.
  Elimination(int rows, std::vector<SparseVector> columns, const std::vector<int>& priorities);

  [[nodiscard]] std::size_t rank() const { return pivots_.size(); }
  [[nodiscard]] bool is_pivot_row(int row) const { return pivot_rows_[row]; }
  // The columns that were candidates for a pivot, but depend on others.
  [[nodiscard]] const std::vector<int>& dependent() const { return dependent_; }
  // What is left of the columns of priority kNever, on the rows that are no pivots; the others are empty.
  [[nodiscard]] const std::vector<SparseVector>& remaining() const { return columns_; }

  // The same row operations on loads. What they leave on the rows that are no pivots, the pivots cannot balance.
  [[nodiscard]] Vector reduced(Vector loads) const;
  // Sets the pivots' values so that columns·values + loads vanishes on the pivot rows.
  [[nodiscard]] Vector balancing(const Vector& reduced_loads, Vector values) const;
  // Sets the pivot rows of `motion` so that column·motion is `work` for each pivot column; 0 if `work` is empty.
  [[nodiscard]] Vector compatible_motion(Vector motion, Vector work = {}) const;

 private:
  struct Pivot {
    int row;
    int column;
    double value;
    std::size_t lower_end;  // its multipliers and the rest of its row follow those of the pivot before
    std::size_t upper_end;
  };
  struct Workspace;

  void pivot_on(int column, Workspace& work);
  [[nodiscard]] std::span<const Coefficient> lower(std::size_t pivot) const;
  [[nodiscard]] std::span<const Coefficient> upper(std::size_t pivot) const;

  std::vector<SparseVector> columns_;
  std::vector<Pivot> pivots_;
  SparseVector lower_;
  SparseVector upper_;
  std::vector<bool> pivot_rows_;
  std::vector<int> dependent_;
};

}  // namespace guldin
