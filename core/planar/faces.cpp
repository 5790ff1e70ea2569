#include "core/planar/faces.hpp"

#include <optional>

#include "core/numerics/disjoint_sets.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/planar/intersection.hpp"
#include "core/planar/proximity.hpp"

namespace guldin {
namespace {

using Edge = Arrangement::Edge;

constexpr std::size_t kNone = -1;

// The signed area that a half-edge sweeps as seen from `origin`.
double swept_area(const Arrangement& all, std::size_t half, Vec2 origin) {
  const Edge& edge = all.edges[half / 2];
  double twice = cross(all.nodes[edge.from] - origin, all.nodes[edge.to] - origin);
  if (edge.source->kind() != Segment::Kind::line) {
    const Vec2 start = edge.source->point(edge.t0);
    for (const QuadraturePoint& q : gauss_rule(12)) {
      const double t = edge.t0 + q.at * (edge.t1 - edge.t0);
      twice += q.weight * (edge.t1 - edge.t0) * cross(edge.source->point(t) - start, edge.source->derivative(t));
    }
  }
  return half % 2 == 0 ? twice / 2 : -twice / 2;
}

// Casts a ray from a point toward greater x, to find the nearest edge.
class Lookout {
 public:
  explicit Lookout(const Arrangement& all) : all_(all), tree_(capsules_of(all)) {
    for (const Vec2 node : all.nodes) box_.add(node);
  }

  // The half-edge that has the point on its left, if the ray meets any. `skip` says which edges to ignore.
  template <class Skip>
  std::optional<std::size_t> facing(Vec2 point, double first_reach, const Skip& skip) {
    Sight sight;
    const double span = norm(box_.size());
    // A ray that meets a node or grazes an edge does not show the side, so another direction is tried.
    for (int attempt = 0; attempt < 16 && !sight.clear; ++attempt) {
      const Vec2 direction = Affine2::turn(std::remainder(0.5817 + 1.4833 * attempt, 2.4)).x;
      for (double reach = std::max(first_reach, 1e-9 * span);; reach *= 4) {
        sight = look(Segment::line(point, point + reach * direction), skip);
        if (sight.half || !(reach < span)) break;
      }
    }
    return sight.half;
  }

 private:
  struct Sight {
    std::optional<std::size_t> half;
    bool clear = false;
  };

  static std::vector<Capsule> capsules_of(const Arrangement& all) {
    std::vector<Capsule> capsules;
    capsules.reserve(all.edges.size());
    for (const Edge& edge : all.edges) capsules.push_back(capsule_of(edge.curve(), 4 * all.tolerance));
    return capsules;
  }

  template <class Skip>
  Sight look(const Segment& ray, const Skip& skip) {
    tree_.find({ray.start(), ray.end(), 0}, near_);
    Sight sight{std::nullopt, true};
    double nearest = kInfinity;
    for (const std::size_t e : near_) {
      if (skip(all_.edges[e])) continue;
      const Segment curve = all_.edges[e].curve();
      for (const Intersection& intersection : intersections_of(curve, ray, 4 * all_.tolerance)) {
        if (intersection.second >= nearest) continue;
        nearest = intersection.second;
        const double side = cross(unit(ray.derivative(0)), unit(curve.derivative(intersection.first)));
        sight = {side > 0 ? 2 * e : 2 * e + 1,
                 intersection.first > 0 && intersection.first < 1 && std::abs(side) > 0.01};
      }
    }
    return sight;
  }

  const Arrangement& all_;
  CapsuleTree tree_;
  Box2 box_;
  std::vector<std::size_t> near_;
};

// Half-edges in a row that make one segment.
class Run {
 public:
  Run(const Arrangement& all, std::size_t half) : all_(&all), first_(half), last_(half) {}

  // Whether `half` goes on along the same curve, or along the same straight line.
  [[nodiscard]] bool leads_into(std::size_t half) const {
    const Edge& before = all_->edges[last_ / 2];
    const Edge& after = all_->edges[half / 2];
    if (before.source->kind() != Segment::Kind::line || after.source->kind() != Segment::Kind::line) {
      return before.source == after.source && last_ % 2 == half % 2 && parameter(last_ ^ 1) == parameter(half);
    }
    const Vec2 start = all_->nodes[all_->tail(first_)];
    const Vec2 corner = all_->nodes[all_->tail(half)];
    const Vec2 end = all_->nodes[all_->head(half)];
    return dot(corner - start, end - corner) > 0 &&
           std::abs(cross(corner - start, end - start)) <= round_off(corner) * norm(end - start);
  }
  void extend(std::size_t half) { last_ = half; }

  void append_to(Loop& loop) const {
    const Vec2 start = all_->nodes[all_->tail(first_)];
    const Vec2 end = all_->nodes[all_->head(last_)];
    const Segment& source = *all_->edges[first_ / 2].source;
    if (source.kind() == Segment::Kind::line) return loop.push_back(Segment::line(start, end));
    const double from = parameter(first_);
    const double to = parameter(last_ ^ 1);
    const Segment curve = from < to ? source.piece(from, to) : source.piece(to, from).reversed();
    if (norm(curve.start() - start) + norm(curve.end() - end) <= round_off(start) + round_off(curve.point(0.5))) {
      loop.push_back(curve);
    } else if (curve.kind() == Segment::Kind::arc && curve.arc().sweep > 1.5 * kPi) {
      loop.push_back(curve.piece(0, 0.5).with_ends(start, curve.point(0.5)));
      loop.push_back(curve.piece(0.5, 1).with_ends(curve.point(0.5), end));
    } else {
      loop.push_back(curve.with_ends(start, end));
    }
  }

 private:
  static double round_off(Vec2 p) { return 4e-15 * norm(p); }
  // The parameter of the source curve at the half-edge's tail.
  [[nodiscard]] double parameter(std::size_t half) const {
    return half % 2 == 0 ? all_->edges[half / 2].t0 : all_->edges[half / 2].t1;
  }

  const Arrangement* all_;
  std::size_t first_;
  std::size_t last_;
};

template <class IsJunction>
Loop loop_along(const Arrangement& all, std::vector<std::size_t>& halves, const IsJunction& is_junction) {
  const auto goes_on = [&](const Run& run, std::size_t half) {
    return run.leads_into(half) && !is_junction(all.tail(half));
  };
  std::size_t corner = 0;
  while (corner + 1 < halves.size() &&
         goes_on(Run(all, corner == 0 ? halves.back() : halves[corner - 1]), halves[corner])) {
    ++corner;
  }
  std::rotate(halves.begin(), halves.begin() + static_cast<std::ptrdiff_t>(corner), halves.end());
  Loop loop;
  Run run(all, halves.front());
  for (const std::size_t half : std::span(halves).subspan(1)) {
    if (goes_on(run, half)) {
      run.extend(half);
    } else {
      run.append_to(loop);
      run = Run(all, half);
    }
  }
  run.append_to(loop);
  return loop;
}

}  // namespace

Faces::Faces(const Arrangement& arrangement)
    : all_(arrangement), stars_(arrangement), next_(2 * arrangement.edges.size()), face_(next_.size(), kNone) {
  stars_.sort(all_);
  for (std::size_t node = 0; node < all_.nodes.size(); ++node) {
    const std::span<const std::size_t> fan = stars_.at(node);
    for (std::size_t i = 0; i < fan.size(); ++i) next_[fan[(i + 1) % fan.size()] ^ 1] = fan[i];
  }
  // At first each cycle is a face of its own; cycle 0 is the empty one of the unbounded face.
  std::vector<double> cycle_areas{0};
  for (std::size_t first = 0; first < next_.size(); ++first) {
    if (face_[first] != kNone) continue;
    double area = 0;
    for (std::size_t half = first; face_[half] == kNone; half = next_[half]) {
      face_[half] = cycle_areas.size();
      area += swept_area(all_, half, all_.nodes[all_.tail(first)]);
    }
    cycle_areas.push_back(area);
  }
  nest(cycle_areas);
}

// The outer cycle of each connected group of edges belongs to the face that is seen from the group's rightmost node.
void Faces::nest(const std::vector<double>& cycle_areas) {
  DisjointSets groups(all_.nodes.size());
  for (const Edge& edge : all_.edges) groups.join(edge.from, edge.to);
  struct Group {
    std::size_t leader;
    std::size_t outer_cycle;
    Vec2 rightmost;
    double size;
  };
  std::vector<Group> found;
  std::vector<std::size_t> index_of(all_.nodes.size(), kNone);
  for (std::size_t half = 0; half < next_.size(); ++half) {
    const std::size_t leader = groups.find(all_.tail(half));
    const Vec2 node = all_.nodes[all_.tail(half)];
    if (index_of[leader] == kNone) {
      index_of[leader] = found.size();
      found.push_back({leader, face_[half], node, all_.chord(all_.edges[half / 2])});
    }
    Group& group = found[index_of[leader]];
    if (cycle_areas[face_[half]] < cycle_areas[group.outer_cycle]) group.outer_cycle = face_[half];
    if (node.x > group.rightmost.x) group.rightmost = node;
  }

  DisjointSets faces(cycle_areas.size());
  std::optional<Lookout> lookout;
  if (found.size() > 1) lookout.emplace(all_);
  for (const Group& group : found) {
    const auto own = [&](const Edge& edge) { return groups.find(edge.from) == group.leader; };
    const std::optional<std::size_t> seen = lookout ? lookout->facing(group.rightmost, group.size, own) : std::nullopt;
    faces.join(group.outer_cycle, seen ? face_[*seen] : 0);
  }
  std::vector<std::size_t> number(cycle_areas.size());
  for (std::size_t cycle = 0; cycle < cycle_areas.size(); ++cycle) {
    const std::size_t leader = faces.find(cycle);
    number[cycle] = leader == cycle ? areas_.size() : number[leader];
    if (leader == cycle) areas_.push_back(0);
    areas_[number[cycle]] += cycle_areas[cycle];
  }
  for (std::size_t& face : face_) face = number[face];
}

std::vector<std::size_t> Faces::spanning_tree() const {
  std::vector<std::vector<std::size_t>> exits(count());
  for (std::size_t half = 0; half < next_.size(); ++half) {
    std::vector<std::size_t>& list = exits[face_[half ^ 1]];
    if (list.empty() || face_[list.back()] != face_[half]) list.push_back(half);
  }
  std::vector<bool> reached(count());
  reached[0] = true;
  std::vector<std::size_t> ways;
  for (std::size_t i = 0; i <= ways.size(); ++i) {
    for (const std::size_t half : exits[i == 0 ? 0 : face_[ways[i - 1]]]) {
      if (!reached[face_[half]]) ways.push_back(half);
      reached[face_[half]] = true;
    }
  }
  return ways;
}

std::vector<Loop> Faces::boundary(const std::vector<std::size_t>& labels, std::size_t label) const {
  const auto divides = [&](std::size_t half) { return labels[face_[half]] != labels[face_[half ^ 1]]; };
  const auto is_junction = [&](std::size_t node) {
    return std::count_if(stars_.at(node).begin(), stars_.at(node).end(), divides) > 2;
  };
  std::vector<Loop> loops;
  std::vector<bool> taken(next_.size());
  std::vector<std::size_t> halves;
  for (std::size_t first = 0; first < next_.size(); ++first) {
    if (taken[first] || labels[face_[first]] != label || !divides(first)) continue;
    halves.clear();
    for (std::size_t half = first; !taken[half];) {
      taken[half] = true;
      halves.push_back(half);
      half = next_[half];
      while (!divides(half)) half = next_[half ^ 1];
    }
    loops.push_back(loop_along(all_, halves, is_junction));
  }
  return loops;
}

}  // namespace guldin
