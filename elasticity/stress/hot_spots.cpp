#include "elasticity/stress/hot_spots.hpp"

#include <algorithm>
#include <numeric>

#include "core/numerics/disjoint_sets.hpp"
#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

// Of t.
constexpr double kSpacing = 0.2;
constexpr double kClearance = 0.3;  // that a hot spot's two points keep from every singular edge
// Of an edge of the mesh: how far the stations at its ends are set in, and where the first thickness is taken.
constexpr double kInset = 0.01;

// Right at the edge a chord may slip into what the wall stands on, so it is taken again a little further out. Where
// the wall is a wedge that starts at the edge, it is measured further and further out.
double thickness_beside(const OuterSurface& surface, const SurfacePlace& place, const Vec3& direction,
                        const Vec3& tangent, Index other_face, double first_step) {
  double thickness = 0;
  double step = first_step;
  for (int i = 0; i < 8; ++i) {
    const OuterSurface::Walk walk = surface.walk(place, direction, step);
    const auto [found, below] = surface.thickness(walk.end, tangent);
    if (found == kInfinity) break;
    thickness = std::max(thickness, found);
    if (below != other_face && i == 0 && found > 15 * step) {
      const OuterSurface::Walk further = surface.walk(place, direction, found / 15);
      if (further.length > 0.9 * found / 15) return std::min(found, surface.thickness(further.end, tangent).first);
    }
    if (below != other_face || walk.length < 0.9 * step || found < 1.5 * step) break;
    step = found;
  }
  return thickness > 0 ? thickness : first_step / kInset;
}

}  // namespace

Vec3 HotSpots::Station::offset_of(const Vec3& point) const {
  return point - at - std::clamp(dot(point - at, tangent), -half_length, half_length) * tangent;
}

HotSpots::HotSpots(const CurvedMesh& mesh, const TrueShape& shape, const Problem& problem,
                   std::span<const OuterEdge> all_edges, SingularEdges singular,
                   const std::function<const OuterSurface&(Index)>& surface_of)
    : singular_(std::move(singular)) {
  std::vector<OuterEdge> edges;
  std::ranges::copy_if(all_edges, std::back_inserter(edges),
                       [&](const OuterEdge& edge) { return singular_.contains(edge.true_edge); });
  find_places(edges);
  const auto is_held = [&](Index face) {
    return std::ranges::any_of(problem.holds,
                               [&](const Hold& hold) { return std::ranges::binary_search(hold.region.faces, face); });
  };
  std::map<Index, const OuterSurface*> surfaces;
  for (const OuterEdge& edge : edges) {
    const Index body = problem.cells[edge.flanks[0].cell].body;
    surfaces[body] = &surface_of(body);
  }
  const auto station_at = [&](const OuterEdge& edge, double share, double half_length) {
    const double length = norm(mesh.coefficients[edge.vertices[0]] - mesh.coefficients[edge.vertices[1]]);
    Station station{
        {}, {}, half_length * length, problem.cells[edge.flanks[0].cell].body, place_of_.at(edge.true_edge)};
    for (const int side : {0, 1}) {
      const OuterEdge::Flank flank = flank_at(mesh, edge.flanks[side], share, &station.tangent);
      station.at = flank.place.at;
      Station::Flank& own = station.flanks[side] = {flank.place, flank.direction};
      own.is_held = is_held(flank.place.face) && !is_held(edge.flanks[1 - side].place.face);
      if (own.is_held) continue;
      own.thickness = thickness_beside(*surfaces.at(station.body), flank.place, flank.direction, station.tangent,
                                       edge.flanks[1 - side].place.face, kInset * length);
    }
    return std::pair(station, length);
  };
  std::vector<std::vector<Station>> by_edge(edges.size());
  parallel_for(edges.size(), 4, [&](std::size_t i) {
    const auto [middle, length] = station_at(edges[i], 0.5, 0);
    const auto& [a, b] = middle.flanks;
    const double thickness = a.is_held ? b.thickness : (b.is_held ? a.thickness : std::min(a.thickness, b.thickness));
    const int least = shape.is_straight(edges[i].true_edge) ? 2 : 4;
    const auto count = static_cast<int>(std::clamp<double>(std::ceil(length / (kSpacing * thickness)), least, 10));
    for (int k = 0; k <= count; ++k)
      by_edge[i].push_back(station_at(edges[i], std::clamp(1.0 * k / count, kInset, 1 - kInset), 0.5 / count).first);
  });
  for (const std::vector<Station>& some : by_edge) stations_.insert(stations_.end(), some.begin(), some.end());
  for (const InnerPoint& point : inner_points(mesh, edges)) {
    if (is_held(point.flanks[0].place.face)) continue;
    const Index body = problem.cells[point.flanks[0].cell].body;
    const OuterSurface& surface = *(surfaces[body] = &surface_of(body));
    const Vec3& tip = mesh.coefficients[point.vertex];
    for (const OuterEdge::Flank& flank : point.flanks) {
      const Vec3 across = unit(cross(flank.place.normal, flank.direction));
      Station::Flank own{flank.place, flank.direction};
      own.thickness =
          thickness_beside(surface, flank.place, flank.direction, across, kNone, norm(flank.place.at - tip));
      stations_.push_back({tip, across, 0, body, static_cast<Index>(places_.size()), {own, own}});
    }
    points_.push_back(point.vertex);
    places_.push_back({SingularCause::inner_point, {}});
  }
  if (stations_.empty()) return;

  const BoxTree tree = tree_of_stations(0);
  parallel_for(stations_.size(), 16, [&](std::size_t i) {
    for (Station::Flank& flank : stations_[i].flanks) {
      if (!flank.is_held) measure(stations_[i], flank, *surfaces.at(stations_[i].body), tree);
    }
  });
  choose_hot_spots(shape, tree);
  zones_ = tree_of_stations(kNearShare);
}

void HotSpots::find_places(std::span<const OuterEdge> edges) {
  DisjointSets joined(edges.size());
  std::map<std::pair<Index, SingularCause>, std::size_t> at_vertex;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (const Index vertex : edges[i].vertices)
      joined.join(i, at_vertex.try_emplace({vertex, singular_.at(edges[i].true_edge)}, i).first->second);
  }
  std::map<std::size_t, Index> numbers;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [number, is_new] = numbers.try_emplace(joined.find(i), places_.size());
    if (is_new) places_.push_back({singular_.at(edges[i].true_edge), {}});
    if (place_of_.try_emplace(edges[i].true_edge, number->second).second)
      places_[number->second].edges.push_back(edges[i].true_edge);
  }
}

BoxTree HotSpots::tree_of_stations(double share_of_thickness) const {
  std::vector<Box3> boxes;
  for (const Station& station : stations_) {
    const Vec3 half = station.half_length * station.tangent;
    boxes.push_back(box_round(std::array{station.at - half, station.at + half},
                              share_of_thickness * std::max(station.flanks[0].thickness, station.flanks[1].thickness)));
  }
  return BoxTree(boxes);
}

double HotSpots::distance_to_edges(const Vec3& point, Index body, double reach, const BoxTree& tree) const {
  thread_local std::vector<Index> near;
  tree.find(box_round(std::array{point}, reach), near);
  for (const Index i : near) {
    if (stations_[i].body == body) reach = std::min(reach, norm(stations_[i].offset_of(point)));
  }
  return reach;
}

// t is no more than the surface is long, and shrinks until both points are clear of the other singular edges.
void HotSpots::measure(Station& station, Station::Flank& flank, const OuterSurface& surface,
                       const BoxTree& tree) const {
  constexpr double kShrink = 0.7;
  double& t = flank.thickness;
  for (int round = 0; round < 8; ++round, t *= kShrink) {
    const OuterSurface::Walk whole = surface.walk(flank.place, flank.direction, t);
    if (whole.length < 0.99 * t) t = std::max(whole.length, 1e-3 * t);
    flank.points = {surface.walk(flank.place, flank.direction, kNearShare * t).end.at, whole.end.at};
    const auto is_clear = [&](const Vec3& point) {
      return distance_to_edges(point, station.body, kClearance * t, tree) >= kClearance * t;
    };
    if (std::ranges::all_of(flank.points, is_clear)) return;
  }
}

// Toward a corner t may fall to nothing, and the hot-spot stress would rise without limit. So a station that lies
// within half of a much greater t on the same face takes over that station's hot spot.
void HotSpots::choose_hot_spots(const TrueShape& shape, const BoxTree& tree) {
  std::vector<Index> order(2 * stations_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto flank_of = [&](Index i) -> Station::Flank& { return stations_[i / 2].flanks[i % 2]; };
  std::ranges::stable_sort(order, std::greater(), [&](Index i) { return flank_of(i).thickness; });
  std::vector<double> taken_from(order.size(), kInfinity);  // the distance to the hot spot that it has taken over
  std::vector<Index> near;
  for (const Index i : order) {
    const Station& station = stations_[i / 2];
    Station::Flank& flank = flank_of(i);
    if (flank.is_held || flank.hot_spot != kNone) continue;
    flank.hot_spot = static_cast<Index>(hot_spots_.size());
    taken_from[i] = 0;
    hot_spots_.push_back({station.at, station.body, flank.place.face, station.place, flank.thickness, flank.points});
    tree.find(box_round(std::array{station.at}, flank.thickness / 2), near);
    for (const Index j : near) {
      const double distance = norm(stations_[j].offset_of(station.at));
      for (const Index k : {2 * j, 2 * j + 1}) {
        Station::Flank& other = flank_of(k);
        if (other.is_held || distance > flank.thickness / 2 || distance >= taken_from[k] ||
            other.place.face != flank.place.face || 1.3 * other.thickness > flank.thickness) {
          continue;
        }
        other.hot_spot = flank.hot_spot;
        taken_from[k] = distance;
      }
    }
  }
  for (Station& station : stations_) {
    for (const int side : {0, 1}) {
      Station::Flank& flank = station.flanks[side];
      if (flank.is_held) flank.hot_spot = station.flanks[1 - side].hot_spot;
      flank.thickness = hot_spots_[flank.hot_spot].thickness;
    }
  }
  // The flat triangles lie a little off a curved face.
  parallel_for(hot_spots_.size(), 64, [&](std::size_t i) {
    HotSpot& spot = hot_spots_[i];
    for (Vec3& point : spot.points) {
      const Vec3 on_face = shape.is_flat(spot.face) ? point : shape.on_face(spot.face, point);
      if (norm(on_face - point) < 0.01 * spot.thickness) point = on_face;
    }
  });
}

HotSpots::Zone HotSpots::zone_at(const Vec3& point, Index body) const {
  Zone zone;
  if (!zones_) return zone;
  thread_local std::vector<Index> near;
  zones_->find({point, point}, near);
  double nearest = kInfinity;
  for (const Index i : near) {
    const Station& station = stations_[i];
    const Vec3 offset = station.offset_of(point);
    const double square = dot(offset, offset);
    if (station.body != body || square >= nearest) continue;
    // Each of the two faces has the zone on its own side, so a thick block's does not hide a thin wall on it.
    const auto& [a, b] = station.flanks;
    const Station::Flank& flank = dot(offset, a.direction) > dot(offset, b.direction) ? a : b;
    if (square >= std::pow(kNearShare * flank.thickness, 2)) continue;
    nearest = square;
    zone = {flank.hot_spot, std::sqrt(square) / flank.thickness};
  }
  return zone;
}

std::vector<Index> HotSpots::between(const Vec3& direction, double low, double high) const {
  std::vector<Index> found;
  for (const Station& station : stations_) {
    const double level = dot(station.at, direction);
    const double beyond = std::clamp(level, low, high) - level;
    const double distance = std::abs(beyond) - station.half_length * std::abs(dot(station.tangent, direction));
    for (const int side : {0, 1}) {
      const Station::Flank& flank = station.flanks[side];
      const Vec3 toward = flank.direction - station.flanks[1 - side].direction;
      if (distance <= 1e-6 * flank.thickness ||
          (distance < kNearShare * flank.thickness && beyond * dot(direction, toward) > -0.1 * std::abs(beyond))) {
        found.push_back(flank.hot_spot);
      }
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace guldin::elasticity
