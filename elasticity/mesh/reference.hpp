// The reference tetrahedron: its nodes, shape functions and quadrature rules.
//
// Derivatives are by the last three barycentric coordinates. Nodes are listed by vertex, edge, face and interior. Every
// tetrahedron has its vertices in ascending order, so neighbours list the nodes that they share alike.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/vector.hpp"

namespace guldin::elasticity {

using Barycentric = std::array<double, 4>;

inline constexpr int kLeastOrder = 2;
inline constexpr int kHighestOrder = 4;
inline constexpr int kMostNodes = 35;

inline constexpr std::array<std::array<int, 2>, 6> kEdges{{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};
// Each lies opposite the vertex of its number.
inline constexpr std::array<std::array<int, 3>, 4> kFaces{{{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}};
inline constexpr Barycentric kCentroid{0.25, 0.25, 0.25, 0.25};
inline constexpr std::array<Vec3, 4> kBarycentricSlopes{{{-1, -1, -1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

constexpr Vec3 reference_corner(int vertex) { return vertex == 0 ? Vec3{} : kBarycentricSlopes[vertex]; }

constexpr int nodes_per_tet(int order) { return (order + 1) * (order + 2) * (order + 3) / 6; }
constexpr int nodes_in_edge(int order) { return order - 1; }
constexpr int nodes_in_face(int order) { return (order - 1) * (order - 2) / 2; }
constexpr int nodes_in_interior(int order) { return (order - 1) * (order - 2) * (order - 3) / 6; }
constexpr int edge_between(int a, int b) { return a > b ? edge_between(b, a) : (a == 0 ? b - 1 : a + b); }

// The barycentric coordinates of equally spaced nodes, times the order; of any order.
std::vector<std::array<int, 4>> lattice(int order);
const std::vector<Barycentric>& node_places(int order);
using Triangles = std::vector<std::array<int, 3>>;
// By face: small triangles between the nodes of the highest order, turning as its vertices in kFaces do. `along` is
// their number along each side, and divides that order.
std::array<Triangles, 4> face_triangles(int along);

struct ShapeValues {
  std::array<double, kMostNodes> values{};
  std::array<Vec3, kMostNodes> slopes{};
};

ShapeValues lagrange(int order, const Barycentric& at);
std::array<double, kMostNodes> lagrange_values(int order, const Barycentric& at);
// Of the highest order. The vertices have the linear functions, and the first of an edge is its parabola, 1 at its
// middle. Elements are shaped by these, so that a curved edge bends its faces and the interior smoothly.
ShapeValues hierarchical(const Barycentric& at);

struct QuadratureRule {
  std::vector<Barycentric> points;
  std::vector<double> weights;  // they add up to the volume, a sixth
};

// Exact for the stiffness of a straight element of that order, and one degree further.
const QuadratureRule& rule_for(int order);

// Shape functions at fixed points.
class ShapeTable {
 public:
  ShapeTable(int functions, std::span<const ShapeValues> at_points);
  static ShapeTable of_lagrange(int order, std::span<const Barycentric> points);
  static ShapeTable of_hierarchical(std::span<const Barycentric> points);

  [[nodiscard]] int functions() const { return functions_; }
  [[nodiscard]] int points() const { return points_; }
  [[nodiscard]] double value(int point, int function) const { return row(point)[4 * function + 3]; }
  [[nodiscard]] Vec3 slope(int point, int function) const {
    const double* entry = row(point) + 4 * function;
    return {entry[0], entry[1], entry[2]};
  }
  // For each function its three derivatives, and then its value.
  [[nodiscard]] const double* row(int point) const { return &entries_[std::size_t{4} * point * functions_]; }

  // Of the field with these coefficients, at each point. Row i of a Jacobian is the slope of component i.
  // Either output may be null.
  void evaluate(const Vec3* coefficients, Vec3* values, Mat3* jacobians) const;

 private:
  int functions_;
  int points_;
  std::vector<double> entries_;
};

// The determinant times the inverse's transpose. It turns a slope in the reference tetrahedron into one in space.
inline Mat3 cofactors(const Mat3& a) { return {{cross(a[1], a[2]), cross(a[2], a[0]), cross(a[0], a[1])}}; }

}  // namespace guldin::elasticity
