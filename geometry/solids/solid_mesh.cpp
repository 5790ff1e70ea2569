#include "geometry/solids/solid_mesh.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <map>

#include "core/diagnostics.hpp"
#include "core/numerics/disjoint_sets.hpp"
#include "core/shapes/triangle_tree.hpp"
#include "geometry/display/tessellate.hpp"

namespace guldin {
namespace {

constexpr double kDeflection = 1e-4;  // of the solid's size
constexpr double kAngle = 0.3;        // between neighbouring triangles, which keeps within 0.3 % of any radius

bool is_curved(const Shape& solid) {
  for (TopExp_Explorer face(solid.occt(), TopAbs_FACE); face.More(); face.Next()) {
    if (BRepAdaptor_Surface(TopoDS::Face(face.Current()), false).GetType() != GeomAbs_Plane) return true;
  }
  return false;
}

void turn_over(Mesh& mesh) {
  for (auto& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
}

struct HalfEdge {
  std::uint32_t low;  // of its vertices' numbers
  std::uint32_t high;
  std::uint32_t triangle;
  bool rising;  // the triangle runs from `low` to `high`
};

// The angle from a triangle to another at the same edge, through the space in front of the first.
double opening_angle(const Mesh& mesh, const HalfEdge& first, const HalfEdge& second) {
  const Vec3 along = unit(mesh.vertices[first.high] - mesh.vertices[first.low]);
  const Vec3 front = area_vector(corners_of(mesh, first.triangle));
  const Vec3 other = -area_vector(corners_of(mesh, second.triangle));
  const double angle = std::atan2(dot(cross(front, other), along), dot(front, other));
  // Faces that lie on one another have no space between them, whatever round-off says.
  return angle < -1e-4 ? angle + 2 * kPi : angle;
}

}  // namespace

SolidMesh mesh_of(const Shape& solid) {
  Bnd_Box box;
  BRepBndLib::Add(solid.occt(), box, false);
  const double deflection = kDeflection * std::sqrt(box.SquareExtent());
  SolidMesh result;
  // The kernel sometimes fails to mesh a face, but seldom the same face at another tolerance.
  for (const double factor : {1.0, 0.37, 2.9}) {
    Tessellation found = tessellate(std::array{solid}, {factor * deflection, kAngle});
    if (found.mesh.triangles.empty()) continue;
    const bool inside_out = enclosed_volume(found.mesh) < 0;
    if (inside_out) turn_over(found.mesh);
    const bool closed = 2 * edges_of(found.mesh).size() == 3 * found.mesh.triangles.size();
    result = {std::move(found.mesh), std::move(found.face_of), inside_out, closed,
              is_curved(solid) ? factor * deflection : 0};
    if (closed) break;
  }
  if (result.mesh.triangles.empty())
    throw Refusal("mesh-failed", "a solid cannot be divided into triangles; repair it in its CAD program");
  return result;
}

std::vector<MeshEdge> edges_of(const Mesh& mesh) {
  std::vector<HalfEdge> halves;
  halves.reserve(3 * mesh.triangles.size());
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    for (int i = 0; i < 3; ++i) {
      const std::uint32_t from = mesh.triangles[triangle][i];
      const std::uint32_t to = mesh.triangles[triangle][(i + 1) % 3];
      halves.push_back({std::min(from, to), std::max(from, to), triangle, from < to});
    }
  }
  std::sort(halves.begin(), halves.end(), [](const HalfEdge& a, const HalfEdge& b) {
    return a.low != b.low ? a.low < b.low : (a.high != b.high ? a.high < b.high : a.triangle < b.triangle);
  });
  std::vector<MeshEdge> edges;
  for (auto first = halves.begin(); first != halves.end();) {
    const auto last = std::find_if(
        first, halves.end(), [&](const HalfEdge& half) { return half.low != first->low || half.high != first->high; });
    for (auto left = first; left != last; ++left) {
      if (!left->rising) continue;
      const HalfEdge* partner = nullptr;
      for (auto right = first; right != last; ++right) {
        if (right->rising) continue;
        if (partner == nullptr || opening_angle(mesh, *left, *right) < opening_angle(mesh, *left, *partner))
          partner = &*right;
      }
      if (partner != nullptr) edges.push_back({left->low, left->high, left->triangle, partner->triangle});
    }
    first = last;
  }
  return edges;
}

std::vector<Mesh> shells_of(const Mesh& mesh) {
  DisjointSets connected(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    connected.join(a, b);
    connected.join(a, c);
  }
  std::map<std::size_t, Mesh> shells;
  std::vector<std::uint32_t> numbers;
  for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
    std::vector<Vec3>& own = shells[connected.find(i)].vertices;
    numbers.push_back(static_cast<std::uint32_t>(own.size()));
    own.push_back(mesh.vertices[i]);
  }
  for (const auto& [a, b, c] : mesh.triangles)
    shells[connected.find(a)].triangles.push_back({numbers[a], numbers[b], numbers[c]});
  std::vector<Mesh> all;
  for (auto& [first_vertex, shell] : shells) {
    if (!shell.triangles.empty()) all.push_back(std::move(shell));
  }
  return all;
}

double enclosed_volume(const Mesh& mesh) {
  double volume = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const MeshTriangle triangle = corners_of(mesh, i);
    volume += dot(triangle[0] - mesh.vertices.front(), area_vector(triangle)) / 6;
  }
  return volume;
}

Mesh placed(Mesh mesh, const Placement& placement) {
  for (Vec3& vertex : mesh.vertices) vertex = placement(vertex);
  if (determinant(placement.linear) < 0) turn_over(mesh);
  return mesh;
}

}  // namespace guldin
