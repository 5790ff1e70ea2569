#include "properties/torsion/basis.hpp"

#include <mutex>

#include "core/numerics/quadrature.hpp"

namespace guldin {
namespace {

// A value with its derivatives by ξ and η.
struct Dual {
  double value = 0;
  Vec2 slope;
};

Dual operator*(const Dual& a, const Dual& b) { return {a.value * b.value, a.value * b.slope + b.value * a.slope}; }
Dual operator*(double s, const Dual& a) { return {s * a.value, s * a.slope}; }
Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.slope - b.slope}; }

using Series = std::array<Dual, kHighestDegree - 1>;

// The derivatives of Legendre's polynomials, which are orthogonal under the weight 1 − z².
Series series_of(const Dual& z, int count) {
  Series series{Dual{1, {}}, 3 * z};
  for (int n = 2; n < count; ++n) series[n] = (2.0 * n + 1) / n * (z * series[n - 1]) - (n + 1.0) / n * series[n - 2];
  return series;
}

enum class PointSet { straight, curved, lattice };

std::vector<IntegrationPoint> make_points(int degree, PointSet kind) {
  std::vector<IntegrationPoint> points;
  const auto add = [&](Vec2 place, double weight) { points.push_back({place, weight, modes_at(degree, place)}); };
  if (kind == PointSet::lattice) {
    for (int i = 0; i <= degree + 1; ++i) {
      for (int k = 0; i + k <= degree + 1; ++k) add(Vec2{1.0 * i, 1.0 * k} / (degree + 1), 0);
    }
    return points;
  }
  const Rule& rule = gauss_rule(degree + (kind == PointSet::curved ? 2 : 1));
  for (const QuadraturePoint& a : rule) {
    for (const QuadraturePoint& b : rule) add({a.at, (1 - a.at) * b.at}, a.weight * b.weight * (1 - a.at));
  }
  return points;
}

const std::vector<IntegrationPoint>& points_of(int degree, PointSet kind) {
  static std::array<std::array<std::vector<IntegrationPoint>, 3>, kHighestDegree + 1> points;
  static std::array<std::once_flag, kHighestDegree + 1> made;
  std::call_once(made.at(degree), [degree] {
    for (int i = 0; i < 3; ++i) points.at(degree)[i] = make_points(degree, static_cast<PointSet>(i));
  });
  return points.at(degree)[static_cast<int>(kind)];
}

}  // namespace

Modes modes_at(int degree, Vec2 place) {
  const std::array<Dual, 3> corner{{{1 - place.x - place.y, {-1, -1}}, {place.x, {1, 0}}, {place.y, {0, 1}}}};
  std::array<Series, 3> along;
  for (int k = 0; k < 3; ++k) along[k] = series_of(corner[(k + 1) % 3] - corner[k], degree - 1);
  const Dual bubble = corner[0] * corner[1] * corner[2];
  Modes modes{};
  int count = 0;
  const auto add = [&](const Dual& mode) {
    modes.value[count] = mode.value;
    modes.by_xi[count] = mode.slope.x;
    modes.by_eta[count++] = mode.slope.y;
  };
  for (const Dual& mode : corner) add(mode);
  for (int d = 2; d <= degree; ++d) {
    for (int k = 0; k < 3; ++k) add(corner[k] * corner[(k + 1) % 3] * along[k][d - 2]);
    for (int i = 0; i < d - 2; ++i) add(bubble * along[0][i] * along[1][d - 3 - i]);
  }
  return modes;
}

const std::vector<IntegrationPoint>& quadrature_points(int degree, bool curved) {
  return points_of(degree, curved ? PointSet::curved : PointSet::straight);
}

const std::vector<IntegrationPoint>& lattice_points(int degree) { return points_of(degree, PointSet::lattice); }

}  // namespace guldin
