// A vertex in the plane counts once as above it and once as below it. Each way the outline closes, and the two
// together hold the facets that lie in the plane.
#include <map>
#include <utility>

#include "core/planar/linking.hpp"
#include "geometry/section/cut.hpp"

namespace guldin {
namespace {

std::vector<double> heights_of(const Mesh& mesh, const Frame& frame) {
  const Vec3 n = frame.normal();
  std::vector<double> heights;
  heights.reserve(mesh.vertices.size());
  Box3 box;
  for (const Vec3& p : mesh.vertices) box.add(p);
  // Far from the origin a mesh must be finer than single precision to be of any use.
  const double most = 1e-5 * norm(box.size());
  for (const Vec3& p : mesh.vertices) {
    const double height = dot(p - frame.origin, n);
    const double slack = kMeshRoundOff * (std::abs(p.x * n.x) + std::abs(p.y * n.y) + std::abs(p.z * n.z));
    heights.push_back(std::abs(height) <= std::clamp(slack, 1e-9 * most, most) ? 0 : height);
  }
  return heights;
}

Region outline(const Mesh& mesh, const std::vector<double>& heights, const Frame& frame, bool zero_is_above) {
  const auto above = [&](std::uint32_t v) { return heights[v] > 0 || (heights[v] == 0 && zero_is_above); };
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> nodes;
  std::vector<Vec2> points;
  const auto node_on = [&](std::uint32_t low, std::uint32_t high) {
    if (heights[low] == 0) high = low;
    if (heights[high] == 0) low = high;
    const auto [entry, fresh] = nodes.try_emplace({low, high}, points.size());
    if (fresh) {
      const Vec2 a = frame.flatten(mesh.vertices[low]);
      const Vec2 b = frame.flatten(mesh.vertices[high]);
      points.push_back(low == high ? a : a + heights[low] / (heights[low] - heights[high]) * (b - a));
    }
    return entry->second;
  };

  // With the material on the left, the outline enters a facet where its rim goes down, and leaves where it goes up.
  std::vector<Link> links;
  for (const auto& triangle : mesh.triangles) {
    Link link;
    for (int i = 0; i < 3; ++i) {
      const std::uint32_t a = triangle[i];
      const std::uint32_t b = triangle[(i + 1) % 3];
      if (above(a) && !above(b)) link.from = node_on(b, a);
      if (!above(a) && above(b)) link.to = node_on(a, b);
    }
    if (link.from == link.to) continue;
    link.start = points[link.from];
    link.leaving = link.arriving = points[link.to] - link.start;
    links.push_back(link);
  }

  Region region;
  for (const std::vector<std::size_t>& cycle : cycles_of(links)) {
    std::vector<Vec2> corners;
    for (const std::size_t i : cycle) {
      if (links[i].leaving != Vec2{}) corners.push_back(links[i].start);
    }
    if (corners.size() > 2) region.loops.push_back(closed_loop(polygon(corners)));
  }
  return region;
}

}  // namespace

Cut cut_mesh(const Mesh& mesh, const Frame& frame) {
  const std::vector<double> heights = heights_of(mesh, frame);
  Cut cut;
  cut.through.push_back(outline(mesh, heights, frame, false));
  if (std::find(heights.begin(), heights.end(), 0.0) != heights.end()) {
    cut.touching.push_back(outline(mesh, heights, frame, true));
  }
  return cut;
}

}  // namespace guldin
