#include "study/parts/boolean_checks.hpp"

#include <algorithm>
#include <cmath>

namespace guldin {

bool adds_up(const Moments& whole, const Moments& pieces, double size) {
  const double slack = kBooleanTolerance + std::min(10 * whole.uncertainty.amount / whole.amount, 1e-3);
  return std::abs(pieces.amount - whole.amount) <= slack * whole.amount &&
         norm(pieces.centroid - whole.centroid) <= slack * size;
}

void add_misfit(Moments& piece, double misfit, double size) {
  piece.uncertainty.amount += misfit;
  piece.uncertainty.centroid += misfit * size / piece.amount;
  piece.uncertainty.second += misfit * size * size;
}

}  // namespace guldin
