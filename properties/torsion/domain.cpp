#include "properties/torsion/domain.hpp"

#include <map>

#include "core/diagnostics.hpp"
#include "core/planar/overlay.hpp"
#include "properties/area_moments.hpp"

namespace guldin {
namespace {

constexpr double kSharpTurn = 0.5 * kPi / 180;  // a slighter inner corner raises no stress that could be measured
constexpr double kKinkTurn = 1e-5;
constexpr std::size_t kFewSegments = 200;

// Douglas and Peucker's thinning of lines first … last − 1. Long runs are split near their middle, to bound the work.
void add_thinned(const Loop& loop, std::size_t first, std::size_t last, double slack, Loop& thinned,
                 double& lost_area) {
  const Segment chord = Segment::line(loop[first].start(), loop[last - 1].end());
  const std::size_t margin = last - first > 64 ? (last - first) / 4 : 0;
  double farthest = 0;
  double farthest_inside = -1;
  std::size_t split = first;
  for (std::size_t i = first + 1; i < last; ++i) {
    const double distance = norm(chord.point(chord.project(loop[i].start(), 0)) - loop[i].start());
    farthest = std::max(farthest, distance);
    if (distance > farthest_inside && i >= first + margin && i <= last - margin) {
      farthest_inside = distance;
      split = i;
    }
  }
  if (farthest <= slack) {
    thinned.push_back(chord);
    lost_area += farthest * rough_length(chord);
    return;
  }
  add_thinned(loop, first, split, slack, thinned, lost_area);
  add_thinned(loop, split, last, slack, thinned, lost_area);
}

Region thinned(const Region& region, double slack) {
  Region result{{}, region.gap};
  double lost_area = 0;
  for (const Loop& loop : region.loops) {
    Loop& kept = result.loops.emplace_back();
    for (std::size_t first = 0, last = 0; first < loop.size(); first = last) {
      while (last < loop.size() && loop[last].kind() == Segment::Kind::line) ++last;
      if (last == first) {
        kept.push_back(loop[last++]);
      } else {
        add_thinned(loop, first, last, loop.size() > kFewSegments ? slack : 0, kept, lost_area);
      }
    }
  }
  result.gap += lost_area / rough_length(region);
  return result;
}

// The angle to the left from one segment into the next. At a cusp its sign follows from how the curves go on.
double turn_between(const Segment& before, const Segment& after) {
  const double turn = angle_between(tangent_of(before, 1), tangent_of(after, 0));
  if (std::abs(turn) < kPi - 1e-4) return turn;
  const double ratio = rough_length(after) / rough_length(before);
  const Vec2 arriving = before.end() - before.point(1 - 0.01 * std::min(1.0, ratio));
  const Vec2 leaving = after.point(0.01 * std::min(1.0, 1 / ratio)) - after.start();
  return std::copysign(turn, cross(arriving, leaving));
}

class DomainBuilder {
 public:
  explicit DomainBuilder(Domain& domain) : domain_(domain) {}

  void add_sides(const Region& region, std::size_t zone) {
    for (const Loop& loop : region.loops) {
      for (std::size_t i = 0; i < loop.size(); ++i) {
        add_side(loop[i], vertex_at(loop[i].start()), vertex_at(loop[(i + 1) % loop.size()].start()), zone);
      }
    }
  }

  // A free corner of the angle α has the exponent π/α.
  void mark_free_corners(const Region& whole) {
    for_each_corner(whole, [&](Domain::Vertex& vertex, double turn, double shorter) {
      vertex.exponent = std::min(vertex.exponent, kPi / (kPi - turn));
      if (turn < -kSharpTurn) {
        vertex.negligible = shorter < 2e-4 * domain_.size && shorter < 0.01 * domain_.thickness && !vertex.sharp;
        make_sharp(vertex);
      } else if (std::abs(turn) > kKinkTurn) {
        vertex.excluded_radius =
            std::max(vertex.excluded_radius, std::min(shorter / 10, domain_.averaging_length() / 2));
      }
    });
  }

  // Where materials meet, stresses stay finite if their border runs straight on, or ends with no wedge over a right
  // angle.
  void mark_borders(const Region& zone) {
    std::vector<int> free_sides(domain_.vertices.size());
    std::vector<int> borders(domain_.vertices.size());
    for (const Domain::Side& side : domain_.sides) {
      for (const std::size_t end : {side.from, side.to}) ++(side.right == kNoIndex ? free_sides : borders)[end];
    }
    for_each_corner(zone, [&](Domain::Vertex& vertex, double turn, double /*shorter*/) {
      const auto index = static_cast<std::size_t>(&vertex - domain_.vertices.data());
      if (borders[index] == 0) return;
      if (free_sides[index] > 0 ? turn < kPi / 2 - kSharpTurn : std::abs(turn) > kSharpTurn) {
        vertex.exponent = std::min(vertex.exponent, 2.0 / 3);
        make_sharp(vertex);
      }
    });
  }

 private:
  void make_sharp(Domain::Vertex& vertex) const {
    vertex.sharp = true;
    vertex.excluded_radius = domain_.averaging_length() / 2;
  }

  template <class Visit>
  void for_each_corner(const Region& region, const Visit& visit) {
    for (const Loop& loop : region.loops) {
      for (std::size_t i = 0; i < loop.size(); ++i) {
        const Segment& before = loop[(i + loop.size() - 1) % loop.size()];
        const std::size_t vertex = vertex_at(loop[i].start());
        visit(domain_.vertices[vertex], turn_between(before, loop[i]),
              std::min(rough_length(before), rough_length(loop[i])));
      }
    }
  }

  // Ends that belong together differ by round-off at most.
  std::size_t vertex_at(Vec2 point) {
    const double reach = 1e-11 * domain_.size;
    const double key = dot(point, {0.8432, 0.5375});
    for (auto known = by_key_.lower_bound(key - reach); known != by_key_.end() && known->first <= key + reach;
         ++known) {
      if (norm(domain_.vertices[known->second].at - point) <= reach) return known->second;
    }
    by_key_.emplace(key, domain_.vertices.size());
    domain_.vertices.push_back({point});
    return domain_.vertices.size() - 1;
  }

  void add_side(const Segment& curve, std::size_t from, std::size_t to, std::size_t zone) {
    for (auto [twin, last] = between_.equal_range({to, from}); twin != last; ++twin) {
      Domain::Side& side = domain_.sides[twin->second];
      if (side.left != zone && norm(side.curve.point(0.5) - curve.point(0.5)) <= 1e-10 * domain_.size) {
        side.right = zone;
        return;
      }
    }
    if (domain_.moduli.size() > 1) between_.emplace(std::pair(from, to), domain_.sides.size());
    domain_.sides.push_back({curve, from, to, zone, kNoIndex});
  }

  Domain& domain_;
  std::multimap<double, std::size_t> by_key_;
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> between_;
};

// Sets the moduli and the origin. If zones differ in Poisson's ratio, their mean is taken for the lateral strain.
void weigh_zones(std::span<const Zone> zones, Vec2 near, Domain& domain) {
  const double reference = 1 + zones.front().poisson.value_or(0);
  AreaMoments stiffness;
  double area = 0;
  double poisson = 0;
  for (const Zone& zone : zones) {
    domain.moduli.push_back({zone.modular_ratio, zone.modular_ratio * reference / (1 + zone.poisson.value_or(0))});
    if (zone.region.loops.empty()) continue;
    const AreaMoments moments = integrate_area(mapped(zone.region, Affine2::move(-near)), 1e-9).moments;
    stiffness = stiffness + zone.modular_ratio * moments;
    area += moments.area;
    poisson += zone.modular_ratio * moments.area * zone.poisson.value_or(0);
  }
  domain.origin = near + stiffness.centroid();
  domain.contraction = poisson / stiffness.area / (2 * reference);
  domain.thickness = 2 * area;
}

}  // namespace

Domain domain_of(const Section& section, double tolerance) {
  const std::vector<Zone> zones = section.zones.empty() ? std::vector{Zone{section.whole}} : section.zones;
  const Box2 box = box_of(section.whole);
  Domain domain;
  domain.size = norm(box.size());
  weigh_zones(zones, box.middle(), domain);
  domain.thickness /= rough_length(section.whole);

  const double slack = 0.01 * std::min(tolerance, 1e-3) * domain.thickness;
  std::vector<Layer> layers;
  for (const Zone& zone : zones) {
    const Region centred = mapped(zone.region, Affine2::move(-domain.origin));
    layers.push_back({zones.size() == 1 ? thinned(centred, slack) : centred, layers.size()});
  }
  const Overlay tidy = overlay(layers, std::max({slack / 10, 1e-10 * domain.size, 1e-14 * norm(domain.origin)}));
  if (tidy.whole.loops.empty()) throw Refusal("not-converged", "the section is too thin to be meshed");
  domain.gap = tidy.whole.gap;

  DomainBuilder builder(domain);
  for (std::size_t zone = 0; zone < zones.size(); ++zone) builder.add_sides(tidy.fills[zone], zone);
  builder.mark_free_corners(tidy.whole);
  if (zones.size() > 1) {
    for (const Region& fill : tidy.fills) builder.mark_borders(fill);
  }
  return domain;
}

}  // namespace guldin
