// Hierarchical polynomials on the triangle ξ, η ≥ 0, ξ + η ≤ 1 (Szabó and Babuška).
#pragma once

#include <array>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

inline constexpr int kHighestDegree = 6;
inline constexpr int kMostModes = (kHighestDegree + 1) * (kHighestDegree + 2) / 2;

constexpr int mode_count(int degree) { return (degree + 1) * (degree + 2) / 2; }

// Three corner modes; then for each degree d from 2, one mode on each edge and d − 2 inside.
// So the first mode_count(d) of them span the polynomials of degree d. An edge mode of odd degree is odd along its
// edge.
struct Modes {
  using Values = std::array<double, 32>;  // whole batches of eight, filled up with zeros
  Values value;
  Values by_xi;
  Values by_eta;
};

Modes modes_at(int degree, Vec2 place);

struct IntegrationPoint {
  Vec2 place;
  double weight = 0;
  Modes modes;
};

// A collapsed Gauss rule, exact for products of two modes, or with some reserve for a curved triangle.
const std::vector<IntegrationPoint>& quadrature_points(int degree, bool curved);

// An even lattice with one more division than the degree. The weights are 0.
const std::vector<IntegrationPoint>& lattice_points(int degree);

}  // namespace guldin
