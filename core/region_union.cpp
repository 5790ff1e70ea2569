// An edge of the arrangement bounds the union if there is material on just one side of it.
#include "core/region_union.hpp"

#include <map>
#include <utility>

#include "core/bisect.hpp"
#include "core/planar/arrangement.hpp"
#include "core/planar/linking.hpp"

namespace guldin {
namespace {

using Edge = Arrangement::Edge;
using Windings = std::map<std::size_t, int>;  // by region
using Overlaps = std::map<std::pair<std::size_t, std::size_t>, Vec2>;

Vec2 middle_of(const Edge& edge) { return edge.source->point((edge.t0 + edge.t1) / 2); }

void add_uses(const Edge& edge, int sense, Windings& windings) {
  for (const Arrangement::Use& use : edge.uses) windings[use.region] += sense * use.sense;
}

// The winding numbers just to the right of an edge, from a ray along x or y that leaves its middle.
Windings windings_right_of(const Edge& edge, const Arrangement& all) {
  const Vec2 chord = all.nodes[edge.to] - all.nodes[edge.from];
  const Vec2 ray =
      std::abs(chord.y) > std::abs(chord.x) ? Vec2{chord.y > 0 ? 1.0 : -1.0, 0} : Vec2{0, chord.x > 0 ? -1.0 : 1.0};
  const double level = cross(ray, all.nodes[edge.from] + 0.5 * chord);
  const auto on_left = [&](Vec2 p) { return cross(ray, p) > level; };
  const auto crossing = [&](const Edge& e, bool starts_left) {
    const double t = bisect(e.t0, e.t1, [&](double s) { return on_left(e.source->point(s)) == starts_left; });
    return dot(e.source->point(t), ray);
  };
  const double origin = crossing(edge, false);
  Windings windings;
  for (const Edge& other : all.edges) {
    const Vec2 from = all.nodes[other.from];
    const Vec2 to = all.nodes[other.to];
    if (on_left(from) == on_left(to) || &other == &edge) continue;
    const bool from_ahead = dot(from, ray) > origin;
    const bool ahead = from_ahead == (dot(to, ray) > origin) ? from_ahead : crossing(other, on_left(from)) > origin;
    if (ahead) add_uses(other, on_left(to) ? 1 : -1, windings);
  }
  return windings;
}

// Whether there is material, noting the regions that share it.
bool covered(const Windings& windings, Vec2 at, Overlaps& overlaps) {
  std::vector<std::size_t> inside;
  for (const auto& [region, winding] : windings) {
    if (winding <= 0) continue;
    if (winding > 1) overlaps.emplace(std::pair(region, region), at);
    for (const std::size_t other : inside) overlaps.emplace(std::pair(other, region), at);
    inside.push_back(region);
  }
  return !inside.empty();
}

// For each edge: +1 if it bounds the union as it runs, −1 if reversed, 0 if not at all.
std::vector<int> senses_of(const Arrangement& all, Overlaps& overlaps) {
  std::vector<int> degree(all.nodes.size());
  for (const Edge& edge : all.edges) {
    ++degree[edge.from];
    ++degree[edge.to];
  }
  std::vector<int> senses;
  const Edge* last = nullptr;
  for (const Edge& edge : all.edges) {
    // Nothing changes at a node where no other edge joins.
    if (last != nullptr && last->to == edge.from && degree[edge.from] == 2) {
      senses.push_back(senses.back());
    } else {
      Windings windings = windings_right_of(edge, all);
      const bool right = covered(windings, middle_of(edge), overlaps);
      add_uses(edge, 1, windings);
      senses.push_back(static_cast<int>(covered(windings, middle_of(edge), overlaps)) - static_cast<int>(right));
    }
    last = &edge;
  }
  return senses;
}

// A stretch of a segment, backward if from > to.
struct Run {
  const Segment* source;
  double from;
  double to;

  [[nodiscard]] Segment segment() const {
    return from < to ? source->piece(from, to) : source->piece(to, from).reversed();
  }
  [[nodiscard]] Vec2 at(double share) const { return source->point(from + share * (to - from)); }
};

// Stretches of one segment that follow each other become one again.
std::vector<Segment> segments_of(const std::vector<std::size_t>& cycle, const std::vector<Run>& runs) {
  std::vector<Run> joined;
  for (const std::size_t i : cycle) {
    if (!joined.empty() && joined.back().source == runs[i].source && joined.back().to == runs[i].from) {
      joined.back().to = runs[i].to;
    } else {
      joined.push_back(runs[i]);
    }
  }
  std::vector<Segment> segments;
  segments.reserve(joined.size());
  for (const Run& run : joined) segments.push_back(run.segment());
  return segments;
}

}  // namespace

RegionUnion unite(std::span<const Region> regions, double tolerance) {
  const Arrangement all = arrange(regions, tolerance);
  Overlaps overlaps;
  const std::vector<int> senses = senses_of(all, overlaps);

  std::vector<Run> runs;
  std::vector<Link> links;
  for (std::size_t i = 0; i < all.edges.size(); ++i) {
    if (senses[i] == 0) continue;
    const Edge& edge = all.edges[i];
    const bool forward = senses[i] > 0;
    const Run run = forward ? Run{edge.source, edge.t0, edge.t1} : Run{edge.source, edge.t1, edge.t0};
    runs.push_back(run);
    // Short chords rather than tangents, which cannot tell apart curves that touch.
    links.push_back({forward ? edge.from : edge.to, forward ? edge.to : edge.from, run.at(0), run.at(1e-3) - run.at(0),
                     run.at(1) - run.at(1 - 1e-3)});
  }

  RegionUnion result;
  for (const std::vector<std::size_t>& cycle : cycles_of(links)) {
    result.region.loops.push_back(closed_loop(segments_of(cycle, runs)));
  }
  double doubtful_area = all.sliver_area;
  for (const Region& region : regions) doubtful_area += region.gap * rough_length(region);
  if (!links.empty()) result.region.gap = doubtful_area / rough_length(result.region);
  for (const auto& [pair, at] : overlaps) result.overlaps.push_back({pair.first, pair.second, at});
  return result;
}

}  // namespace guldin
