#include "elasticity/stress/climbing.hpp"

#include <algorithm>

namespace guldin::elasticity {
namespace {

constexpr double kFirstStep = 0.125;  // half the way to the next node
constexpr double kLastStep = 0.004;
constexpr int kMostMoves = 24;

// Back onto the plane, along the steepest edge that keeps it inside and is not the one that it has just moved along.
bool return_to(const std::array<double, kMostNodes>& levels, int moved_along, Barycentric& at) {
  const auto level = [&](const Barycentric& point) {
    const std::array<double, kMostNodes> weights = lagrange_values(kHighestOrder, point);
    double sum = 0;
    for (int i = 0; i < kMostNodes; ++i) sum += weights[i] * levels[i];
    return sum;
  };
  const auto slope = [&](int edge) { return levels[kEdges[edge][1]] - levels[kEdges[edge][0]]; };
  std::array edges{0, 1, 2, 3, 4, 5};
  std::ranges::sort(edges, std::greater(), [&](int edge) { return std::abs(slope(edge)); });
  const double off = level(at);
  if (std::abs(off) <= 1e-9 * std::abs(slope(edges[0]))) return true;
  for (const int edge : edges) {
    const auto [a, b] = kEdges[edge];
    // A point on the surface stays there.
    if (edge == moved_along || at[a] == 0 || at[b] == 0 || slope(edge) == 0) continue;
    Barycentric point = at;
    double left = off;
    for (int round = 0; round < 3; ++round) {
      point[a] += left / slope(edge);
      point[b] -= left / slope(edge);
      left = level(point);
    }
    if (point[a] < 0 || point[b] < 0 || std::abs(left) > 1e-3 * std::abs(slope(edges[0]))) continue;
    at = point;
    return true;
  }
  return false;
}

}  // namespace

std::vector<std::pair<Location, Path>> starts_at(const FieldNodes& nodes, Index node, std::span<const Index> faces) {
  std::vector<std::pair<Location, Path>> starts;
  for (const Index tet : nodes.tets[node]) {
    const Location start{tet,
                         node_places(kHighestOrder)[std::ranges::find(nodes.of(tet), node) - nodes.of(tet).begin()]};
    if (faces.empty()) starts.push_back({start, {}});
    for (int face = 0; face < 4; ++face) {
      if (start.at[face] == 0 && std::ranges::binary_search(faces, nodes.mesh->tets[tet].true_faces[face]))
        starts.push_back({start, {.face = face}});
    }
  }
  return starts;
}

Location climb(const FieldNodes& nodes, Location start, const Path& path,
               const std::function<double(const Location&)>& height,
               const std::function<bool(const Location&)>& is_allowed) {
  std::array<double, kMostNodes> levels{};
  for (int i = 0; path.plane && i < kMostNodes; ++i)
    levels[i] = dot(nodes.positions[nodes.of(start.tet)[i]] - path.plane->origin, path.plane->normal);
  double best = height(start);
  int moves = 0;
  for (double step = kFirstStep; step > kLastStep && moves < kMostMoves;) {
    const int moves_before = moves;
    for (int direction = 0; direction < 12; ++direction) {
      const int from = kEdges[direction / 2][direction % 2];
      const int to = kEdges[direction / 2][1 - direction % 2];
      const double share = std::min(step, start.at[from]);
      if (share == 0 || to == path.face) continue;
      Location trial = start;
      trial.at[from] -= share;
      trial.at[to] += share;
      if (path.plane && !return_to(levels, direction / 2, trial.at)) continue;
      const double own = height(trial);
      if (own <= best + 1e-7 * std::abs(best) || !is_allowed(trial)) continue;
      best = own;
      start = trial;
      ++moves;
    }
    if (moves == moves_before) step /= 3;
  }
  return start;
}

}  // namespace guldin::elasticity
