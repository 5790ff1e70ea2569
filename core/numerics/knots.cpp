#include "core/numerics/knots.hpp"

#include <algorithm>
#include <cmath>

#include "core/vector.hpp"

namespace guldin {

Span Knots::span_at(double t) const {
  if (flat.empty()) return {0, 0, -kInfinity, kInfinity};
  const auto first = flat.begin() + degree;
  const auto last = flat.end() - 1 - degree;
  const double period = *last - *first;
  const double shift = periodic ? period * std::floor((t - *first) / period) : 0;
  const double inside = std::max(t - shift, *first);
  const auto next = inside < *last ? std::upper_bound(first, last, inside) : std::lower_bound(first, last, *last);
  Span span{static_cast<int>(next - flat.begin()) - 1, shift, *(next - 1) + shift, *next + shift};
  if (!periodic && *(next - 1) == *first) span.low = -kInfinity;
  if (!periodic && *next == *last) span.high = kInfinity;
  return span;
}

}  // namespace guldin
