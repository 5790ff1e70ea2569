#include "core/numerics/bernstein.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr double kNarrowest = 1e-15;

std::vector<double> binomials(std::size_t count) {
  std::vector<double> row(count, 1);
  for (std::size_t i = 1; i < count; ++i) row[i] = row[i - 1] * static_cast<double>(count - i) / static_cast<double>(i);
  return row;
}

// Bounds the number of roots, and has its parity (Descartes' rule).
int sign_changes(const Bernstein& p) {
  int changes = 0;
  double last = 0;
  for (const double c : p) {
    if (c == 0) continue;
    if (last != 0 && (c < 0) != (last < 0)) ++changes;
    last = c;
  }
  return changes;
}

double only_root(const Bernstein& p) {
  const bool starts_negative = *std::find_if(p.begin(), p.end(), [](double c) { return c != 0; }) < 0;
  Bernstein row;
  return bisect(0, 1, [&](double t) {
    row = p;
    for (std::size_t count = p.size(); count > 1; --count) {
      for (std::size_t i = 0; i + 1 < count; ++i) row[i] = (1 - t) * row[i] + t * row[i + 1];
    }
    return (row[0] < 0) == starts_negative;
  });
}

void find_roots(Bernstein p, double low, double high, std::vector<double>& roots) {
  const int changes = sign_changes(p);
  if (changes == 1) roots.push_back(low + only_root(p) * (high - low));
  if (changes <= 1) return;
  const double middle = (low + high) / 2;
  if (high - low < kNarrowest) {
    roots.push_back(middle);
    return;
  }
  // De Casteljau's halving leaves the right half in p.
  Bernstein left(p.size());
  for (std::size_t level = 0; level < p.size(); ++level) {
    left[level] = p[0];
    for (std::size_t i = 0; i + level + 1 < p.size(); ++i) p[i] = (p[i] + p[i + 1]) / 2;
  }
  find_roots(std::move(left), low, middle, roots);
  if (p[0] == 0) roots.push_back(middle);
  find_roots(std::move(p), middle, high, roots);
}

}  // namespace

Bernstein bernstein_derivative(const Bernstein& p) {
  Bernstein slope(p.size() - 1);
  for (std::size_t i = 0; i < slope.size(); ++i) slope[i] = static_cast<double>(slope.size()) * (p[i + 1] - p[i]);
  return slope;
}

Bernstein bernstein_product(const Bernstein& p, const Bernstein& q) {
  Bernstein product(p.size() + q.size() - 1);
  const std::vector<double> of_p = binomials(p.size());
  const std::vector<double> of_q = binomials(q.size());
  const std::vector<double> of_product = binomials(product.size());
  for (std::size_t i = 0; i < p.size(); ++i) {
    for (std::size_t j = 0; j < q.size(); ++j) product[i + j] += of_p[i] * of_q[j] / of_product[i + j] * p[i] * q[j];
  }
  return product;
}

std::vector<double> bernstein_roots(const Bernstein& p) {
  std::vector<double> roots;
  find_roots(p, 0, 1, roots);
  return roots;
}

}  // namespace guldin
