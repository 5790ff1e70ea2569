// The greatest eigenvalues μ of F·A·x = μ·x, for a symmetric A and a positive definite F, by the Lanczos method with
// full reorthogonalisation. Here F is a flexibility, and A gives the loads that a motion x causes.
//
// It needs only F and not its inverse, which for a very slender structure is too ill-conditioned to be of use.
#pragma once

#include <functional>

#include "statics/elimination.hpp"

namespace guldin {

class Lanczos {
 public:
  using Operator = std::function<Vector(const Vector&)>;

  struct RitzPair {
    double value = 0;
    double residual = 0;  // an eigenvalue lies within this of `value`
    Vector weights;       // of the Lanczos vectors
  };

  // `start` is a load.
  Lanczos(Operator flexibility, Operator loads_of, Vector start);

  // Until it has taken so many steps in all, or has found every eigenvalue.
  void advance_to(std::size_t steps);
  [[nodiscard]] bool is_exhausted() const { return off_diagonal_.back() == 0; }
  // By falling value.
  [[nodiscard]] std::vector<RitzPair> ritz_pairs() const;
  [[nodiscard]] Vector motion_of(const RitzPair& pair) const;

 private:
  void add_vector(Vector load);

  Operator flexibility_;
  Operator loads_of_;
  std::vector<Vector> loads_;    // orthonormal under F
  std::vector<Vector> motions_;  // F times each
  Vector diagonal_;
  Vector off_diagonal_;  // the size of each vector before it was normalised
  double scale_ = 0;     // the greatest entry of the tridiagonal matrix
};

}  // namespace guldin
