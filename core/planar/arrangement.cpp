#include "core/planar/arrangement.hpp"

#include <map>
#include <numeric>
#include <utility>

#include "core/planar/meeting.hpp"

namespace guldin {
namespace {

// A monotone stretch of a segment, and the parameters of its own at which it is to be split.
struct Strand {
  Segment curve;
  const Segment* source;
  double t0;
  double t1;
  const Loop* loop;
  std::size_t region;
  Box2 box;
  std::vector<double> splits;
};

std::vector<Strand> strands_of(std::span<const Region> regions) {
  std::vector<Strand> strands;
  for (std::size_t region = 0; region < regions.size(); ++region) {
    for (const Loop& loop : regions[region].loops) {
      for (const Segment& segment : loop) {
        std::vector<double> turns = segment.stationary({1, 0});
        for (const double t : segment.stationary({0, 1})) turns.push_back(t);
        turns.insert(turns.end(), {0.0, 1.0});
        std::sort(turns.begin(), turns.end());
        for (std::size_t i = 0; i + 1 < turns.size(); ++i) {
          Strand strand{segment.piece(turns[i], turns[i + 1]), &segment, turns[i], turns[i + 1], &loop, region, {}, {}};
          if (strand.curve.start() == strand.curve.end()) continue;
          strand.box.add(strand.curve.start());
          strand.box.add(strand.curve.end());
          strands.push_back(std::move(strand));
        }
      }
    }
  }
  return strands;
}

void find_splits(std::vector<Strand>& strands, double tolerance) {
  std::vector<std::pair<Box2, Strand*>> sweep;
  sweep.reserve(strands.size());
  for (Strand& strand : strands) sweep.emplace_back(strand.box, &strand);
  std::stable_sort(sweep.begin(), sweep.end(),
                   [](const auto& a, const auto& b) { return a.first.low.x < b.first.low.x; });
  for (std::size_t i = 0; i < sweep.size(); ++i) {
    const auto& [box, a] = sweep[i];
    for (std::size_t j = i + 1; j < sweep.size() && sweep[j].first.low.x <= box.high.x + tolerance; ++j) {
      const auto& [other, b] = sweep[j];
      if (other.low.y > box.high.y + tolerance || box.low.y > other.high.y + tolerance) continue;
      // Lines of one loop may double back, where a plane grazes a ridge of a mesh.
      const bool lines = a->curve.kind() == Segment::Kind::line && b->curve.kind() == Segment::Kind::line;
      if (a->loop == b->loop && !lines) continue;
      for (const Meeting& meeting : meetings_of(a->curve, b->curve, tolerance)) {
        a->splits.push_back(meeting.first);
        b->splits.push_back(meeting.second);
      }
    }
  }
}

// The ends, and those splits that are clear of the ends and of each other, as parameters of the source.
std::vector<double> stations_of(Strand& strand, double tolerance) {
  std::sort(strand.splits.begin(), strand.splits.end());
  std::vector<double> stations{strand.t0};
  Vec2 last = strand.curve.start();
  for (const double split : strand.splits) {
    const Vec2 p = strand.curve.point(split);
    if (norm(p - last) <= tolerance || norm(p - strand.curve.end()) <= tolerance) continue;
    stations.push_back(strand.t0 + split * (strand.t1 - strand.t0));
    last = p;
  }
  stations.push_back(strand.t1);
  return stations;
}

// For each point, the first of those to which a chain of steps within `reach` leads.
std::vector<std::size_t> clusters_of(const std::vector<Vec2>& points, double reach) {
  std::vector<std::size_t> leader(points.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](std::size_t i) {
    while (leader[i] != i) i = leader[i] = leader[leader[i]];
    return i;
  };
  // Sorted along a direction that outlines seldom run across.
  std::vector<std::pair<double, std::size_t>> sweep;
  for (std::size_t i = 0; i < points.size(); ++i) sweep.emplace_back(dot(points[i], {0.8432, 0.5375}), i);
  std::sort(sweep.begin(), sweep.end());
  for (std::size_t i = 0; i < sweep.size(); ++i) {
    for (std::size_t j = i + 1; j < sweep.size() && sweep[j].first <= sweep[i].first + reach; ++j) {
      if (norm(points[sweep[i].second] - points[sweep[j].second]) > reach) continue;
      const std::size_t a = find(sweep[i].second);
      const std::size_t b = find(sweep[j].second);
      leader[std::max(a, b)] = std::min(a, b);
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i) leader[i] = find(i);
  return leader;
}

// Of two edges between the same nodes, which do not cross.
double distance_between(const Arrangement::Edge& a, const Arrangement::Edge& b) {
  const Segment curve = a.source->piece(a.t0, a.t1);
  const Vec2 p = b.source->point((b.t0 + b.t1) / 2);
  return norm(curve.point(nearest_on_monotone(curve, p)) - p);
}

}  // namespace

Arrangement arrange(std::span<const Region> regions, double tolerance) {
  std::vector<Strand> strands = strands_of(regions);
  find_splits(strands, tolerance);

  Arrangement result;
  std::vector<Arrangement::Edge> edges;
  for (Strand& strand : strands) {
    const std::vector<double> stations = stations_of(strand, tolerance);
    for (std::size_t i = 0; i < stations.size(); ++i) {
      const std::size_t node = result.nodes.size();
      result.nodes.push_back(strand.source->point(stations[i]));
      if (i > 0) edges.push_back({strand.source, stations[i - 1], stations[i], node - 1, node, {{strand.region, 1}}});
    }
  }

  // A split may have been dropped for a station one tolerance away, on either curve.
  const double reach = 3 * tolerance;
  const std::vector<std::size_t> cluster = clusters_of(result.nodes, reach);
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> between;
  for (Arrangement::Edge& edge : edges) {
    edge.from = cluster[edge.from];
    edge.to = cluster[edge.to];
    if (edge.from == edge.to) continue;
    const std::pair<std::size_t, std::size_t> ends = std::minmax(edge.from, edge.to);
    const auto [first, last] = between.equal_range(ends);
    const auto twin = std::find_if(
        first, last, [&](const auto& entry) { return distance_between(result.edges[entry.second], edge) <= reach; });
    if (twin == last) {
      between.emplace(ends, result.edges.size());
      result.edges.push_back(std::move(edge));
    } else {
      Arrangement::Edge& kept = result.edges[twin->second];
      kept.uses.push_back({edge.uses.front().region, kept.from == edge.from ? 1 : -1});
      result.sliver_area += 2 * distance_between(kept, edge) * norm(result.nodes[edge.to] - result.nodes[edge.from]);
    }
  }
  return result;
}

}  // namespace guldin
