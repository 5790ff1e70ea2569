#include "plugin/methods/hole_pattern.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace guldin {
namespace {

constexpr double kAlike = 3e-3;

struct Hole {
  Vec3 axis;
  double radius = 0;
  double depth = 0;
};

// The points of a display mesh and their normals are those of the true surface, however coarse it is.
std::optional<Hole> hole_of(const DisplayShape& shape, const std::vector<std::size_t>& faces) {
  std::vector<Vec3> points;
  std::vector<Vec3> normals;
  Vec3 facing;
  double area = 0;
  for (const std::size_t index : faces) {
    const DisplayFace& face = shape.faces[index];
    if (face.normals.empty()) return std::nullopt;
    points.insert(points.end(), face.mesh.vertices.begin(), face.mesh.vertices.end());
    normals.insert(normals.end(), face.normals.begin(), face.normals.end());
    for (const auto& [a, b, c] : face.mesh.triangles) {
      const std::vector<Vec3>& at = face.mesh.vertices;
      facing += cross(at[b] - at[a], at[c] - at[a]);
      area += norm(cross(at[b] - at[a], at[c] - at[a]));
    }
  }
  // A fillet or the end of a slot does not go all round.
  if (!(norm(facing) < 0.4 * area)) return std::nullopt;
  const auto turn = [&](const Vec3& normal) { return norm(cross(normal, normals[0])); };
  const auto across = static_cast<std::size_t>(std::ranges::max_element(normals, {}, turn) - normals.begin());
  Hole hole{unit(cross(normals[0], normals[across]))};
  const Vec3 step = normals[across] - normals[0];
  hole.radius = dot(points[0] - points[across], step) / dot(step, step);
  if (!(hole.radius > 0)) return std::nullopt;
  const Vec3 centre = points[0] + hole.radius * normals[0];
  double low = kInfinity;
  double high = -kInfinity;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (norm(cross(points[i] + hole.radius * normals[i] - centre, hole.axis)) > kAlike * hole.radius)
      return std::nullopt;
    low = std::min(low, dot(points[i], hole.axis));
    high = std::max(high, dot(points[i], hole.axis));
  }
  hole.depth = high - low;
  return hole;
}

}  // namespace

std::vector<std::vector<std::size_t>> holes_like(const DisplayShape& shape, std::size_t face) {
  std::map<std::size_t, std::vector<std::size_t>> surfaces;
  for (std::size_t i = 0; i < shape.faces.size(); ++i) surfaces[shape.faces[i].surface].push_back(i);
  const std::optional<Hole> own = hole_of(shape, surfaces.extract(shape.faces[face].surface).mapped());
  if (!own) return {};
  std::vector<std::vector<std::size_t>> alike;
  std::vector<std::vector<std::size_t>> parallel;
  for (const auto& [surface, faces] : surfaces) {
    const std::optional<Hole> other = hole_of(shape, faces);
    // Where a hole ends in a curved face, the points may miss its deepest place.
    if (!other || std::abs(other->radius / own->radius - 1) > kAlike || std::abs(other->depth / own->depth - 1) > 0.03)
      continue;
    alike.push_back(faces);
    if (norm(cross(other->axis, own->axis)) < kAlike) parallel.push_back(faces);
  }
  return parallel.empty() ? alike : parallel;
}

}  // namespace guldin
