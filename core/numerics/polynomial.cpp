#include "core/numerics/polynomial.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"

namespace guldin {

double Polynomial::operator()(double x) const {
  double value = 0;
  for (auto power = powers.rbegin(); power != powers.rend(); ++power) value = value * x + *power;
  return value;
}

Polynomial Polynomial::derivative() const {
  Polynomial result;
  for (std::size_t k = 1; k < powers.size(); ++k) result.powers.push_back(static_cast<double>(k) * powers[k]);
  return result;
}

Polynomial Polynomial::integral(double start) const {
  Polynomial result{std::vector<double>(powers.size() + 1, start)};
  for (std::size_t k = 1; k <= powers.size(); ++k) result.powers[k] = powers[k - 1] / static_cast<double>(k);
  return result;
}

// Between the roots of its derivative it has at most one.
std::vector<double> Polynomial::roots(double end) const {
  if (powers.size() < 2) return {};
  std::vector<double> bounds = derivative().roots(end);
  bounds.push_back(end);
  std::vector<double> found;
  double from = 0;
  for (const double to : bounds) {
    const double before = (*this)(from);
    const double after = (*this)(to);
    if (before * after < 0) found.push_back(root_between(*this, from, to, before, after, 1e-15 * end));
    if (after == 0 && to < end) found.push_back(to);
    from = to;
  }
  return found;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  a.powers.resize(std::max(a.powers.size(), b.powers.size()));
  for (std::size_t k = 0; k < b.powers.size(); ++k) a.powers[k] += b.powers[k];
  return a;
}

Polynomial operator*(double factor, Polynomial a) {
  for (double& power : a.powers) power *= factor;
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.powers.empty() || b.powers.empty()) return {};
  Polynomial product{std::vector<double>(a.powers.size() + b.powers.size() - 1)};
  for (std::size_t i = 0; i < a.powers.size(); ++i) {
    for (std::size_t k = 0; k < b.powers.size(); ++k) product.powers[i + k] += a.powers[i] * b.powers[k];
  }
  return product;
}

}  // namespace guldin
