#include "geometry/read/mesh/sheets.hpp"

#include <algorithm>

#include "core/numerics/box_tree.hpp"
#include "core/numerics/disjoint_sets.hpp"

namespace guldin {
namespace {

// The sum of the angle defects, in radians, that a sheet may have. One corner of a box has π/2.
constexpr double kMostCurvature = 0.5;
// The least size of a sheet's vector area, as a share of its area: 1 if it is flat, 2/π for half a tube, 0 for a whole.
constexpr double kLeastOpenness = 0.5;
// More open patches than this are taken for a body whose faces were not joined.
constexpr std::size_t kMostSheets = 10'000;

struct Sheet {
  Box3 box;
  Vec3 vector_area;
  double area = 0;
  double curvature = 0;
};

// Whether each patch has a side that no other triangle shares.
std::vector<bool> open_patches(const MeshEdges& edges, const MeshPatches& patches) {
  std::vector<bool> crowded(edges.twin.size());
  for (const std::vector<MeshSide>& edge : edges.crowded) {
    for (const MeshSide side : edge) crowded[side] = true;
  }
  std::vector<bool> open(patches.count);
  for (const MeshSide side : edges.free) {
    if (!crowded[side]) open[patches.of[side / 3]] = true;
  }
  return open;
}

// Pieces that lie close together are judged as one, since they may be the faces of a body with wide cracks.
bool wrap_a_volume(const std::vector<Sheet>& sheets) {
  std::vector<Box3> boxes;
  for (const Sheet& sheet : sheets) {
    const Vec3 margin = 0.02 * norm(sheet.box.size()) * Vec3{1, 1, 1};
    boxes.push_back({sheet.box.low - margin, sheet.box.high + margin});
  }
  const BoxTree tree(boxes);
  DisjointSets groups(sheets.size());
  std::vector<std::uint32_t> near;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    tree.find(boxes[i], near);
    for (const std::uint32_t k : near) groups.join(i, k);
  }
  std::vector<Sheet> sums(sheets.size());
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    sums[groups.find(i)].vector_area += sheets[i].vector_area;
    sums[groups.find(i)].area += sheets[i].area;
  }
  return std::ranges::any_of(sums, [](const Sheet& sum) { return norm(sum.vector_area) < kLeastOpenness * sum.area; });
}

}  // namespace

std::vector<std::uint32_t> loose_sheets(const Mesh& mesh, const MeshEdges& edges) {
  const MeshPatches patches = find_patches(mesh, edges);
  const std::vector<bool> open = open_patches(edges, patches);
  const auto open_count = static_cast<std::size_t>(std::ranges::count(open, true));
  if (open_count == patches.count || open_count > kMostSheets) return {};
  std::vector<std::uint32_t> triangles;
  std::vector<Sheet> sheets(patches.count);
  std::vector<double> defects(mesh.vertices.size(), 2 * kPi);
  std::vector<bool> done(mesh.vertices.size());  // at first, those on a border
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    if (!open[patches.of[triangle]]) continue;
    triangles.push_back(triangle);
    const TriangleCorners corners = corners_of(mesh, triangle);
    const Vec3 normal = normal_of(corners);
    Sheet& sheet = sheets[patches.of[triangle]];
    sheet.box.add(box_round(corners));
    sheet.vector_area += 0.5 * patches.sense[triangle] * normal;
    sheet.area += norm(normal) / 2;
    for (std::uint32_t k = 0; k < 3; ++k) {
      const MeshSide side = 3 * triangle + k;
      defects[start(mesh, side)] -=
          std::atan2(norm(normal), dot(corners[(k + 1) % 3] - corners[k], corners[(k + 2) % 3] - corners[k]));
      if (edges.twin[side] == kNoMeshSide) done[start(mesh, side)] = done[end(mesh, side)] = true;
    }
  }
  for (const std::uint32_t triangle : triangles) {
    for (const std::uint32_t vertex : mesh.triangles[triangle]) {
      if (!done[vertex]) sheets[patches.of[triangle]].curvature += std::abs(defects[vertex]);
      done[vertex] = true;
    }
  }
  std::erase_if(sheets, [](const Sheet& sheet) { return sheet.box.empty(); });
  const bool curved = std::ranges::any_of(sheets, [](const Sheet& sheet) { return sheet.curvature > kMostCurvature; });
  return curved || wrap_a_volume(sheets) ? std::vector<std::uint32_t>{} : triangles;
}

}  // namespace guldin
