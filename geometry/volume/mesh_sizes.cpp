#include "geometry/volume/mesh_sizes.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepLProp_SLProps.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "core/shapes/triangle_tree.hpp"
#include "core/work.hpp"
#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

constexpr double kTurnPerElement = kPi / 4;
constexpr double kElementsAlongDiagonal = 7;
// So many elements along all fillets are as long as they are wide. Where there would be more, they are stretched.
constexpr double kElementsAlongFillets = 50;
// Flatter elements slow the solver, so they are allowed only where the walls would else take more than so many.
constexpr double kWallAspect = 6;
constexpr double kWallSquares = 1500;
constexpr double kGreatestStretch = 40;

struct Curving {
  double radius = kInfinity;  // three quarters of the face curve less
  // Of a fillet, which turns so little that one element can reach across it. Any other face has no length.
  double length = 0;
  double radius_along = kInfinity;
};

Curving curving_of(const Shape& face) {
  constexpr int kSamples = 5;
  const BRepAdaptor_Surface surface(TopoDS::Face(face.occt()));
  BRepLProp_SLProps properties(surface, 2, 1e-9);
  std::vector<double> radii;
  std::vector<Vec3> normals;
  std::vector<Vec3> points;
  const auto between = [](double low, double high, int i) {
    return low + (high - low) * (i + 0.02) / (kSamples - 0.96);
  };
  for (int i = 0; i < kSamples * kSamples; ++i) {
    properties.SetParameters(between(surface.FirstUParameter(), surface.LastUParameter(), i / kSamples),
                             between(surface.FirstVParameter(), surface.LastVParameter(), i % kSamples));
    if (!properties.IsCurvatureDefined()) continue;
    radii.push_back(1 / std::max(std::abs(properties.MaxCurvature()), std::abs(properties.MinCurvature())));
    normals.push_back(to_vec(properties.Normal()));
    points.push_back(to_vec(properties.Value()));
  }
  if (radii.empty()) return {};
  std::ranges::sort(radii);
  const double radius = radii[radii.size() / 4];
  if (points.size() < kSamples * kSamples) return {radius};
  // Through the middle, along one parameter: how far the normal turns, and the length.
  const auto line = [&](std::size_t step) {
    std::pair<double, double> sum;
    for (std::size_t i = points.size() / 2 - 2 * step; i < points.size() / 2 + 2 * step; i += step) {
      sum.first += std::acos(std::clamp(dot(normals[i], normals[i + step]), -1.0, 1.0));
      sum.second += norm(points[i + step] - points[i]);
    }
    return sum;
  };
  auto across = line(1);
  auto along = line(kSamples);
  if (across.first * along.second < along.first * across.second) std::swap(across, along);
  const bool is_fillet = across.first < 0.6 * kPi && along.second > 4 * radius;
  return {radius, is_fillet ? along.second : 0, along.second / std::max(along.first, 1e-9)};
}

MeshTriangle corners_of(const TetMesh& mesh, const TetMesh::Triangle& triangle) {
  const auto& [a, b, c] = triangle.vertices;
  return {mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
}

TriangleTree tree_of(const TetMesh& mesh) {
  std::vector<MeshTriangle> triangles;
  for (const TetMesh::Triangle& triangle : mesh.triangles) triangles.push_back(corners_of(mesh, triangle));
  return TriangleTree(std::move(triangles));
}

int shared_corners(const TetMesh::Triangle& a, const TetMesh::Triangle& b) {
  return static_cast<int>(
      std::ranges::count_if(a.vertices, [&](std::uint32_t vertex) { return std::ranges::count(b.vertices, vertex); }));
}

double longest_side(const MeshTriangle& corners) {
  return std::max({norm(corners[1] - corners[0]), norm(corners[2] - corners[1]), norm(corners[0] - corners[2])});
}

// `share(i)` is that of its length which a triangle may keep.
std::vector<SizeLimit> limits_of(const TriangleTree& tree, const std::function<double(std::size_t)>& share) {
  std::vector<double> shares(tree.triangles().size());
  parallel_for(shares.size(), 256, [&](std::size_t i) { shares[i] = share(i); });
  std::vector<SizeLimit> limits;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (shares[i] >= 1) continue;
    const auto& [a, b, c] = tree.triangles()[i];
    for (const Vec3& at : {a + b, b + c, c + a}) limits.push_back({at / 2, shares[i] * longest_side({a, b, c})});
  }
  return limits;
}

bool crosses(const MeshTriangle& sides, const MeshTriangle& area) {
  for (int i = 0; i < 3; ++i) {
    const double share = distance_along(area, sides[i], sides[(i + 1) % 3] - sides[i]);
    if (share > 1e-6 && share < 1 - 1e-6) return true;
  }
  return false;
}

// Of two triangles with a side in common: whether they are folded onto each other.
bool are_folded(const MeshTriangle& a, const MeshTriangle& b) {
  const auto own_corner = [](const MeshTriangle& own, const MeshTriangle& other) {
    return static_cast<int>(
        std::ranges::find_if(own, [&](const Vec3& at) { return std::ranges::count(other, at) == 0; }) - own.begin());
  };
  const Vec3 into_a = side_plane(a, (own_corner(a, b) + 1) % 3).normal;
  return dot(into_a, side_plane(b, (own_corner(b, a) + 1) % 3).normal) > std::cos(0.005);
}

}  // namespace

MeshSizes first_sizes(const BondedSolids& solids, const Bulk& bulk) {
  const ShapeSignature& signature = solids.signature();
  std::vector<Curving> curvings(signature.face_edges.size());
  double along_fillets = 0;
  for (std::uint32_t face = 0; face < curvings.size(); ++face) {
    if (!solids.is_flat(face)) curvings[face] = curving_of(solids.face(face));
    along_fillets += curvings[face].length / (kTurnPerElement * curvings[face].radius);
  }
  const double stretch = std::clamp(along_fillets / kElementsAlongFillets, 1.0, kGreatestStretch);
  const double for_walls = std::max(kWallAspect * 2 * bulk.volume / bulk.area, std::sqrt(bulk.area / kWallSquares));
  MeshSizes sizes{std::min(bulk.diagonal / kElementsAlongDiagonal, for_walls), {}, {}, {}};
  sizes.by_edge.assign(signature.edge_points.size(), sizes.greatest);
  for (std::uint32_t face = 0; face < curvings.size(); ++face) {
    const auto& [radius, length, radius_along] = curvings[face];
    const double own = kTurnPerElement * (length > 0 ? std::clamp(radius_along / 2, radius, stretch * radius) : radius);
    sizes.by_face.push_back(std::min(sizes.greatest, own));
    for (const std::uint32_t edge : signature.face_edges[face])
      sizes.by_edge[edge] = std::min(sizes.by_edge[edge], own);
  }
  return sizes;
}

void coarsen_curves(MeshSizes& sizes) {
  constexpr double kFactor = kPi / 2 / kTurnPerElement;
  for (std::vector<double>* list : {&sizes.by_face, &sizes.by_edge}) {
    for (double& size : *list) size = std::min(kFactor * size, sizes.greatest);
  }
  sizes.circle_points = 5;
}

std::vector<SizeLimit> limits_for_curving(const TetMesh& surface, const TrueShape& shape) {
  constexpr double kSweptShare = 0.45;     // of the distance to the next face, which may come the other way
  constexpr double kGreatestBulge = 0.22;  // of a side's length: an arc of 95°
  const TriangleTree tree = tree_of(surface);
  return limits_of(tree, [&](std::size_t i) {
    const TetMesh::Triangle& triangle = surface.triangles[i];
    if (shape.is_flat(triangle.face)) return 1.0;
    const MeshTriangle& corners = tree.triangles()[i];
    const Vec3 middle = (corners[0] + corners[1] + corners[2]) / 3;
    const Vec3 sweep = shape.on_face(triangle.face, middle) - middle;
    if (norm(sweep) > kGreatestBulge * longest_side(corners)) return 0.6;
    if (norm(sweep) < 1e-6 * longest_side(corners)) return 1.0;
    const auto is_apart = [&](std::size_t other) { return shared_corners(triangle, surface.triangles[other]) == 0; };
    const double room = std::min(tree.first_hit(middle, unit(sweep), is_apart).distance,
                                 2 * tree.first_hit(middle, -unit(sweep), is_apart).distance);
    // The sweep goes with the square of the length.
    const double share = std::sqrt(kSweptShare * room / norm(sweep));
    return share >= 1 ? 1 : std::clamp(0.8 * share, 0.45, 0.7);
  });
}

std::vector<SizeLimit> limits_at_crossings(const TetMesh& surface) {
  const TriangleTree tree = tree_of(surface);
  return limits_of(tree, [&](std::size_t i) {
    const MeshTriangle& own = tree.triangles()[i];
    bool is_crossed = false;
    tree.for_each_near(box_round(own), [&](std::size_t j) {
      const MeshTriangle& other = tree.triangles()[j];
      if (j == i || is_crossed) return;
      const int shared = shared_corners(surface.triangles[i], surface.triangles[j]);
      if (shared >= 2) {
        is_crossed = shared == 3 || are_folded(own, other);
      } else if (norm(cross(unit(area_vector(own)), unit(area_vector(other)))) > 1e-6) {
        is_crossed = crosses(own, other) || crosses(other, own);
      }
    });
    return is_crossed ? 0.45 : 1;
  });
}

}  // namespace guldin
