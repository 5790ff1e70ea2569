#include "elasticity/solver/surface_points.hpp"

#include <algorithm>

#include "core/numerics/quadrature.hpp"
#include "core/shapes/triangle_tree.hpp"

namespace guldin::elasticity {
namespace {

constexpr int kGaussPoints = 5;
// Of a spot's width: its weight falls from 1 to 0 between these distances from its centre.
constexpr double kFadeStart = 0.2;
constexpr double kFadeEnd = 0.8;

struct SideRule {
  std::vector<double> weights;
  ShapeTable table;  // of the side's own nodes
  std::vector<double> values;
};

SideRule side_rule(int order, int local) {
  std::vector<double> weights;
  std::vector<ShapeValues> shapes;
  std::vector<double> values;
  const std::vector<int>& nodes = side_nodes(order, local);
  const auto add = [&](const Barycentric& at, double weight) {
    const ShapeValues all = lagrange(order, at);
    ShapeValues& own = shapes.emplace_back();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      values.push_back(own.values[i] = all.values[nodes[i]]);
      own.slopes[i] = all.slopes[nodes[i]];
    }
    weights.push_back(weight);
  };
  for (const QuadraturePoint& s : gauss_rule(kGaussPoints)) {
    Barycentric at{};
    if (local >= 4) {
      at[kEdges[local - 4][0]] = 1 - s.at;
      at[kEdges[local - 4][1]] = s.at;
      add(at, s.weight);
      continue;
    }
    for (const QuadraturePoint& t : gauss_rule(kGaussPoints)) {
      at[kFaces[local][0]] = (1 - s.at) * (1 - t.at);
      at[kFaces[local][1]] = s.at;
      at[kFaces[local][2]] = (1 - s.at) * t.at;
      add(at, s.weight * t.weight * (1 - s.at));
    }
  }
  return {std::move(weights), {static_cast<int>(nodes.size()), shapes}, std::move(values)};
}

const SideRule& rule_on(int order, int local) {
  static const auto rules = [] {
    std::vector<SideRule> all;
    for (int i = 0; i < 10 * (kHighestOrder - kLeastOrder + 1); ++i)
      all.push_back(side_rule(kLeastOrder + i / 10, i % 10));
    return all;
  }();
  return rules[10 * (order - kLeastOrder) + local];
}

// The outer faces that a spot may reach.
std::vector<Side> sides_near(const CurvedMesh& mesh, std::span<const Cell> cells, Index body, const Spot& spot) {
  std::vector<Side> sides;
  for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
    for (int face = 0; face < 4 && cells[mesh.tets[tet].cell].body == body; ++face) {
      if (!mesh.is_outside(tet, face)) continue;
      const auto corner = [&](int i) { return mesh.coefficients[mesh.tets[tet].vertices[kFaces[face][i]]]; };
      const double distance = norm(nearest_point({corner(0), corner(1), corner(2)}, spot.centre) - spot.centre);
      const double reach = kFadeEnd * spot.width;
      const double bulge = 0.2 * mesh.longest_edge(tet);
      if (distance < reach || (distance < reach + bulge && !mesh.is_straight(tet))) sides.push_back({tet, face});
    }
  }
  return sides;
}

double smooth_step(double x) {
  x = std::clamp(x, 0.0, 1.0);
  return x * x * (3 - 2 * x);
}

}  // namespace

std::vector<SurfacePoint> points_on(const Space& space, std::span<const Side> sides) {
  std::vector<SurfacePoint> points;
  for (const Side& side : sides) {
    const SideRule& rule = rule_on(space.order, side.local);
    TetShape own;
    std::ranges::transform(side_nodes(space.order, side.local), own.begin(),
                           [&](int node) { return space.positions[space.nodes_of(side.tet)[node]]; });
    std::array<Vec3, kGaussPoints * kGaussPoints> places;
    std::array<Mat3, kGaussPoints * kGaussPoints> jacobians;
    rule.table.evaluate(own.data(), places.data(), jacobians.data());
    for (int i = 0; i < rule.table.points(); ++i) {
      const auto along = [&](int from, int to) {
        return jacobians[i] * (reference_corner(to) - reference_corner(from));
      };
      if (side.local >= 4) {
        const auto [a, b] = kEdges[side.local - 4];
        points.push_back({side, i, places[i], {}, rule.weights[i] * norm(along(a, b))});
        continue;
      }
      const auto [a, b, c] = kFaces[side.local];
      const double sign = turns_outwards(space.mesh.tets[side.tet], side.local) ? 1 : -1;
      const Vec3 area = sign * cross(along(a, b), along(a, c));
      points.push_back({side, i, places[i], unit(area), rule.weights[i] * norm(area)});
    }
  }
  return points;
}

std::vector<SurfacePoint> points_on(const Space& space, std::span<const Cell> cells, const Region& region) {
  std::vector<SurfacePoint> points = points_on(space, sides_of(space.mesh, region));
  for (const Spot& spot : region.spots) {
    const std::size_t first = points.size();
    double area = 0;
    for (SurfacePoint point : points_on(space, sides_near(space.mesh, cells, region.body, spot))) {
      point.weight *= smooth_step((kFadeEnd - norm(point.at - spot.centre) / spot.width) / (kFadeEnd - kFadeStart)) *
                      smooth_step(2 * dot(point.normal, spot.normal) + 1);
      area += point.weight;
      if (point.weight > 0) points.push_back(point);
    }
    for (std::size_t i = first; i < points.size(); ++i) points[i].weight /= area;
  }
  return points;
}

std::span<const double> shape_values(int order, const SurfacePoint& point) {
  const SideRule& rule = rule_on(order, point.side.local);
  const auto count = static_cast<std::size_t>(rule.table.functions());
  return std::span(rule.values).subspan(point.index * count, count);
}

void add_force(const Space& space, const SurfacePoint& point, const Vec3& force, NodeVectors& forces) {
  const std::span<const double> values = shape_values(space.order, point);
  const std::vector<int>& own = side_nodes(space.order, point.side.local);
  for (std::size_t i = 0; i < own.size(); ++i) forces[space.nodes_of(point.side.tet)[own[i]]] += values[i] * force;
}

std::vector<Side> sides_under_spots(const CurvedMesh& mesh, std::span<const Cell> cells, const Region& region) {
  std::vector<Side> sides;
  for (const Spot& spot : region.spots)
    std::ranges::copy(sides_near(mesh, cells, region.body, spot), std::back_inserter(sides));
  return sides;
}

void mark_too_large(const CurvedMesh& mesh, std::span<const Cell> cells, const Region& region,
                    std::vector<int>& levels) {
  for (const Spot& spot : region.spots) {
    for (const auto& [tet, face] : sides_near(mesh, cells, region.body, spot)) {
      if (mesh.longest_edge(tet) > 1.2 * spot.width) levels[tet] = 1;
    }
  }
}

}  // namespace guldin::elasticity
