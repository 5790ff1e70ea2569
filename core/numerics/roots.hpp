// Searches along one variable, within a bracket.
#pragma once

#include <cmath>

namespace guldin {

// Where `holds` stops being true, on the way from `from`, where it is, to `to`, where it is not.
template <class Predicate>
double bisect(double from, double to, const Predicate& holds) {
  for (int step = 0; step < 54; ++step) {
    const double middle = (from + to) / 2;
    (holds(middle) ? from : to) = middle;
  }
  return (from + to) / 2;
}

// A root of f between a and b, where it has the values fa and fb of opposite signs, to within `precision`.
// False position with the Anderson–Björck correction, and a bisection whenever that stalls.
template <class Function>
double root_between(const Function& f, double a, double b, double fa, double fb, double precision) {
  double width = std::abs(b - a);
  for (int step = 1; step <= 200 && fb != 0 && std::abs(b - a) > precision; ++step) {
    double x = b - fb * (b - a) / (fb - fa);
    if (step % 4 == 0) {
      if (std::abs(b - a) > width / 4) x = (a + b) / 2;
      width = std::abs(b - a);
    }
    // A step of at least the precision crosses a root that is reached, and so closes the bracket.
    if (std::abs(x - b) < precision / 2) x = b + std::copysign(precision / 2, a - b);
    const double fx = f(x);
    if ((fx < 0) == (fb < 0)) {
      const double damping = 1 - fx / fb;
      fa *= damping > 0 ? damping : 0.5;
    } else {
      a = b;
      fa = fb;
    }
    b = x;
    fb = fx;
  }
  return b;
}

}  // namespace guldin
