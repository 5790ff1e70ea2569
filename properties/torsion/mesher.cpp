#include "properties/torsion/mesher.hpp"

namespace guldin {
namespace {

constexpr double kGrowth = 1.5;     // of the size, for each unit of distance
constexpr double kStretch = 2;      // an edge may be this many times the size at its finer end
constexpr double kSmallest = 1e-8;  // of the domain's size
constexpr int kMostRounds = 100;

Vec2 circumcentre(Vec2 a, Vec2 b, Vec2 c) {
  const Vec2 u = b - a;
  const Vec2 v = c - a;
  return a + perpendicular(dot(v, v) * u - dot(u, u) * v) / (2 * cross(u, v));
}

}  // namespace

// What one pass over the triangles has decided.
struct Mesher::Round {
  std::vector<std::size_t> seen_from;  // by triangle: the last one whose circumcentre will destroy it
  std::vector<std::size_t> subsegments;
  std::vector<Vec2> points;
};

Mesher::Mesher(const Domain& domain, double tolerance)
    : domain_(domain), tolerance_(tolerance), subsegments_(domain, 0.1 * tolerance * domain.thickness) {}

bool Mesher::build(std::size_t most_triangles) {
  if (subsegments_.all().size() > most_triangles) return false;
  if (sizes_.empty()) {
    if (!triangulate_material()) return false;
    size_features();
  }
  for (int round = 0; round < kMostRounds; ++round) {
    spread_sizes();
    if (!divide_long_subsegments() && !refine_triangles()) return true;
    if (subsegments_.points().size() > most_triangles || !triangulate_material()) return false;
    if (triangles_.size() > most_triangles) return false;
  }
  return false;
}

void Mesher::shrink(std::size_t index) {
  const Triangle& triangle = triangles_[index];
  double longest = 0;
  for (int k = 0; k < 3; ++k) longest = std::max(longest, norm(corner(triangle, k + 1) - corner(triangle, k)));
  const auto is_singular = [&](std::size_t point) {
    return point < domain_.vertices.size() && domain_.vertices[point].exponent < 0.9;
  };
  // Next to a singular corner, the error comes from the corner itself.
  const bool singular = std::any_of(triangle.corner.begin(), triangle.corner.end(), is_singular);
  for (const std::size_t point : triangle.corner) {
    if (singular && !is_singular(point)) continue;
    sizes_[point] = std::min(sizes_[point], (singular ? 0.15 : 0.6) * longest / kStretch);
  }
}

bool Mesher::triangulate_material() {
  std::vector<std::array<std::size_t, 2>> ends;
  ends.reserve(subsegments_.all().size());
  for (const Subsegment& subsegment : subsegments_.all()) ends.push_back({subsegment.from, subsegment.to});
  const std::optional<std::vector<Triangle>> hull = triangulate(subsegments_.points(), ends);
  if (!hull) return false;

  // The zones are assigned by a flood fill from the subsegments.
  std::vector<std::size_t> number(hull->size(), kNoIndex);
  triangles_.clear();
  zones_.clear();
  const auto take = [&](std::size_t index, std::size_t zone) {
    if (number[index] != kNoIndex) return;
    number[index] = triangles_.size();
    triangles_.push_back((*hull)[index]);
    zones_.push_back(zone);
  };
  const auto zone_at = [&](const Triangle& triangle, int k) {
    const Subsegment& subsegment = subsegments_.all()[triangle.constraint[k]];
    return subsegment.from == triangle.corner[k] ? subsegment.side->left : subsegment.side->right;
  };
  for (std::size_t index = 0; index < hull->size(); ++index) {
    for (int k = 0; k < 3; ++k) {
      if ((*hull)[index].constraint[k] == kNoIndex) continue;
      if (const std::size_t zone = zone_at((*hull)[index], k); zone != kNoIndex) take(index, zone);
    }
  }
  for (std::size_t i = 0; i < triangles_.size(); ++i) {
    const Triangle triangle = triangles_[i];
    for (int k = 0; k < 3; ++k) {
      const bool constrained = triangle.constraint[k] != kNoIndex;
      if (constrained ? zone_at(triangle, k) != zones_[i] : triangle.neighbour[k] == kNoIndex) return false;
      if (!constrained) take(triangle.neighbour[k], zones_[i]);
    }
  }
  for (Triangle& triangle : triangles_) {
    for (std::size_t& neighbour : triangle.neighbour) neighbour = neighbour == kNoIndex ? kNoIndex : number[neighbour];
  }
  return !triangles_.empty();
}

// The size at a vertex of the domain is its distance to the nearest other feature, or less if the vertex is singular.
void Mesher::size_features() {
  sizes_.assign(subsegments_.points().size(), kInfinity);
  for (const Subsegment& subsegment : subsegments_.all()) {
    for (const std::size_t end : {subsegment.from, subsegment.to})
      sizes_[end] = std::min(sizes_[end], subsegment.chord());
  }
  for (const Triangle& triangle : triangles_) {
    for (int k = 0; k < 3; ++k) {
      if (triangle.corner[k] >= domain_.vertices.size() || subsegments_.is_acute(triangle.corner[k])) continue;
      const Segment opposite = Segment::line(corner(triangle, k + 1), corner(triangle, k + 2));
      const bool constrained = triangle.constraint[(k + 1) % 3] != kNoIndex;
      for (const double t : {0.0, 1.0, constrained ? opposite.project(corner(triangle, k), 0) : 0}) {
        sizes_[triangle.corner[k]] =
            std::min(sizes_[triangle.corner[k]], norm(opposite.point(t) - corner(triangle, k)));
      }
    }
  }
  // The error at a corner is proportional to the square of the singularity's strength, and to the triangles' size to
  // the power of twice its exponent.
  for (std::size_t i = 0; i < domain_.vertices.size(); ++i) {
    const double exponent = domain_.vertices[i].exponent;
    if (exponent >= 1) continue;
    const double scale = std::pow(6 * tolerance_ / ((1 - exponent) * (1 - exponent)), 0.5 / exponent);
    sizes_[i] = std::min(sizes_[i], std::max(sizes_[i], domain_.thickness / 4) * scale);
  }
}

void Mesher::spread_sizes() {
  sizes_.resize(subsegments_.points().size(), kInfinity);
  for (bool changed = true; changed;) {
    changed = false;
    for (const Triangle& triangle : triangles_) {
      for (int k = 0; k < 3; ++k) {
        double& a = sizes_[triangle.corner[k]];
        double& b = sizes_[triangle.corner[(k + 1) % 3]];
        const double limit = std::min(a, b) + kGrowth * norm(corner(triangle, k + 1) - corner(triangle, k));
        changed = changed || std::max(a, b) > 1.05 * limit;
        a = std::min(a, limit);
        b = std::min(b, limit);
      }
    }
  }
}

double Mesher::allowed_length(std::size_t from, std::size_t to) const {
  return kStretch * std::max(std::min(sizes_[from], sizes_[to]), kSmallest * domain_.size);
}

// Sizes are known along a subsegment, so it is divided to the end without a triangulation in between.
bool Mesher::divide_long_subsegments() {
  const std::size_t before = subsegments_.all().size();
  for (std::size_t i = 0; i < subsegments_.all().size(); ++i) {
    while (true) {
      const Subsegment& subsegment = subsegments_.all()[i];
      const double excess = subsegment.chord() / allowed_length(subsegment.from, subsegment.to);
      if (excess <= 1.001) break;
      const std::size_t first_new = subsegments_.all().size();
      const double lopsided = (sizes_[subsegment.to] - sizes_[subsegment.from]) / (kGrowth * subsegment.chord());
      subsegments_.split(i, lopsided > 0.7 && excess > 2 ? 0.35 : (lopsided < -0.7 && excess > 2 ? 0.65 : 0.5));
      // A new point is the start of a new subsegment, and the end of the one that was split.
      sizes_.resize(subsegments_.points().size(), kInfinity);
      for (std::size_t k = first_new; k < subsegments_.all().size(); ++k) {
        const Subsegment& added = subsegments_.all()[k];
        sizes_[added.from] = sizes_[added.to] + kGrowth * added.chord();
      }
      const Subsegment& kept = subsegments_.all()[i];
      sizes_[kept.to] = std::min(sizes_[kept.to], sizes_[kept.from] + kGrowth * kept.chord());
    }
  }
  return subsegments_.all().size() > before;
}

// A curved edge must not close a corner of its triangle, nor open it flat.
void Mesher::flatten_curved_edges(std::size_t index, Round& round) const {
  const Triangle& triangle = triangles_[index];
  const auto inward_lean = [&](int k, int end) {
    if (triangle.constraint[k] == kNoIndex) return 0.0;
    const Subsegment& subsegment = subsegments_.all()[triangle.constraint[k]];
    return subsegment.from == triangle.corner[k] ? subsegment.lean(end) : -subsegment.lean(1 - end);
  };
  for (int k = 0; k < 3; ++k) {
    const int before = (k + 2) % 3;
    const double leaving = inward_lean(k, 0);
    const double arriving = inward_lean(before, 1);
    if (leaving == 0 && arriving == 0) continue;
    const bool between_subsegments = triangle.constraint[k] != kNoIndex && triangle.constraint[before] != kNoIndex;
    const double angle =
        angle_between(corner(triangle, k + 1) - corner(triangle, k), corner(triangle, before) - corner(triangle, k));
    const double curved = angle - leaving - arriving;
    if (between_subsegments && subsegments_.is_acute(triangle.corner[k]) && curved < kPi / 2) continue;
    if (curved < 0.4 * angle) {
      round.subsegments.push_back(triangle.constraint[leaving > arriving ? k : before]);
      return;
    }
    if (kPi - curved < 0.4 * (kPi - angle)) {
      if (between_subsegments) aim_at_circumcentre(index, round);
      if (!between_subsegments) round.subsegments.push_back(triangle.constraint[leaving < arriving ? k : before]);
      return;
    }
  }
}

// Ruppert's rule: the circumcentre is added, unless it lies beyond or close to a subsegment, which is then split
// instead.
void Mesher::aim_at_circumcentre(std::size_t index, Round& round) const {
  const auto centre_of = [&](const Triangle& t) { return circumcentre(corner(t, 0), corner(t, 1), corner(t, 2)); };
  const Vec2 target = centre_of(triangles_[index]);
  std::vector<std::size_t> cavity{index};
  round.seen_from[index] = index;
  std::size_t in_the_way = kNoIndex;
  double longest = 0;
  for (std::size_t i = 0; i < cavity.size(); ++i) {
    const Triangle& triangle = triangles_[cavity[i]];
    for (int k = 0; k < 3; ++k) {
      const Vec2 from = corner(triangle, k) - target;
      const Vec2 to = corner(triangle, k + 1) - target;
      const bool beyond = cross(from, to) <= 0;
      if (triangle.constraint[k] != kNoIndex) {
        if ((beyond || dot(from, to) < -0.2 * norm(from) * norm(to)) && norm(to - from) > longest) {
          longest = norm(to - from);
          in_the_way = triangle.constraint[k];
        }
      } else if (const std::size_t next = triangle.neighbour[k]; round.seen_from[next] != index) {
        const Vec2 centre = centre_of(triangles_[next]);
        if (!beyond && norm(target - centre) >= norm(corner(triangles_[next], 0) - centre)) continue;
        round.seen_from[next] = index;
        cavity.push_back(next);
      }
    }
  }
  if (in_the_way != kNoIndex) {
    round.subsegments.push_back(in_the_way);
  } else {
    round.points.push_back(target);
  }
}

bool Mesher::refine_triangles() {
  Round round{std::vector<std::size_t>(triangles_.size(), kNoIndex), {}, {}};
  std::vector<std::pair<double, std::size_t>> too_long;
  for (std::size_t index = 0; index < triangles_.size(); ++index) {
    const Triangle& triangle = triangles_[index];
    double longest = 0;
    for (int k = 0; k < 3; ++k) {
      const double length = norm(corner(triangle, k + 1) - corner(triangle, k));
      const double allowed = allowed_length(triangle.corner[k], triangle.corner[(k + 1) % 3]);
      if (length > 1.25 * allowed) longest = std::max(longest, length);
    }
    if (longest > 0) too_long.emplace_back(-longest, index);
  }
  std::sort(too_long.begin(), too_long.end());
  for (const auto& [length, index] : too_long) {
    if (round.seen_from[index] == kNoIndex) aim_at_circumcentre(index, round);
  }
  for (std::size_t index = 0; index < triangles_.size(); ++index) {
    if (round.seen_from[index] == kNoIndex) flatten_curved_edges(index, round);
  }

  // Subsegments at an acute point are split together, so some may be shorter by the time their turn comes.
  std::vector<std::pair<std::size_t, double>> splits;
  for (const std::size_t subsegment : round.subsegments)
    splits.emplace_back(subsegment, subsegments_.all()[subsegment].chord());
  for (const auto& [subsegment, chord] : splits) {
    if (subsegments_.all()[subsegment].chord() == chord) subsegments_.split(subsegment);
  }
  for (const Vec2 point : round.points) subsegments_.add_point(point);
  return !round.subsegments.empty() || !round.points.empty();
}

}  // namespace guldin
