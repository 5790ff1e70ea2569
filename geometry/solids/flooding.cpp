#include "geometry/solids/flooding.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "core/shapes/wire.hpp"

namespace guldin {
namespace {

struct Passage {
  std::size_t to = 0;
  double level = 0;
};

// By triangle; the last item is the open air.
using Passages = std::vector<std::vector<Passage>>;

void connect(std::size_t a, std::size_t b, double level, Passages& passages) {
  passages[a].push_back({b, level});
  passages[b].push_back({a, level});
}

// A drop falls from each corner that has no lower neighbour. That joins what hangs in a liquid to the floor below it.
void connect_drips(const BodySurface& surface, const TriangleTree& tree, const Vec3& up,
                   const std::vector<double>& heights, Passages& passages) {
  const Mesh& mesh = surface.mesh();
  std::vector<bool> drips(heights.size(), true);
  for (const MeshEdge& edge : surface.edges()) {
    const bool rises = std::pair(heights[edge.from], edge.from) < std::pair(heights[edge.to], edge.to);
    drips[rises ? edge.to : edge.from] = false;
  }
  // It starts just below the corner, so that it does not land on the corner's own triangles.
  const double clearance = 1e-9 * norm(tree.box().size());
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    for (const std::uint32_t corner : mesh.triangles[i]) {
      if (!drips[corner]) continue;
      drips[corner] = false;
      const std::optional<Landing> landing = landing_of(tree, mesh.vertices[corner] - clearance * up, up);
      if (landing && !landing->through_air) continue;
      connect(i, landing ? landing->triangle : mesh.triangles.size(), heights[corner], passages);
    }
  }
}

}  // namespace

std::optional<Landing> landing_of(const TriangleTree& tree, const Vec3& point, const Vec3& up) {
  const Frame level = frame_about({}, up);
  const Vec3 down = unit(5.307163e-4 * level.x + 3.183099e-4 * level.y - up);
  const TriangleTree::Nearest hit = tree.first_hit(point, down, [](std::size_t /*triangle*/) { return true; });
  if (hit.distance == kInfinity) return std::nullopt;
  return Landing{hit.triangle, dot(area_vector(tree.triangles()[hit.triangle]), down) < 0};
}

// Dijkstra's search, in which a path costs the highest passage along it.
Flooding flood(const BodySurface& surface, const TriangleTree& tree, const Vec3& up,
               std::optional<std::size_t> source) {
  const Mesh& mesh = surface.mesh();
  const std::size_t open_air = mesh.triangles.size();
  std::vector<double> heights;
  for (const Vec3& vertex : mesh.vertices) heights.push_back(dot(vertex, up));
  Flooding flooding{up, {}, std::vector<double>(open_air + 1, kInfinity)};
  for (const auto& [a, b, c] : mesh.triangles)
    flooding.lowest.push_back(std::min({heights[a], heights[b], heights[c]}));

  Passages passages(open_air + 1);
  for (std::vector<Passage>& own : passages) own.reserve(3);
  for (const MeshEdge& edge : surface.edges()) {
    connect(edge.left, edge.right, std::min(heights[edge.from], heights[edge.to]), passages);
  }
  connect_drips(surface, tree, up, heights, passages);

  using Front = std::pair<double, std::size_t>;
  std::priority_queue<Front, std::vector<Front>, std::greater<>> front;
  const auto reach = [&](std::size_t node, double level) {
    if (level >= flooding.reached[node]) return;
    flooding.reached[node] = level;
    front.emplace(level, node);
  };
  reach(source.value_or(open_air), source ? flooding.lowest[*source] : -kInfinity);
  while (!front.empty()) {
    const auto [level, node] = front.top();
    front.pop();
    if (level > flooding.reached[node]) continue;
    for (const Passage& passage : passages[node]) reach(passage.to, std::max(level, passage.level));
  }
  flooding.spill = flooding.reached.back();
  flooding.reached.pop_back();
  return flooding;
}

}  // namespace guldin
