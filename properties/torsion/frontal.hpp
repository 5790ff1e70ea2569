// A multifrontal LDLᵀ factorisation that works from the elements' own matrices.
//
// Neighbouring groups of elements are merged two at a time, and each unknown is eliminated once all its elements are in
// one group. No sparse matrix is ever built: on these small meshes that takes a general solver ten times as long.
#pragma once

#include <functional>

#include "properties/torsion/elements.hpp"

namespace guldin {

class FrontalSolver {
 public:
  // `matrices` has the lower triangle of each element, row by row, and must outlive this.
  FrontalSolver(std::span<const Element> elements, int modes, std::span<const double> matrices);

  // The sum of the matrices, each times its factor.
  void factorise(const Numbering& numbering, const std::function<double(std::size_t)>& factor);
  [[nodiscard]] std::vector<double> solve(std::vector<double> values) const;

 private:
  struct Workspace;
  // Its unknowns, the eliminated ones first, and a column of L for each of those, from its pivot down.
  struct Front {
    int size;
    int eliminated;
  };

  void open_front(Workspace& work) const;
  void close_front(Workspace& work);

  int modes_;
  std::span<const double> matrices_;
  std::vector<std::size_t> steps_;  // in postfix order: an element, or kNoIndex to merge the last two groups
  std::vector<Front> fronts_;
  std::vector<int> unknowns_;
  std::vector<double> columns_;
};

}  // namespace guldin
