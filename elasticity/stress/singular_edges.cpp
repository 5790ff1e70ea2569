// The rules are those of Williams's wedges (J. Appl. Mech. 19, 1952). A face that only slides is a mirror, which
// doubles the wedge's angle.
#include "elasticity/stress/singular_edges.hpp"

#include <algorithm>

#include "core/work.hpp"
#include "elasticity/solver/nodal_loads.hpp"

namespace guldin::elasticity {
namespace {

// Faces that meet within this are smooth. At such a kink, halving the elements adds about 1 % to the stress.
constexpr double kAngleTolerance = 1.5 * kPi / 180;
constexpr double kHarmlessJump = 0.05;

Barycentric along_edge(int edge, double share) {
  Barycentric at{};
  at[kEdges[edge][0]] = 1 - share;
  at[kEdges[edge][1]] = share;
  return at;
}

double dihedral_angle(const CurvedMesh& mesh, Index tet, int edge) {
  const Mat3 cofactor = cofactors(map_point(mesh.shape_of(tet), along_edge(edge, 0.5)).jacobian);
  const auto [a, b] = kEdges[5 - edge];
  return std::acos(
      std::clamp(-dot(unit(cofactor * kBarycentricSlopes[a]), unit(cofactor * kBarycentricSlopes[b])), -1.0, 1.0));
}

// The mesh gives the angle only roughly, so the flanks are laid onto the true faces.
void measure_angle(const CurvedMesh& mesh, const TrueShape& shape, OuterEdge& edge) {
  const double step = 2e-3 * norm(mesh.coefficients[edge.vertices[0]] - mesh.coefficients[edge.vertices[1]]);
  Vec3 tangent;
  for (OuterEdge::Flank& flank : edge.flanks) {
    flank = flank_at(mesh, flank, 0.5, &tangent);
    if (shape.is_flat(flank.place.face)) continue;
    const auto on_face = [&](const Vec3& point) { return shape.on_face(flank.place.face, point); };
    const Vec3 start = on_face(flank.place.at);
    const Vec3 way = on_face(start + step * flank.direction) - on_face(start - step * flank.direction);
    const Vec3 direction = unit(way - dot(way, tangent) * tangent);
    if (!(dot(direction, flank.direction) > 0.5)) continue;
    flank.direction = direction;
    flank.place.normal = unit(flank.place.normal - dot(flank.place.normal, direction) * direction);
  }
  const auto& [a, b] = edge.flanks;
  const double angle = std::atan2(-dot(b.direction, a.place.normal), dot(b.direction, a.direction));
  edge.angle += std::remainder(angle - edge.angle, 2 * kPi);
}

// How a face is held in the plane square to the edge.
enum class Holding { free, partly, obliquely, clamped };

Mat3 held_on(Index face, std::span<const Hold> holds) {
  Mat3 sum;
  for (const Hold& hold : holds) {
    if (!std::ranges::binary_search(hold.region.faces, face)) continue;
    for (const Vec3& direction : hold.directions) sum = sum + outer(direction, direction);
  }
  return sum;
}

Holding holding_of(const Mat3& held, const OuterEdge::Flank& flank) {
  if (held == Mat3{}) return Holding::free;
  const double normal = dot(flank.place.normal, held * flank.place.normal);
  const double along = dot(flank.direction, held * flank.direction);
  const double both = dot(flank.direction, held * flank.place.normal);
  if (normal * along - both * both > 1e-3) return Holding::clamped;
  return std::abs(both) > kAngleTolerance ? Holding::obliquely : Holding::partly;
}

bool is_singular_border(const std::array<Holding, 2>& sides, double angle, const Cell& cell, bool is_heated) {
  if (angle > kPi / 2 + kAngleTolerance || std::ranges::count(sides, Holding::obliquely) > 0) return true;
  if (std::ranges::count(sides, Holding::clamped) == 0 || std::ranges::count(sides, Holding::free) == 0) return false;
  return is_heated || std::pow(std::sin(angle), 2) > 1 - cell.poisson + 1e-9;
}

// Two materials that lie end to end strain alike if they contract alike.
bool is_material_border(const OuterEdge& edge, const Problem& problem) {
  const Index first = edge.flanks[0].cell;
  const Index second = edge.flanks[1].cell;
  const Cell& a = problem.cells[first];
  const Cell& b = problem.cells[second];
  const auto expands_unlike = [&](const LoadSet& loads) {
    return loads.cells[first].thermal_strain != loads.cells[second].thermal_strain;
  };
  if (std::ranges::any_of(problem.load_sets, expands_unlike)) return true;
  const bool contract_alike = std::abs(a.poisson / a.e - b.poisson / b.e) < 1e-9 / a.e;
  return a != b && !(contract_alike && std::abs(edge.first_cell_angle - kPi / 2) < kAngleTolerance);
}

std::optional<SingularCause> cause_of(const OuterEdge& edge, const Problem& problem, bool is_heated) {
  const auto acts_here = [&](const auto& one) { return std::ranges::binary_search(one.region.edges, edge.true_edge); };
  if (std::ranges::any_of(problem.holds, acts_here) || std::ranges::any_of(problem.attachments, acts_here))
    return SingularCause::edge_force;
  const auto& [a, b] = edge.flanks;
  const std::array held{held_on(a.place.face, problem.holds), held_on(b.place.face, problem.holds)};
  const std::array sides{holding_of(held[0], a), holding_of(held[1], b)};
  const bool is_smooth = std::abs(edge.angle - kPi) < kAngleTolerance;
  const bool are_alike = held[0] == held[1];
  if (!are_alike && is_singular_border(sides, edge.angle, problem.cells[a.cell], is_heated))
    return SingularCause::held_border;
  if (edge.has_more_flanks || edge.angle > kPi + kAngleTolerance) return SingularCause::inner_edge;
  if (are_alike && sides[0] == Holding::partly && !is_smooth && edge.angle > kPi / 2 + kAngleTolerance)
    return SingularCause::held_border;
  if (sides == std::array{Holding::free, Holding::free} && is_material_border(edge, problem))
    return SingularCause::material_border;
  return std::nullopt;
}

// The mean over a face of the mesh. Its part square to the surface is kept apart, as that turns with the surface.
struct MeanTraction {
  double normal = 0;
  Vec3 shear;

  [[nodiscard]] Vec3 at(const SurfacePlace& place) const {
    return shear + (normal - dot(shear, place.normal)) * place.normal;
  }
};

std::vector<MeanTraction> tractions_of(const Problem& problem, const LoadSet& loads, Solver& solver,
                                       const Solution& solution) {
  const Space& space = solver.discretisation()->level(solution.order).space;
  std::vector<MeanTraction> means(space.mesh.face_tets.size());
  const auto add = [&](const std::vector<SurfacePoint>& points, const std::function<Vec3(std::size_t)>& traction) {
    for (std::size_t first = 0, end = 0; first < points.size(); first = end) {
      double area = 0;
      do area += points[end++].weight;
      while (end < points.size() && points[end].index > 0);
      MeanTraction& mean = means[space.mesh.tets[points[first].side.tet].faces[points[first].side.local]];
      for (std::size_t i = first; i < end; ++i) {
        const Vec3 share = points[i].weight / area * traction(i);
        mean.normal += dot(share, points[i].normal);
        mean.shear += share - dot(share, points[i].normal) * points[i].normal;
      }
    }
  };
  for (const Pressure& pressure : loads.pressures) {
    const std::vector<SurfacePoint> points = points_under(space, pressure);
    add(points, [&](std::size_t i) { return -pressure.at(points[i].at) * points[i].normal; });
  }
  for (Index i = 0; i < problem.attachments.size(); ++i) {
    if (problem.attachments[i].region.faces.empty() || solution.wrenches[i] == Wrench{}) continue;
    const Spreading& spreading = solver.spreading(solution.order, i);
    if (const auto tractions = spreading.tractions(solution.wrenches[i]))
      add(spreading.points(), [&](std::size_t point) { return (*tractions)[point]; });
  }
  return means;
}

// Whether the same things act on both faces.
bool are_loaded_alike(Index a, Index b, const Problem& problem, const LoadSet& loads) {
  const auto alike = [&](const std::vector<Index>& faces) {
    return std::ranges::binary_search(faces, a) == std::ranges::binary_search(faces, b);
  };
  return std::ranges::all_of(loads.pressures, alike, &Pressure::faces) &&
         std::ranges::all_of(problem.attachments, [&](const Attachment& one) { return alike(one.region.faces); });
}

}  // namespace

OuterEdge::Flank flank_at(const CurvedMesh& mesh, OuterEdge::Flank flank, double share, Vec3* tangent) {
  const MappedPoint point = map_point(mesh.shape_of(flank.tet), along_edge(flank.edge, share));
  const auto [a, b] = kEdges[flank.edge];
  const Vec3 along = unit(point.jacobian * (reference_corner(b) - reference_corner(a)));
  const Vec3 away = point.jacobian * (reference_corner(6 - a - b - flank.face) - reference_corner(a));
  const Tet& tet = mesh.tets[flank.tet];
  flank.place = {point.at, -tet.orientation * unit(cofactors(point.jacobian) * kBarycentricSlopes[flank.face]),
                 tet.true_faces[flank.face]};
  flank.direction = unit(away - dot(away, along) * along);
  if (tangent != nullptr) *tangent = along;
  return flank;
}

std::vector<OuterEdge> outer_edges(const CurvedMesh& mesh, const TrueShape& shape) {
  const Lists uses(mesh.edge_count, [&](const auto& add) {
    for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
      for (Index i = 0; i < 6; ++i) {
        if (mesh.tets[tet].true_edges[i] != kNone) add(mesh.tets[tet].edges[i], 6 * tet + i);
      }
    }
  });
  std::vector<OuterEdge> edges;
  std::vector<Index> numbers;
  for (Index number = 0; number < mesh.edge_count; ++number) {
    OuterEdge edge;
    std::size_t flanks = 0;
    for (const Index use : uses[number]) {
      const Tet& tet = mesh.tets[use / 6];
      const auto local = static_cast<int>(use % 6);
      edge.true_edge = tet.true_edges[local];
      edge.vertices = {tet.vertices[kEdges[local][0]], tet.vertices[kEdges[local][1]]};
      for (const int face : kEdges[5 - local]) {
        if (mesh.is_outside(use / 6, face) && flanks++ < 2)
          edge.flanks[flanks - 1] = {{}, {}, tet.faces[face], tet.cell, use / 6, face, local};
      }
    }
    edge.has_more_flanks = flanks > 2;
    if (flanks < 2) continue;
    edges.push_back(edge);
    numbers.push_back(number);
  }
  parallel_for(edges.size(), 64, [&](std::size_t i) {
    OuterEdge& edge = edges[i];
    for (const Index use : uses[numbers[i]]) {
      const double angle = dihedral_angle(mesh, use / 6, static_cast<int>(use % 6));
      edge.angle += angle;
      if (mesh.tets[use / 6].cell == edge.flanks[0].cell) edge.first_cell_angle += angle;
    }
    measure_angle(mesh, shape, edge);
  });
  return edges;
}

SingularEdges singular_edges(std::span<const OuterEdge> edges, const Problem& problem) {
  const bool is_heated = std::ranges::any_of(problem.load_sets, [](const LoadSet& loads) {
    return std::ranges::any_of(loads.cells, [](const CellLoad& load) { return load.thermal_strain != 0; });
  });
  SingularEdges singular;
  for (const OuterEdge& edge : edges) {
    if (const auto cause = cause_of(edge, problem, is_heated)) singular.try_emplace(edge.true_edge, *cause);
  }
  return singular;
}

std::vector<InnerPoint> inner_points(const CurvedMesh& mesh, std::span<const OuterEdge> singular) {
  constexpr double kLeastAngle = 2.4 * kPi;
  constexpr double kBeside = 0.01;
  // The point of a cone is a vertex of the true shape, and so its seam ends there.
  std::map<Index, double> solid_angles;
  for (const Tet& tet : mesh.tets) {
    for (int edge = 0; edge < 6; ++edge) {
      for (const int end : kEdges[edge]) {
        if (tet.true_edges[edge] != kNone) solid_angles.try_emplace(tet.vertices[end], 0);
      }
    }
  }
  for (const OuterEdge& edge : singular) {
    for (const Index vertex : edge.vertices) solid_angles.erase(vertex);
  }
  std::map<Index, InnerPoint> found;
  for (Index index = 0; index < mesh.tets.size(); ++index) {
    const Tet& tet = mesh.tets[index];
    for (int corner = 0; corner < 4; ++corner) {
      const auto angle = solid_angles.find(tet.vertices[corner]);
      if (angle == solid_angles.end()) continue;
      const TetShape shape = mesh.shape_of(index);
      const MappedPoint tip = map_point(shape, node_places(1)[corner]);
      const auto along = [&](int i) {
        return unit(tip.jacobian * (reference_corner(kFaces[corner][i]) - reference_corner(corner)));
      };
      const Mat3 sides{{along(0), along(1), along(2)}};
      // Van Oosterom and Strackee's formula.
      angle->second += 2 * std::atan2(std::abs(determinant(sides)),
                                      1 + dot(sides[0], sides[1]) + dot(sides[1], sides[2]) + dot(sides[2], sides[0]));
      for (const int face : kFaces[corner]) {
        if (!mesh.is_outside(index, face)) continue;
        Barycentric at{kBeside, kBeside, kBeside, kBeside};
        at[face] = 0;
        at[corner] = 1 - 2 * kBeside;
        const MappedPoint point = map_point(shape, at);
        const Vec3 normal = -tet.orientation * unit(cofactors(point.jacobian) * kBarycentricSlopes[face]);
        found.try_emplace(angle->first, InnerPoint{angle->first})
            .first->second.flanks.push_back({{point.at, normal, tet.true_faces[face]},
                                             unit(point.at - tip.at),
                                             tet.faces[face],
                                             tet.cell,
                                             index,
                                             face});
      }
    }
  }
  std::vector<InnerPoint> points;
  for (auto& [vertex, point] : found) {
    if (solid_angles.at(vertex) > kLeastAngle) points.push_back(std::move(point));
  }
  return points;
}

void add_load_borders(std::span<const OuterEdge> edges, const Problem& problem, const LoadSet& loads, Solver& solver,
                      const Solution& solution, const Field& field, double least_stress, SingularEdges& singular) {
  struct Greatest {
    double stress = 0;
    double jump = 0;
    double shear_jump = 0;
  };
  const std::vector<MeanTraction> tractions = tractions_of(problem, loads, solver, solution);
  std::map<Index, Greatest> by_edge;
  for (const OuterEdge& edge : edges) {
    const auto& [a, b] = edge.flanks;
    const auto is_held = [&](const OuterEdge::Flank& flank) {
      return held_on(flank.place.face, problem.holds) != Mat3{};
    };
    const bool is_smooth = std::abs(edge.angle - kPi) < kAngleTolerance;
    if (is_held(a) || is_held(b) || (is_smooth && are_loaded_alike(a.place.face, b.place.face, problem, loads)))
      continue;
    const Vec3 first = tractions[a.mesh_face].at(a.place);
    const Vec3 second = tractions[b.mesh_face].at(b.place);
    Greatest& greatest = by_edge[edge.true_edge];
    greatest.stress = std::max(greatest.stress, field.at({a.tet, along_edge(a.edge, 0.5)}).stress.von_mises());
    // A stress tensor is symmetric, so one that gives both tractions has t₁·n₂ = t₂·n₁.
    const double jump = is_smooth ? norm(first - second)
                                  : std::abs(dot(first, b.place.normal) - dot(second, a.place.normal)) /
                                        std::max(std::abs(std::sin(edge.angle)), 0.1);
    greatest.jump = std::max(greatest.jump, jump);
    if (is_smooth) greatest.shear_jump = std::max(greatest.shear_jump, norm(cross(first - second, a.place.normal)));
  }
  for (const auto& [edge, greatest] : by_edge) {
    const double harmless = kHarmlessJump * greatest.stress;
    if (greatest.stress < least_stress || greatest.jump <= harmless) continue;
    singular.try_emplace(edge, greatest.shear_jump > harmless ? SingularCause::load_border : SingularCause::load_step);
  }
}

}  // namespace guldin::elasticity
