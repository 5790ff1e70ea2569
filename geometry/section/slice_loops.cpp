#include "geometry/section/slice_loops.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/numerics/disjoint_sets.hpp"
#include "core/planar/linking.hpp"

namespace guldin {
namespace {

// Curve i starts at the point 2i and ends at 2i + 1. Points that differ by round-off are one node.
DisjointSets nodes_of(const std::vector<Vec2>& points, double tolerance) {
  const auto key = [&](std::size_t i) { return 0.8 * points[i].x + 0.6 * points[i].y; };
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, key);
  DisjointSets nodes(points.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = i + 1; j < order.size() && key(order[j]) - key(order[i]) <= tolerance; ++j) {
      if (norm(points[order[i]] - points[order[j]]) <= tolerance) nodes.join(order[i], order[j]);
    }
  }
  return nodes;
}

// Joins each node at which a curve ends and none starts to the nearest at which it is the other way round.
bool close_gaps(const std::vector<Vec2>& points, double widest, DisjointSets& nodes) {
  std::vector<int> surplus(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) surplus[nodes.find(i)] += i % 2 == 0 ? -1 : 1;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (surplus[i] != 0) open.push_back(i);
  }
  std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
  for (const std::size_t end : open) {
    for (const std::size_t start : open) {
      const double gap = norm(points[end] - points[start]);
      if (surplus[end] > 0 && surplus[start] < 0 && gap <= widest) gaps.emplace_back(gap, end, start);
    }
  }
  std::ranges::sort(gaps);
  for (const auto& [gap, end, start] : gaps) {
    while (surplus[end] > 0 && surplus[start] < 0) {
      --surplus[end];
      ++surplus[start];
      nodes.join(end, start);
    }
  }
  return std::ranges::all_of(open, [&](std::size_t i) { return surplus[i] == 0; });
}

double length_of(const PatchCurve& curve) {
  double length = 0;
  for (const Segment& segment : curve.segments) length += rough_length(segment);
  return length;
}

// An arc that nearly closes would swing wide, so a line bridges its gap instead.
void move_ends(Segment& segment, Vec2 start, Vec2 end) {
  const bool nearly_closes = segment.kind() == Segment::Kind::arc && segment.arc().sweep > 1.9 * kPi;
  if (nearly_closes || (start == segment.start() && end == segment.end())) return;
  const double shift = norm(start - segment.start()) + norm(end - segment.end());
  segment = shift < 0.1 * norm(end - start) ? segment.with_ends(start, end) : Segment::line(start, end);
}

// Where a face touches the plane along a line, the slice runs out and back along it.
void drop_retraced(std::vector<Link>& links, std::vector<PatchCurve>& curves, double tolerance) {
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> by_nodes;
  std::vector<bool> dropped(links.size());
  const auto middle = [&](std::size_t i) { return curves[i].segments.front().point(0.5); };
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (curves[i].segments.size() > 1) continue;
    const auto [first, last] = by_nodes.equal_range({links[i].to, links[i].from});
    const auto back = std::find_if(first, last, [&](const auto& other) {
      return norm(middle(other.second) - middle(i)) <= tolerance &&
             dot(links[other.second].arriving, links[i].leaving) < 0;
    });
    if (back == last) {
      by_nodes.emplace(std::pair(links[i].from, links[i].to), i);
    } else {
      dropped[i] = dropped[back->second] = true;
      by_nodes.erase(back);
    }
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (dropped[i]) continue;
    links[kept] = links[i];
    std::swap(curves[kept++], curves[i]);
  }
  links.resize(kept);
}

}  // namespace

std::optional<Region> loops_of(std::vector<PatchCurve> curves, double size, double widest_gap) {
  std::vector<Vec2> points;
  for (const PatchCurve& curve : curves) points.insert(points.end(), {curve.start, curve.end});
  const double round_off = 1e-10 * size;
  DisjointSets nodes = nodes_of(points, round_off);
  if (!close_gaps(points, widest_gap, nodes)) return std::nullopt;

  std::vector<Link> links;
  std::vector<PatchCurve> linked;
  double doubtful_area = 0;
  double whole_length = 0;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    std::vector<Segment>& segments = curves[i].segments;
    const std::size_t from = nodes.find(2 * i);
    const std::size_t to = nodes.find(2 * i + 1);
    const double length = length_of(curves[i]);
    const double shift = norm(points[from] - segments.front().start()) + norm(points[to] - segments.back().end());
    if (from == to && length <= 2 * shift + 4 * round_off) continue;
    doubtful_area += (curves[i].deviation + shift / 2) * length;
    whole_length += length;
    move_ends(segments.front(), points[from], segments.size() == 1 ? points[to] : segments.front().end());
    if (segments.size() > 1) move_ends(segments.back(), segments.back().start(), points[to]);
    links.push_back({from, to, points[from], segments.front().derivative(0), segments.back().derivative(1)});
    linked.push_back(std::move(curves[i]));
  }
  drop_retraced(links, linked, round_off);

  Region region{{}, whole_length > 0 ? doubtful_area / whole_length : 0};
  for (const std::vector<std::size_t>& cycle : cycles_of(links)) {
    std::vector<Segment> segments;
    double length = 0;
    for (const std::size_t i : cycle) {
      segments.insert(segments.end(), linked[i].segments.begin(), linked[i].segments.end());
      length += length_of(linked[i]);
    }
    Loop loop = closed_loop(segments);
    if (std::abs(rough_area(loop)) > round_off * length) region.loops.push_back(std::move(loop));
  }
  return region;
}

}  // namespace guldin
