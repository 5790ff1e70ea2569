#include "geometry/read/mesh/nesting.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "core/numerics/box_tree.hpp"

namespace guldin {
namespace {

constexpr std::size_t kSamples = 32;
constexpr std::size_t kTrianglesAhead = 16;  // whose vertices are being fetched from memory

bool strictly_within(const Box3& inner, const Box3& outer) {
  for (int i = 0; i < 3; ++i) {
    if (inner.low[i] <= outer.low[i] || inner.high[i] >= outer.high[i]) return false;
  }
  return true;
}

// A point at this depth behind the triangle, placed irregularly so that it misses the edges of a regular model.
Vec3 point_behind(const TriangleCorners& corners, double depth) {
  const auto& [a, b, c] = corners;
  return a + (1 / kPi) * (b - a) + (1 / std::sqrt(7.0)) * (c - a) - depth * unit(normal_of(corners));
}

// The crossing of a ray along +y from `p` with the edge, in the xy plane. Both triangles at an edge get the same.
int crossing(const Vec3& from, const Vec3& to, const Vec3& p) {
  if (from.x > to.x) return -crossing(to, from, p);
  if (p.x < from.x || p.x >= to.x) return 0;
  return (to.x - from.x) * (p.y - from.y) < (to.y - from.y) * (p.x - from.x) ? 1 : 0;
}

// How often the closed surface winds round each point: 1 inside a body that faces outwards. It counts, with their
// signs, the triangles above the point.
std::vector<int> winding_numbers(const Mesh& mesh, const MeshShell& surface, const std::vector<Vec3>& points) {
  std::vector<Box3> boxes;
  boxes.reserve(points.size());
  for (const Vec3& point : points) boxes.push_back({{point.x, point.y, 0}, {point.x, point.y, 0}});
  const BoxTree tree(boxes);
  std::vector<int> windings(points.size());
  std::vector<std::uint32_t> below;
  for (const std::uint32_t triangle : surface) {
    const auto [a, b, c] = corners_of(mesh, triangle);
    Box3 shadow = box_round({a, b, c});
    shadow.low.z = shadow.high.z = 0;
    tree.find(shadow, below);
    for (const std::uint32_t i : below) {
      const Vec3& p = points[i];
      const int cover = crossing(a, b, p) + crossing(b, c, p) + crossing(c, a, p);  // -1 if it faces up
      if (cover != 0 && cover * dot(normal_of({a, b, c}), a - p) < 0) windings[i] -= cover;
    }
  }
  return windings;
}

// Sample points just under a shell's surface, so that a surface that only touches the shell does not count.
struct Probes {
  std::vector<Vec3> points;
  std::vector<std::size_t> shells;

  void add(const Mesh& mesh, const MeshShell& shell, std::size_t index, double volume) {
    for (std::size_t i = 0; i < shell.size(); i += 1 + shell.size() / kSamples) {
      const TriangleCorners corners = corners_of(mesh, shell[i]);
      const double size = std::sqrt(norm(normal_of(corners)));
      if (size == 0) continue;
      points.push_back(point_behind(corners, std::copysign(1e-4, volume) * size));
      shells.push_back(index);
    }
  }
};

struct ShellContacts {
  std::vector<bool> meets_another;
  std::set<std::pair<std::size_t, std::size_t>> crossing;  // in both orders
};

ShellContacts shell_contacts(const Mesh& mesh, const std::vector<MeshShell>& shells,
                             const std::vector<MeshContact>& contacts) {
  ShellContacts found{std::vector<bool>(shells.size()), {}};
  if (contacts.empty()) return found;
  std::vector<std::uint32_t> shell_of(mesh.triangles.size());
  for (std::uint32_t i = 0; i < shells.size(); ++i) {
    for (const std::uint32_t triangle : shells[i]) shell_of[triangle] = i;
  }
  for (const MeshContact& contact : contacts) {
    const std::size_t first = shell_of[contact.first];
    const std::size_t second = shell_of[contact.second];
    if (first == second) continue;
    found.meets_another[first] = found.meets_another[second] = true;
    if (contact.crossing) found.crossing.insert({{first, second}, {second, first}});
  }
  return found;
}

}  // namespace

ShellExtent extent_of(const Mesh& mesh, const MeshShell& shell) {
  ShellExtent extent;
  const Vec3 origin = corners_of(mesh, shell.front())[0];
  for (std::size_t i = 0; i < shell.size(); ++i) {
    for (const std::uint32_t vertex : mesh.triangles[shell[std::min(i + kTrianglesAhead, shell.size() - 1)]]) {
      __builtin_prefetch(&mesh.vertices[vertex].y);
    }
    const auto [a, b, c] = corners_of(mesh, shell[i]);
    extent.volume += dot(a - origin, cross(b - origin, c - origin)) / 6;
    for (const Vec3& corner : {a, b, c}) extent.box.add(corner);
  }
  return extent;
}

std::vector<ShellRole> shell_roles(const Mesh& mesh, const std::vector<MeshShell>& shells,
                                   const std::vector<MeshContact>& contacts) {
  std::vector<ShellExtent> extents;
  std::vector<ShellRole> roles;
  for (const MeshShell& shell : shells) {
    extents.push_back(extent_of(mesh, shell));
    roles.push_back({.inward = extents.back().volume < 0});
  }
  const ShellContacts met = shell_contacts(mesh, shells, contacts);
  const auto may_hold = [&](std::size_t outer, std::size_t inner) {
    const bool sunk_body = met.meets_another[inner] && roles[inner].inward == roles[outer].inward;
    return strictly_within(extents[inner].box, extents[outer].box) && !sunk_body &&
           !met.crossing.contains({outer, inner});
  };
  std::vector<std::size_t> by_x(shells.size());
  std::iota(by_x.begin(), by_x.end(), 0);
  const auto left = [&](std::size_t shell) { return extents[shell].box.low.x; };
  std::sort(by_x.begin(), by_x.end(), [&](std::size_t a, std::size_t b) { return left(a) < left(b); });

  std::vector<std::vector<std::size_t>> around(shells.size());
  for (auto outer = by_x.begin(); outer != by_x.end(); ++outer) {
    Probes probes;
    for (auto inner = outer + 1; inner != by_x.end() && left(*inner) < extents[*outer].box.high.x; ++inner) {
      if (may_hold(*outer, *inner)) probes.add(mesh, shells[*inner], *inner, extents[*inner].volume);
    }
    if (probes.points.empty()) continue;
    const std::vector<int> windings = winding_numbers(mesh, shells[*outer], probes.points);
    for (const std::size_t inner : probes.shells) {
      if (around[inner].empty() || around[inner].back() != *outer) around[inner].push_back(*outer);
    }
    for (std::size_t i = 0; i < windings.size(); ++i) {
      if (windings[i] == 0) std::erase(around[probes.shells[i]], *outer);
    }
  }
  // The nearest enclosing shell decides the role, and comes earlier in by_x.
  for (const std::size_t shell : by_x) {
    if (around[shell].empty()) continue;
    const ShellRole& nearest = roles[around[shell].back()];
    roles[shell].is_void = !nearest.is_void;
    roles[shell].doubtful = roles[shell].is_void && roles[shell].inward == nearest.inward;
  }
  return roles;
}

// Bodies can overlap though no triangles cross, as boxes of one height do. Points beside the triangles that touch show
// it.
std::optional<Vec3> find_overlap(const Mesh& mesh, const std::vector<MeshContact>& contacts, double tolerance) {
  if (contacts.empty()) return std::nullopt;
  std::vector<bool> touches(mesh.triangles.size());
  for (const MeshContact& contact : contacts) {
    if (contact.crossing) return contact.crossing;
    touches[contact.first] = touches[contact.second] = true;
  }
  MeshShell all(mesh.triangles.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Vec3> points;
  for (const std::uint32_t triangle : all) {
    if (!touches[triangle] || normal_of(corners_of(mesh, triangle)) == Vec3{}) continue;
    for (const double depth : {2 * tolerance, -2 * tolerance}) {
      points.push_back(point_behind(corners_of(mesh, triangle), depth));
    }
  }
  const std::vector<int> windings = winding_numbers(mesh, all, points);
  const auto found = std::ranges::find_if(windings, [](int winding) { return winding < 0 || winding > 1; });
  return found == windings.end() ? std::nullopt : std::optional(points[found - windings.begin()]);
}

}  // namespace guldin
