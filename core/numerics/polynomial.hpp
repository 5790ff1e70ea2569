#pragma once

#include <vector>

namespace guldin {

// Of low degree, by its coefficients from the constant one up.
struct Polynomial {
  std::vector<double> powers;

  [[nodiscard]] double operator()(double x) const;
  [[nodiscard]] Polynomial derivative() const;
  // The one that is `start` at 0 and has this as its derivative.
  [[nodiscard]] Polynomial integral(double start) const;
  // Where it changes sign in (0, end), ascending.
  [[nodiscard]] std::vector<double> roots(double end) const;
};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator*(double factor, Polynomial a);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

}  // namespace guldin
