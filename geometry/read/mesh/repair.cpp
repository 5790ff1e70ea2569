#include "geometry/read/mesh/repair.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "core/warnings.hpp"
#include "geometry/read/mesh/nesting.hpp"
#include "geometry/read/mesh/sheets.hpp"
#include "geometry/read/mesh/union.hpp"
#include "geometry/read/mesh/welder.hpp"

namespace guldin {
namespace {

// The search for T-junctions is quadratic in this number.
constexpr std::size_t kMostJunctions = 50'000;

// How far rounding may have moved a corner: a few steps of the single precision that STL has. The median keeps one
// wild coordinate, as a changed byte makes it, from welding whole bodies shut.
double rounding_of(const Mesh& mesh) {
  Box3 box;
  for (const Vec3& vertex : mesh.vertices) box.add(vertex);
  std::vector<double> sizes;
  for (std::size_t i = 0; i < mesh.vertices.size(); i += 1 + mesh.vertices.size() / 1000) {
    sizes.push_back(norm(mesh.vertices[i]));
  }
  std::ranges::sort(sizes);
  const double largest = std::max({-box.low.x, -box.low.y, -box.low.z, box.high.x, box.high.y, box.high.z});
  return 1e-6 * std::min({largest, 10 * norm(box.size()), 100 * sizes[sizes.size() / 2]});
}

// A direction to sort along, in which the points of a regular grid still differ.
Vec3 skew() { return unit(Vec3{1, std::sqrt(2.0), kPi}); }

// Triangles that repeat an earlier one, corner for corner and facing the same way.
std::set<std::uint32_t> doubled_triangles(const Mesh& mesh, const MeshEdges& edges) {
  std::set<std::uint32_t> doubled;
  for (const std::vector<MeshSide>& edge : edges.crowded) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
    for (const MeshSide side : edge) {
      if (!seen.emplace(start(mesh, side), mesh.triangles[side / 3][(side + 2) % 3]).second) doubled.insert(side / 3);
    }
  }
  return doubled;
}

// Joins the ends of free edges that lie within `gap`; false if none do.
bool close_cracks(Mesh& mesh, const MeshEdges& edges, double gap) {
  std::vector<std::uint32_t> target(mesh.vertices.size());
  std::iota(target.begin(), target.end(), 0);
  std::set<std::uint32_t> ends;
  for (const MeshSide side : edges.free) ends.insert({start(mesh, side), end(mesh, side)});
  std::multimap<double, std::uint32_t> kept;
  for (const std::uint32_t vertex : ends) {
    const Vec3& point = mesh.vertices[vertex];
    const double key = dot(point, skew());
    const auto last = kept.upper_bound(key + gap);
    const auto near = std::find_if(kept.lower_bound(key - gap), last,
                                   [&](const auto& other) { return norm(mesh.vertices[other.second] - point) <= gap; });
    if (near == last) {
      kept.emplace(key, vertex);
    } else {
      target[vertex] = near->second;
    }
  }
  for (auto& triangle : mesh.triangles) {
    for (std::uint32_t& corner : triangle) corner = target[corner];
  }
  return kept.size() < ends.size();
}

// Splits a triangle at the ends of free edges that lie on one of its own free sides; false if there are none.
bool close_t_junctions(Mesh& mesh, const MeshEdges& edges, double gap) {
  std::set<std::pair<double, std::uint32_t>> ends;
  const auto key = [&](std::uint32_t vertex) { return dot(mesh.vertices[vertex], skew()); };
  for (const MeshSide side : edges.free) {
    for (const std::uint32_t vertex : {start(mesh, side), end(mesh, side)}) ends.emplace(key(vertex), vertex);
  }
  std::set<std::uint32_t> split;
  for (const MeshSide side : edges.free) {
    if (split.contains(side / 3)) continue;
    const std::uint32_t from = start(mesh, side);
    const std::uint32_t to = end(mesh, side);
    const std::uint32_t apex = mesh.triangles[side / 3][(side + 2) % 3];
    const Vec3 along = mesh.vertices[to] - mesh.vertices[from];
    std::map<double, std::uint32_t> stops;
    const auto last = ends.lower_bound({std::max(key(from), key(to)) + gap, 0});
    for (auto other = ends.lower_bound({std::min(key(from), key(to)) - gap, 0}); other != last; ++other) {
      const Vec3 offset = mesh.vertices[other->second] - mesh.vertices[from];
      const double share = dot(offset, along) / dot(along, along);
      if (share > 0 && share < 1 && other->second != apex && norm(offset - share * along) <= gap)
        stops[share] = other->second;
    }
    if (stops.empty()) continue;
    split.insert(side / 3);
    std::uint32_t previous = from;
    for (const auto& [share, vertex] : stops) mesh.triangles.push_back({std::exchange(previous, vertex), vertex, apex});
    mesh.triangles[side / 3] = {previous, to, apex};
  }
  return !split.empty();
}

// Closes cracks and T-junctions up to `gap`; false if there are none.
bool close_gaps(Mesh& mesh, MeshEdges& edges, double gap) {
  bool closed = close_cracks(mesh, edges, gap);
  if (closed) edges = find_edges(mesh);
  for (int side = 0; side < 3 && edges.free.size() <= kMostJunctions && close_t_junctions(mesh, edges, gap); ++side) {
    edges = find_edges(mesh);
    closed = true;
  }
  return closed;
}

template <class Triangles>
Mesh without(Mesh mesh, const Triangles& triangles) {
  for (const std::uint32_t triangle : triangles) mesh.triangles[triangle] = {};
  return mesh;
}

// A closed mesh keeps its doubled triangles if they are needed to close it: two bodies then overlap, and share a face.
void drop_doubled(Mesh& mesh, MeshEdges& edges, const std::string& name, Warnings& warnings) {
  const std::set<std::uint32_t> doubled = doubled_triangles(mesh, edges);
  if (doubled.empty()) return;
  Mesh single = without(mesh, doubled);
  MeshEdges single_edges = find_edges(single);
  if (!edges.free.empty()) {
    warnings.add(warning::kDuplicateRemoved,
                 fmt::format("{} of the triangles of {} stood twice", doubled.size(), name));
  } else if (single_edges.free.empty()) {
    warnings.add(warning::kOverlap, fmt::format("bodies of {} coincide, and count once", name));
  } else {
    return;
  }
  mesh = std::move(single);
  edges = std::move(single_edges);
}

// Sheets are left out only if closed bodies remain.
void drop_sheets(Mesh& mesh, MeshEdges& edges, const std::string& name, Warnings& warnings) {
  const std::vector<std::uint32_t> sheets = loose_sheets(mesh, edges);
  if (sheets.empty() || sheets.size() == mesh.triangles.size()) return;
  Mesh bodies = without(mesh, sheets);
  MeshEdges body_edges = find_edges(bodies);
  if (!body_edges.free.empty()) return;
  warnings.add(
      warning::kEntitiesIgnored,
      fmt::format("left out of {}: loose sheets of {} {}, which enclose nothing, the first at {}", name, sheets.size(),
                  sheets.size() == 1 ? "triangle" : "triangles", point_text(corners_of(mesh, sheets.front())[0])));
  // Welding anew drops the sheets' vertices, which would widen the model's box.
  std::vector<TriangleCorners> kept;
  for (std::size_t i = 0; i < bodies.triangles.size(); ++i) kept.push_back(corners_of(bodies, i));
  mesh = welded(kept);
  edges = find_edges(mesh);
}

MeshEdges mended_edges(Mesh& mesh, const std::string& name, Warnings& warnings) {
  MeshEdges edges = find_edges(mesh);
  drop_doubled(mesh, edges, name, warnings);
  if (edges.free.empty()) return edges;
  const double gap = rounding_of(mesh);
  const bool closed_gaps = close_gaps(mesh, edges, gap);
  if (!edges.free.empty()) drop_sheets(mesh, edges, name, warnings);
  if (closed_gaps && edges.free.empty()) {
    warnings.add(warning::kGapClosed, fmt::format("closed cracks of up to {:.2g} mm in {}", gap, name));
  }
  return edges;
}

std::string edges_text(const Mesh& mesh, const std::vector<MeshSide>& sides, std::string_view one,
                       std::string_view many) {
  return fmt::format("{} {} from {} to {}", sides.size(), sides.size() == 1 ? one : many,
                     point_text(mesh.vertices[start(mesh, sides.front())]),
                     point_text(mesh.vertices[end(mesh, sides.front())]));
}

void turn(std::array<std::uint32_t, 3>& triangle) { std::swap(triangle[1], triangle[2]); }

// Turns bodies outwards and voids inwards. The triangles of each patch already agree.
void orient(Mesh& mesh, const std::vector<MeshShell>& shells, const std::vector<ShellRole>& roles,
            const MeshPatches& patches, const std::string& name, Warnings& warnings) {
  std::size_t turned = 0;
  for (std::size_t i = 0; i < shells.size(); ++i) {
    const bool wrong = roles[i].inward != roles[i].is_void;
    for (const std::uint32_t triangle : shells[i]) {
      if (wrong) turn(mesh.triangles[triangle]);
      if (wrong != (patches.sense[triangle] < 0)) ++turned;
    }
  }
  if (turned > 0) {
    warnings.add(warning::kReoriented, fmt::format("turned {} of the {} triangles of {}, which faced the wrong way",
                                                   turned, mesh.triangles.size(), name));
  }
  if (const auto doubtful = std::ranges::find_if(roles, &ShellRole::doubtful); doubtful != roles.end()) {
    warnings.add(warning::kVoidAssumed,
                 fmt::format("the closed surface at {} in {} is taken as a void, though it faces like a body inside "
                             "another; turn it inwards if it is a void, or else delete it",
                             point_text(corners_of(mesh, shells[doubtful - roles.begin()].front())[0]), name));
  }
}

// Rounding leaves closed slivers where faces almost coincided. They do not count as bodies.
std::size_t count_bodies(const Mesh& mesh, const MeshEdges& edges, double rounding) {
  MeshPatches patches = find_patches(mesh, edges);
  return std::ranges::count_if(find_shells(mesh, edges, patches), [&](const MeshShell& shell) {
    const ShellExtent extent = extent_of(mesh, shell);
    return extent.volume > rounding * dot(extent.box.size(), extent.box.size());
  });
}

}  // namespace

MeshState repair_mesh(Mesh& mesh, const std::string& name, Warnings& warnings) {
  MeshEdges edges = mended_edges(mesh, name, warnings);
  if (mesh.triangles.empty()) throw Refusal("no-geometry", name + " has no triangle with an area; export it again");
  if (!edges.free.empty()) return {edges_text(mesh, edges.free, "free edge,", "free edges, the first"), 0};
  MeshPatches patches = find_patches(mesh, edges);
  const std::vector<MeshShell> shells = find_shells(mesh, edges, patches);
  if (!patches.conflicts.empty()) {
    return {edges_text(mesh, patches.conflicts, "edge between opposed triangles,",
                       "edges between opposed triangles, the first"),
            0};
  }
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    if (patches.sense[i] < 0) turn(mesh.triangles[i]);
  }
  const double rounding = patches.count > 1 ? rounding_of(mesh) : 0;
  const std::vector<MeshContact> contacts = find_contacts(mesh, patches, rounding);
  const std::vector<ShellRole> roles = shell_roles(mesh, shells, contacts);
  orient(mesh, shells, roles, patches, name, warnings);
  const std::optional<Vec3> overlap = find_overlap(mesh, contacts, rounding);
  if (!overlap) return {"", static_cast<std::size_t>(std::ranges::count(roles, false, &ShellRole::is_void))};

  mesh = welded(union_boundary(mesh, edges, patches, shells, roles, contacts));
  edges = find_edges(mesh);
  if (!edges.free.empty()) close_gaps(mesh, edges, rounding);
  if (!edges.free.empty()) {
    throw Refusal("overlapping-bodies",
                  fmt::format("bodies of {} overlap, and cannot be united near {}; unite them in the program that "
                              "made them, or export each to a file of its own",
                              name, point_text(mesh.vertices[start(mesh, edges.free.front())])));
  }
  warnings.add(warning::kOverlap,
               fmt::format("bodies of {} overlap, as near {}; they are united, and what they share counts once", name,
                           point_text(*overlap)));
  return {"", std::max<std::size_t>(1, count_bodies(mesh, edges, rounding))};
}

}  // namespace guldin
