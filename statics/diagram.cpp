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

Extreme highest(const Diagram& diagram, Course course) {
  return highest_of(diagram, [&](const DiagramPiece& piece) { return piece.of(course); });
}

Extreme lowest(const Diagram& diagram, Course course) {
  const Extreme opposite = highest_of(diagram, [&](const DiagramPiece& piece) { return -1 * piece.of(course); });
  return {0 - opposite.value, opposite.at};
}

Extreme greatest_size(const Diagram& diagram, Course first, Course second) {
  const Extreme square = highest_of(diagram, [&](const DiagramPiece& piece) {
    return piece.of(first) * piece.of(first) + piece.of(second) * piece.of(second);
  });
  return {std::sqrt(std::abs(square.value)), square.at};
}

// The courses are at most cubic, so a coarse grid brackets every peak, and a ternary search finds its top.
Extreme highest(const Diagram& diagram, const std::function<double(const DiagramPiece&, double)>& measure) {
  constexpr int kSteps = 12;
  Extreme best{-kInfinity, 0};
  for (const DiagramPiece& piece : diagram) {
    const auto place = [&](int i) { return std::lerp(piece.from, piece.to, std::clamp(1.0 * i / kSteps, 0.0, 1.0)); };
    std::array<double, kSteps + 1> values{};
    for (int i = 0; i <= kSteps; ++i) take(best, values[i] = measure(piece, place(i)), place(i));
    for (int i = 0; i <= kSteps; ++i) {
      if ((i > 0 && values[i - 1] >= values[i]) || (i < kSteps && values[i + 1] > values[i])) continue;
      double low = place(i - 1);
      double high = place(i + 1);
      for (int step = 0; step < 24; ++step) {
        const double left = std::lerp(low, high, 0.45);
        const double right = std::lerp(low, high, 0.55);
        measure(piece, left) < measure(piece, right) ? low = left : high = right;
      }
      take(best, measure(piece, (low + high) / 2), (low + high) / 2);
    }
  }
  return best;
}

}  // namespace guldin
