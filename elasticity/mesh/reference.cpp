#include "elasticity/mesh/reference.hpp"

#include <algorithm>

#include "elasticity/four_doubles.hpp"

namespace guldin::elasticity {
namespace {

using Index = std::array<int, 4>;

// A polynomial's value with its slope.
struct Sloped {
  double value = 0;
  Vec3 slope{};
};

Sloped operator*(const Sloped& a, const Sloped& b) {
  return {a.value * b.value, a.value * b.slope + b.value * a.slope};
}
Sloped operator-(const Sloped& a, const Sloped& b) { return {a.value - b.value, a.slope - b.slope}; }

const std::vector<Index>& kept_lattice(int order) {
  static const std::array all{lattice(1), lattice(2), lattice(3), lattice(4)};
  return all[order - 1];
}

// Each distinct permutation of the point, with this share of the volume.
void add_orbit(QuadratureRule& rule, Barycentric point, double share) {
  std::ranges::sort(point);
  do {
    rule.points.push_back(point);
    rule.weights.push_back(share / 6);
  } while (std::ranges::next_permutation(point).found);
}

// Symmetric rules with positive weights, from solving the moment equations: 14 points for degree 5, 35 for degree 7.
QuadratureRule symmetric_rule(int degree) {
  QuadratureRule rule;
  const auto three = [&](double a, double share) { add_orbit(rule, {a, a, a, 1 - 3 * a}, share); };
  const auto pairs = [&](double a, double share) { add_orbit(rule, {a, a, 0.5 - a, 0.5 - a}, share); };
  const auto pair = [&](double a, double b, double share) { add_orbit(rule, {a, a, b, 1 - 2 * a - b}, share); };
  if (degree == 5) {
    three(0.09273525031089123, 0.07349304311636198);
    three(0.3108859192633006, 0.11268792571801584);
    pairs(0.04550370412564964, 0.042546020777081424);
    return rule;
  }
  three(0.25, 0.09548528946413107);
  three(0.3157011497782028, 0.04232958120996611);
  pairs(0.05048982259839616, 0.03189692783285738);
  pair(0.188833831026002, 0.047160700360998, 0.037207130728334877);
  pair(0.02126547254148374, 0.14663881381848512, 0.008110770829903486);
  return rule;
}

GULDIN_FUSED void evaluate_rows(const double* rows, int functions, int points, const Vec3* coefficients, Vec3* values,
                                Mat3* jacobians) {
  constexpr int kTogether = 3;  // enough independent sums to keep the processor busy
  for (int first = 0; first < points; first += kTogether) {
    FourDoubles sums[kTogether][3] = {};
    const FourDoubles* row[kTogether];
    for (int k = 0; k < kTogether; ++k)
      row[k] = reinterpret_cast<const FourDoubles*>(rows) + std::min(first + k, points - 1) * functions;
    for (int i = 0; i < functions; ++i) {
#pragma GCC unroll 3
      for (int k = 0; k < kTogether; ++k) {
        sums[k][0] += coefficients[i].x * row[k][i];
        sums[k][1] += coefficients[i].y * row[k][i];
        sums[k][2] += coefficients[i].z * row[k][i];
      }
    }
#pragma GCC unroll 3
    for (int k = 0; k < kTogether; ++k) {
      if (first + k >= points) break;
      const FourDoubles x = sums[k][0];
      const FourDoubles y = sums[k][1];
      const FourDoubles z = sums[k][2];
      if (values != nullptr) values[first + k] = {x[3], y[3], z[3]};
      if (jacobians != nullptr)
        jacobians[first + k] = {{Vec3{x[0], x[1], x[2]}, {y[0], y[1], y[2]}, {z[0], z[1], z[2]}}};
    }
  }
}

}  // namespace

std::vector<Index> lattice(int order) {
  std::vector<Index> nodes;
  const auto add_inside = [&](std::span<const int> vertices) {
    for (int i = 0; i <= order; ++i) {
      for (int j = 0; i + j <= order; ++j) {
        for (int k = 0; i + j + k <= order; ++k) {
          const Index index{order - i - j - k, k, j, i};
          const auto is_there = [&](int vertex) { return index[vertex] > 0; };
          if (std::ranges::all_of(vertices, is_there) && 4 - std::ranges::count(index, 0) == std::ssize(vertices))
            nodes.push_back(index);
        }
      }
    }
  };
  for (int vertex = 0; vertex < 4; ++vertex) add_inside({&vertex, 1});
  for (const auto& edge : kEdges) add_inside(edge);
  for (const auto& face : kFaces) add_inside(face);
  add_inside(std::array{0, 1, 2, 3});
  return nodes;
}

const std::vector<Barycentric>& node_places(int order) {
  static const auto all = [] {
    std::array<std::vector<Barycentric>, kHighestOrder> places;
    for (int each = 1; each <= kHighestOrder; ++each) {
      for (const auto& [a, b, c, d] : kept_lattice(each))
        places[each - 1].push_back({1.0 * a / each, 1.0 * b / each, 1.0 * c / each, 1.0 * d / each});
    }
    return places;
  }();
  return all[order - 1];
}

std::array<Triangles, 4> face_triangles(int along) {
  const std::vector<Index>& nodes = kept_lattice(kHighestOrder);
  const int step = kHighestOrder / along;
  std::array<Triangles, 4> all;
  for (int face = 0; face < 4; ++face) {
    const auto node = [&](int i, int j) {
      Index index{};
      index[kFaces[face][0]] = step * (along - i - j);
      index[kFaces[face][1]] = step * i;
      index[kFaces[face][2]] = step * j;
      return static_cast<int>(std::ranges::find(nodes, index) - nodes.begin());
    };
    for (int i = 0; i < along; ++i) {
      for (int j = 0; i + j < along; ++j) {
        all[face].push_back({node(i, j), node(i + 1, j), node(i, j + 1)});
        if (i + j + 1 < along) all[face].push_back({node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
      }
    }
  }
  return all;
}

// Silvester's form: a product of one polynomial in each coordinate.
ShapeValues lagrange(int order, const Barycentric& at) {
  std::array<std::array<Sloped, kHighestOrder + 1>, 4> factors;
  for (int i = 0; i < 4; ++i) {
    factors[i][0] = {1};
    for (int k = 1; k <= order; ++k) {
      factors[i][k] =
          factors[i][k - 1] * Sloped{(order * at[i] - (k - 1)) / k, 1.0 * order / k * kBarycentricSlopes[i]};
    }
  }
  ShapeValues shape;
  for (int node = 0; const auto& [a, b, c, d] : kept_lattice(order)) {
    const Sloped product = (factors[0][a] * factors[1][b]) * (factors[2][c] * factors[3][d]);
    shape.values[node] = product.value;
    shape.slopes[node++] = product.slope;
  }
  return shape;
}

std::array<double, kMostNodes> lagrange_values(int order, const Barycentric& at) {
  std::array<std::array<double, kHighestOrder + 1>, 4> factors{};
  for (int i = 0; i < 4; ++i) {
    factors[i][0] = 1;
    for (int k = 1; k <= order; ++k) factors[i][k] = factors[i][k - 1] * (order * at[i] - (k - 1)) / k;
  }
  std::array<double, kMostNodes> values{};
  for (int node = 0; const auto& [a, b, c, d] : kept_lattice(order))
    values[node++] = factors[0][a] * factors[1][b] * factors[2][c] * factors[3][d];
  return values;
}

ShapeValues hierarchical(const Barycentric& at) {
  ShapeValues shape;
  int count = 0;
  const auto add = [&](const Sloped& function) {
    shape.values[count] = function.value;
    shape.slopes[count++] = function.slope;
  };
  std::array<Sloped, 4> linear;
  for (int i = 0; i < 4; ++i) add(linear[i] = {at[i], kBarycentricSlopes[i]});
  for (const auto& [a, b] : kEdges) {
    const Sloped parabola = Sloped{4} * linear[a] * linear[b];
    const Sloped along = linear[b] - linear[a];
    for (const Sloped& function : {parabola, parabola * along, parabola * along * along}) add(function);
  }
  for (const auto& [a, b, c] : kFaces) {
    const Sloped bubble = Sloped{27} * linear[a] * linear[b] * linear[c];
    for (const Sloped& function : {bubble, bubble * (linear[b] - linear[a]), bubble * (linear[c] - linear[a])})
      add(function);
  }
  add(Sloped{256} * linear[0] * linear[1] * linear[2] * linear[3]);
  return shape;
}

const QuadratureRule& rule_for(int order) {
  static const QuadratureRule lower = symmetric_rule(5);
  static const QuadratureRule higher = symmetric_rule(7);
  return order < 4 ? lower : higher;
}

ShapeTable::ShapeTable(int functions, std::span<const ShapeValues> at_points)
    : functions_(functions), points_(static_cast<int>(at_points.size())) {
  for (const auto& [values, slopes] : at_points) {
    for (int i = 0; i < functions; ++i)
      entries_.insert(entries_.end(), {slopes[i].x, slopes[i].y, slopes[i].z, values[i]});
  }
}

ShapeTable ShapeTable::of_lagrange(int order, std::span<const Barycentric> points) {
  std::vector<ShapeValues> shapes;
  for (const Barycentric& point : points) shapes.push_back(lagrange(order, point));
  return {nodes_per_tet(order), shapes};
}

ShapeTable ShapeTable::of_hierarchical(std::span<const Barycentric> points) {
  std::vector<ShapeValues> shapes;
  for (const Barycentric& point : points) shapes.push_back(hierarchical(point));
  return {kMostNodes, shapes};
}

void ShapeTable::evaluate(const Vec3* coefficients, Vec3* values, Mat3* jacobians) const {
  evaluate_rows(entries_.data(), functions_, points_, coefficients, values, jacobians);
}

}  // namespace guldin::elasticity
