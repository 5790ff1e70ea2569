#include "core/planar/repair.hpp"

#include <tuple>

#include "core/numerics/disjoint_sets.hpp"
#include "core/planar/faces.hpp"
#include "core/planar/proximity.hpp"

namespace guldin {
namespace {

using Edge = Arrangement::Edge;

// The edges from a free end up to the first node where the way forks or ends.
struct Tail {
  std::vector<std::size_t> edges;
  double length = 0;
  bool forks = false;
};

Tail tail_from(const Arrangement& all, const EdgeStars& stars, std::size_t node) {
  Tail tail;
  for (std::size_t half = stars.at(node).front();;) {
    tail.edges.push_back(half / 2);
    tail.length += all.chord(all.edges[half / 2]);
    const std::span<const std::size_t> fan = stars.at(all.head(half));
    tail.forks = fan.size() > 2;
    if (fan.size() != 2) return tail;
    half = fan[0] == (half ^ 1) ? fan[1] : fan[0];
  }
}

// Removes the tails that `unwanted(node, tail)` names; true if there were any.
template <class Unwanted>
bool drop_tails(Arrangement& all, const Unwanted& unwanted) {
  const EdgeStars stars(all);
  std::vector<std::size_t> dropped;
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    if (stars.at(node).size() != 1) continue;
    const Tail tail = tail_from(all, stars, node);
    if (unwanted(node, tail)) dropped.insert(dropped.end(), tail.edges.begin(), tail.edges.end());
  }
  for (const std::size_t edge : dropped) all.edges[edge].uses.clear();
  return std::erase_if(all.edges, [](const Edge& edge) { return edge.uses.empty(); }) > 0;
}

DisjointSets connected_groups(const Arrangement& all) {
  DisjointSets groups(all.nodes.size());
  for (const Edge& edge : all.edges) groups.join(edge.from, edge.to);
  return groups;
}

// A border between loops that lie side by side is inside what the other edges of its group enclose. Where two loops
// overlap, even-odd nesting leaves what they share outside, and their border with it.
template <class IsBorder>
std::optional<Vec2> border_outside_its_loops(const Arrangement& all, DisjointSets& groups, const IsBorder& is_border) {
  const Faces faces(all);
  std::vector<bool> odd(faces.count());
  std::vector<std::optional<bool>> odd_outside(all.nodes.size());  // by group
  for (const std::size_t half : faces.spanning_tree()) {
    const Edge& edge = all.edges[half / 2];
    const bool odd_before = odd[faces.left_of(half ^ 1)];
    odd[faces.left_of(half)] = odd_before == is_border(edge);
    std::optional<bool>& outside = odd_outside[groups.find(edge.from)];
    if (!outside) outside = odd_before;
  }
  for (std::size_t i = 0; i < all.edges.size(); ++i) {
    const Edge& edge = all.edges[i];
    const bool divides = faces.left_of(2 * i) != faces.left_of(2 * i + 1);
    if (divides && is_border(edge) && odd_outside[groups.find(edge.from)] == bool{odd[faces.left_of(2 * i)]}) {
      return edge.middle();
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Repair> trim_overshoots(Arrangement& all, double limit) {
  std::vector<Repair> trimmed;
  drop_tails(all, [&](std::size_t node, const Tail& tail) {
    if (!tail.forks || tail.length > limit) return false;
    trimmed.push_back({all.nodes[node], tail.length});
    return true;
  });
  return trimmed;
}

Bridges bridge_gaps(const Arrangement& all, double limit) {
  const EdgeStars stars(all);
  std::vector<Vec2> ends;
  std::vector<std::size_t> edges;
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    if (stars.at(node).size() != 1) continue;
    ends.push_back(all.nodes[node]);
    edges.push_back(stars.at(node).front() / 2);
  }
  // The two ends of one short edge are joined last, since joining them removes the edge.
  std::vector<std::tuple<bool, double, std::size_t, std::size_t>> pairs;
  for_each_close_pair(ends, limit, [&](std::size_t i, std::size_t j) {
    pairs.emplace_back(edges[i] == edges[j], norm(ends[i] - ends[j]), i, j);
  });
  std::sort(pairs.begin(), pairs.end());
  std::vector<bool> joined(ends.size());
  Bridges bridges;
  for (const auto& [same_edge, gap, i, j] : pairs) {
    if (joined[i] || joined[j]) continue;
    joined[i] = joined[j] = true;
    bridges.lines.push_back(Segment::line(ends[i], ends[j]));
    bridges.doubtful_area +=
        gap * (rough_length(*all.edges[edges[i]].source) + rough_length(*all.edges[edges[j]].source));
  }
  return bridges;
}

void drop_spikes(Arrangement& all) {
  const auto is_spike = [&](std::size_t /*node*/, const Tail& tail) {
    return (tail.forks || tail.edges.size() == 1) &&
           std::all_of(tail.edges.begin(), tail.edges.end(), [&](std::size_t edge) {
             int net = 0;
             for (const Arrangement::Use& use : all.edges[edge].uses) net += use.sense;
             return tail.forks ? all.edges[edge].uses.size() > 1 : net == 0;
           });
  };
  // Spikes are removed only from a connected group that has a loop, or that is a single edge drawn out and back.
  DisjointSets groups = connected_groups(all);
  const EdgeStars stars(all);
  std::vector<int> loops(all.nodes.size(), 1);
  std::vector<int> edges(all.nodes.size());
  for (const Edge& edge : all.edges) ++edges[groups.find(edge.from)];
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    if (!stars.at(node).empty()) --loops[groups.find(node)];
  }
  while (drop_tails(all, [&](std::size_t node, const Tail& tail) {
    const std::size_t group = groups.find(node);
    return (edges[group] == 1 || edges[group] + loops[group] > 0) && is_spike(node, tail);
  })) {
  }
}

std::optional<Vec2> drop_shared_borders(Arrangement& all) {
  DisjointSets groups = connected_groups(all);
  const EdgeStars stars(all);
  // A whole group may be drawn several times over.
  std::vector<std::size_t> copies(all.nodes.size());
  for (const Edge& edge : all.edges) {
    std::size_t& count = copies[groups.find(edge.from)];
    count = std::gcd(count, edge.uses.size());
  }
  const auto is_odd = [&](const Edge& edge) { return edge.uses.size() / copies[groups.find(edge.from)] % 2 == 1; };
  std::vector<bool> branches(all.nodes.size());
  std::vector<bool> stays_broken(all.nodes.size());
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    const std::span<const std::size_t> fan = stars.at(node);
    if (fan.size() % 2 == 1) branches[groups.find(node)] = true;
    if (std::count_if(fan.begin(), fan.end(), [&](std::size_t half) { return is_odd(all.edges[half / 2]); }) % 2 == 1) {
      stays_broken[groups.find(node)] = true;
    }
  }
  const auto is_border = [&](const Edge& edge) {
    const std::size_t group = groups.find(edge.from);
    return branches[group] && !stays_broken[group] && !is_odd(edge);
  };
  if (std::ranges::none_of(all.edges, is_border)) return std::nullopt;
  const std::optional<Vec2> overlap = border_outside_its_loops(all, groups, is_border);
  std::erase_if(all.edges, is_border);
  return overlap;
}

}  // namespace guldin
