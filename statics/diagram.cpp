#include "statics/diagram.hpp"

#include <algorithm>
#include <cmath>

#include "core/vector.hpp"

namespace guldin {
namespace {

// Of two places that are equal but for round-off, the first is kept.
void take(Extreme& best, double value, double at) {
  if (std::isnan(value) || value > best.value + 1e-13 * std::abs(value)) best = {value, std::isnan(value) ? value : at};
}

template <class Of>
Extreme highest_of(const Diagram& diagram, const Of& polynomial_of) {
  Extreme best{-kInfinity, 0};
  for (const DiagramPiece& piece : diagram) {
    const Polynomial polynomial = polynomial_of(piece);
    const double length = piece.to - piece.from;
    take(best, polynomial(0), piece.from);
    for (const double s : polynomial.derivative().roots(length)) take(best, polynomial(s), piece.from + s);
    take(best, polynomial(length), piece.to);
  }
  return best;
}

}  // namespace

Extreme highest(const Diagram& diagram, BeamQuantity quantity) {
  return highest_of(diagram, [&](const DiagramPiece& piece) { return piece.of(quantity); });
}

Extreme lowest(const Diagram& diagram, BeamQuantity quantity) {
  const Extreme opposite = highest_of(diagram, [&](const DiagramPiece& piece) { return -1 * piece.of(quantity); });
  return {0 - opposite.value, opposite.at};
}

Extreme greatest_size(const Diagram& diagram, BeamQuantity first, BeamQuantity second) {
  const Extreme square = highest_of(diagram, [&](const DiagramPiece& piece) {
    return piece.of(first) * piece.of(first) + piece.of(second) * piece.of(second);
  });
  return {std::sqrt(std::abs(square.value)), square.at};
}

}  // namespace guldin
