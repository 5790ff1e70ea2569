#include "core/planar/arrangement.hpp"

#include <utility>

#include "core/numerics/disjoint_sets.hpp"
#include "core/numerics/roots.hpp"
#include "core/planar/intersection.hpp"
#include "core/planar/proximity.hpp"

namespace guldin {
namespace {

using Edge = Arrangement::Edge;

// A monotone piece of an input curve, with the parameters at which it is to be split.
struct Strand {
  Segment curve;
  const InputCurve* input;
  double t0;
  double t1;
  std::vector<double> splits;

  [[nodiscard]] bool is_line() const { return curve.kind() == Segment::Kind::line; }
  void split_at(double t) {
    if (t > 0 && t < 1) splits.push_back(t);
  }
};

std::vector<Strand> strands_of(std::span<const InputCurve> inputs) {
  std::vector<Strand> strands;
  strands.reserve(inputs.size());
  for (const InputCurve& input : inputs) {
    std::vector<double> turns = input.curve->stationary({1, 0});
    for (const double t : input.curve->stationary({0, 1})) turns.push_back(t);
    std::sort(turns.begin(), turns.end());
    for (std::size_t i = 0; i <= turns.size(); ++i) {
      const double t0 = i == 0 ? 0 : turns[i - 1];
      const double t1 = i == turns.size() ? 1 : turns[i];
      Segment curve = input.curve->piece(t0, t1);
      if (curve.start() != curve.end()) strands.push_back({std::move(curve), &input, t0, t1, {}});
    }
  }
  return strands;
}

// Two monotone curves that leave a common end into opposite quadrants have nothing else in common.
bool only_follow(const Segment& a, const Segment& b, double tolerance) {
  for (const auto& [joint, a_far] : {std::pair{a.start(), a.end()}, {a.end(), a.start()}}) {
    for (const auto& [near, b_far] : {std::pair{b.start(), b.end()}, {b.end(), b.start()}}) {
      if (norm(joint - near) > tolerance) continue;
      const Vec2 u = a_far - joint;
      const Vec2 v = b_far - joint;
      if (u.x * v.x <= 0 && u.y * v.y <= 0 && dot(u, v) < -0.5 * norm(u) * norm(v)) return true;
    }
  }
  return false;
}

void find_splits(std::vector<Strand>& strands, double tolerance) {
  std::vector<Capsule> capsules;
  capsules.reserve(strands.size());
  for (const Strand& strand : strands) capsules.push_back(capsule_of(strand.curve, tolerance));
  const CapsuleTree tree(capsules);
  std::vector<std::size_t> near;
  for (std::size_t i = 0; i < strands.size(); ++i) {
    Strand& a = strands[i];
    tree.find(capsules[i], near);
    for (const std::size_t j : near) {
      if (j <= i) continue;
      Strand& b = strands[j];
      // Lines are tested even within one loop, since they may double back where a plane grazes a ridge of a mesh.
      if (a.input->loop != nullptr && a.input->loop == b.input->loop && !(a.is_line() && b.is_line())) continue;
      if (only_follow(a.curve, b.curve, tolerance)) continue;
      for (const Intersection& intersection : intersections_of(a.curve, b.curve, tolerance)) {
        a.split_at(intersection.first);
        b.split_at(intersection.second);
      }
    }
  }
}

// Edges between the strand's ends and those splits that are clear of the ends and of each other, with nodes of their
// own.
void add_edges(Strand& strand, Arrangement& all) {
  const Segment* source = strand.input->curve;
  double from = strand.t0;
  all.nodes.push_back(strand.curve.start());
  const auto reach = [&](double t, Vec2 point) {
    all.edges.push_back({source, from, t, all.nodes.size() - 1, all.nodes.size(), {{strand.input->owner, 1}}});
    all.nodes.push_back(point);
    from = t;
  };
  std::sort(strand.splits.begin(), strand.splits.end());
  for (const double split : strand.splits) {
    const double t = strand.t0 + split * (strand.t1 - strand.t0);
    const Vec2 p = source->point(t);
    if (norm(p - all.nodes.back()) > all.tolerance && norm(p - strand.curve.end()) > all.tolerance) reach(t, p);
  }
  reach(strand.t1, strand.curve.end());
}

// A node lies at the first point that joins it. Curves come first, since moving the end of a line does less harm.
void weld_nodes(Arrangement& all, double reach) {
  DisjointSets clusters(all.nodes.size());
  for_each_close_pair(all.nodes, reach, [&](std::size_t i, std::size_t j) { clusters.join(i, j); });
  for (Edge& edge : all.edges) {
    const double chord = all.chord(edge);
    for (std::size_t* node : {&edge.from, &edge.to}) {
      const std::size_t leader = clusters.find(*node);
      const double shift = norm(all.nodes[leader] - all.nodes[*node]);
      if (shift > all.greatest_shift) all.greatest_shift_at = all.nodes[leader];
      all.greatest_shift = std::max(all.greatest_shift, shift);
      all.doubtful_area += shift * chord;
      *node = leader;
    }
  }
  std::erase_if(all.edges, [](const Edge& edge) { return edge.from == edge.to; });
}

// Both edges join the same two nodes, and they do not cross.
double distance_between(const Edge& a, const Edge& b) {
  const Segment curve = a.curve();
  const Vec2 p = b.middle();
  return norm(curve.point(nearest_on_monotone(curve, p)) - p);
}

void merge_twins(Arrangement& all, double reach) {
  const EdgeStars stars(all);
  for (std::size_t e = 0; e < all.edges.size(); ++e) {
    Edge& edge = all.edges[e];
    for (const std::size_t half : stars.at(edge.from)) {
      Edge& kept = all.edges[half / 2];
      if (half / 2 >= e) break;
      if (kept.uses.empty() || all.head(half) != edge.to) continue;
      const double distance = distance_between(kept, edge);
      if (distance > reach) continue;
      kept.uses.push_back({edge.uses.front().owner, kept.from == edge.from ? 1 : -1});
      all.doubtful_area += 2 * distance * all.chord(edge);
      edge.uses.clear();
      break;
    }
  }
  std::erase_if(all.edges, [](const Edge& edge) { return edge.uses.empty(); });
}

// The vector from a half-edge's tail to its point at this distance.
Vec2 heading(const Arrangement& all, std::size_t half, double distance) {
  const Edge& edge = all.edges[half / 2];
  const Vec2 node = all.nodes[all.tail(half)];
  if (edge.source->kind() == Segment::Kind::line) return distance * unit(all.nodes[all.head(half)] - node);
  const auto [from, to] = half % 2 == 0 ? std::pair(edge.t0, edge.t1) : std::pair(edge.t1, edge.t0);
  const double t = bisect(from, to, [&](double s) { return norm(edge.source->point(s) - node) < distance; });
  return edge.source->point(t) - node;
}

// Tangents cannot tell apart curves that touch. But edges do not cross, so any circle round the node shows their order.
void sort_fan(const Arrangement& all, std::span<std::size_t> fan) {
  const auto chord = [&](std::size_t half) { return all.chord(all.edges[half / 2]); };
  std::vector<std::pair<double, std::size_t>> order;
  for (const std::size_t half : fan) {
    const Vec2 direction = heading(all, half, std::min(chord(half) / 2, 1e-3 * chord(half) + 100 * all.tolerance));
    order.emplace_back(std::atan2(direction.y, direction.x), half);
  }
  std::sort(order.begin(), order.end());
  const auto step_to = [&](std::size_t i) {
    return order[i].first - (i == 0 ? order.back().first - 2 * kPi : order[i - 1].first);
  };
  std::size_t widest = 0;
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (step_to(i) > step_to(widest)) widest = i;
  }
  std::rotate(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(widest), order.end());
  const auto out_of_order = [&](const auto& a, const auto& b) {
    if (std::cos(a.first - b.first) < 0.9) return false;
    const double distance = std::min(chord(a.second), chord(b.second)) / 2;
    return cross(heading(all, a.second, distance), heading(all, b.second, distance)) < 0;
  };
  for (std::size_t i = 1; i < order.size(); ++i) {
    for (std::size_t k = i; k > 0 && out_of_order(order[k - 1], order[k]); --k) std::swap(order[k - 1], order[k]);
  }
  for (std::size_t i = 0; i < order.size(); ++i) fan[i] = order[i].second;
}

}  // namespace

Arrangement arrange(std::span<const InputCurve> inputs, double tolerance) {
  std::vector<Strand> strands = strands_of(inputs);
  find_splits(strands, tolerance);
  Arrangement all;
  all.tolerance = tolerance;
  all.edges.reserve(strands.size());
  for (const bool lines : {false, true}) {
    for (Strand& strand : strands) {
      if (strand.is_line() == lines) add_edges(strand, all);
    }
  }
  // A split may have been dropped for a node one tolerance away, on either curve.
  weld_nodes(all, 3 * tolerance);
  merge_twins(all, 3 * tolerance);
  return all;
}

EdgeStars::EdgeStars(const Arrangement& arrangement)
    : first_(arrangement.nodes.size() + 2), halves_(2 * arrangement.edges.size()) {
  for (std::size_t half = 0; half < halves_.size(); ++half) ++first_[arrangement.tail(half) + 2];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (std::size_t half = 0; half < halves_.size(); ++half) halves_[first_[arrangement.tail(half) + 1]++] = half;
}

void EdgeStars::sort(const Arrangement& arrangement) {
  for (std::size_t node = 0; node < arrangement.nodes.size(); ++node) {
    if (at(node).size() > 2) sort_fan(arrangement, {halves_.data() + first_[node], at(node).size()});
  }
}

}  // namespace guldin
