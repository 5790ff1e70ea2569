#include "geometry/drawing/fills.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/planar/meeting.hpp"
#include "core/planar/overlay.hpp"
#include "core/planar/proximity.hpp"

namespace guldin {
namespace {

constexpr double kSameBoundary = 1e-4;  // of the diagonal, as for gaps

// Cut where x or y turns back.
std::vector<Segment> monotone_pieces(const std::vector<DrawingLayer>& layers) {
  std::vector<Segment> pieces;
  for (const DrawingLayer& layer : layers) {
    for (const Segment& curve : layer.curves) {
      std::vector<double> cuts = curve.stationary({1, 0});
      std::ranges::copy(curve.stationary({0, 1}), std::back_inserter(cuts));
      cuts.push_back(1);
      std::ranges::sort(cuts);
      double from = 0;
      for (const double to : cuts) {
        if (to > from) pieces.push_back(curve.piece(from, to));
        from = to;
      }
    }
  }
  return pieces;
}

}  // namespace

void add_hatches(const std::vector<Fill>& paths, std::vector<DrawingLayer>& layers) {
  if (paths.empty()) return;
  const std::vector<Segment> drawn = monotone_pieces(layers);
  const double reach = drawn.empty() ? 0 : kSameBoundary * norm(box_of(drawn).size());
  std::vector<Capsule> capsules(drawn.size());
  std::ranges::transform(drawn, capsules.begin(), [&](const Segment& piece) { return capsule_of(piece, reach); });
  const CapsuleTree tree(capsules);
  std::vector<std::size_t> near;
  const auto is_drawn = [&](Vec2 at) {
    tree.find({at, at, 0}, near);
    return std::ranges::any_of(
        near, [&](std::size_t i) { return norm(drawn[i].point(nearest_on_monotone(drawn[i], at)) - at) <= reach; });
  };
  const auto is_traced = [&](const Segment& edge) {
    return std::ranges::all_of(std::array{0.0, 0.13, 0.31, 0.5, 0.73, 0.89},
                               [&](double t) { return is_drawn(edge.point(t)); });
  };
  for (const Fill& path : paths) {
    if (!drawn.empty() && std::ranges::all_of(path.boundary, is_traced)) continue;
    std::ranges::copy(path.boundary, std::back_inserter(layers[path.layer].curves));
  }
}

void add_solids(const std::vector<Fill>& solids, std::vector<DrawingLayer>& layers) {
  std::map<std::size_t, std::vector<Layer>> by_layer;
  for (const Fill& solid : solids) {
    const Loop& edges = solid.boundary;
    // Corners that were given in order round the shape, not in a zigzag, make it cross itself. The search for loops
    // names that place.
    const auto turns_left = [&](std::size_t i) {
      return cross(edges[i].derivative(0), edges[(i + 1) % 4].derivative(0)) > 0;
    };
    if (edges.size() == 4 && turns_left(0) != turns_left(2) && turns_left(1) != turns_left(3)) {
      std::ranges::copy(edges, std::back_inserter(layers[solid.layer].curves));
    } else if (const double area = rough_area(edges); area != 0) {
      by_layer[solid.layer].push_back({{{area > 0 ? edges : reversed(edges)}}});
    }
  }
  for (const auto& [layer, shapes] : by_layer) {
    for (const Loop& loop : overlay(shapes).whole.loops)
      std::ranges::copy(loop, std::back_inserter(layers[layer].curves));
  }
}

}  // namespace guldin
