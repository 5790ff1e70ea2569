#include "analyses/statics/report/marks/structure_lines.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "report/marks/glyphs.hpp"

namespace guldin {
namespace {

using Lines = std::vector<Mark::Polyline>;

constexpr std::size_t kMostCorners = 24;  // of a body in space; with more it is drawn as its box
constexpr double kMargin = 0.009;         // round the points of a body, over the size of the layout

// A plane that holds all the places, if there is one.
std::optional<Frame> plane_through(const std::vector<Vec3>& places, const MarkLayout& layout) {
  const Vec3& first = places.front();
  const Vec3 along = std::ranges::max(places, {}, [&](const Vec3& place) { return norm(place - first); }) - first;
  if (layout.plane() || along == Vec3{}) return Frame{first};
  const auto off_line = [&](const Vec3& place) { return norm(cross(unit(along), place - first)); };
  const Vec3 aside = std::ranges::max(places, {}, off_line);
  const double tolerance = 1e-6 * layout.size();
  const Frame plane =
      frame_about(first, off_line(aside) > tolerance ? unit(cross(along, aside - first)) : layout.across(along));
  const auto is_off = [&](const Vec3& place) { return std::abs(dot(place - first, plane.normal())) > tolerance; };
  return std::ranges::any_of(places, is_off) ? std::nullopt : std::optional(plane);
}

// The faces of their convex hull: the planes through three places that have all others on one side.
Lines hull_faces(const std::vector<Vec3>& places, double size) {
  Lines faces;
  std::set<std::vector<bool>> known;
  const auto try_plane = [&](const Vec3& origin, const Vec3& normal) {
    if (norm(normal) < 1e-9 * size * size) return;
    std::array<bool, 2> beside{};
    std::vector<bool> is_on;
    std::vector<Vec3> corners;
    for (const Vec3& place : places) {
      const double height = dot(place - origin, unit(normal));
      is_on.push_back(std::abs(height) < 1e-6 * size);
      if (is_on.back()) corners.push_back(place);
      if (!is_on.back()) beside.at(height > 0 ? 1 : 0) = true;
    }
    if ((beside[0] && beside[1]) || !known.insert(is_on).second) return;
    faces.push_back(hull_in(frame_about(origin, unit(normal)), corners));
  };
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) try_plane(places[i], cross(places[j] - places[i], places[k] - places[i]));
    }
  }
  return faces;
}

}  // namespace

Lines body_outline(const DrawnStructure& drawn, std::size_t body, const MarkLayout& layout) {
  std::vector<Vec3> places = places_on(drawn.structure(), body);
  for (const LineLoad& line_load : drawn.solution.line_loads) {
    if (drawn.structure().loads[line_load.load].target.body == body)
      places.insert(places.end(), {line_load.ends[0], line_load.ends[1]});
  }
  if (places.empty()) return {};
  if (const std::optional<Frame> plane = plane_through(places, layout)) {
    std::vector<Vec3> padded;
    for (const Vec3& place : places) {
      const Mark::Polyline ring = arc_about(place, plane->normal(), kMargin * layout.size() * plane->x, 2 * kPi, 16);
      padded.insert(padded.end(), ring.begin(), ring.end());
    }
    return {hull_in(*plane, padded)};
  }
  if (places.size() <= kMostCorners) return hull_faces(places, layout.size());
  Box3 box;
  for (const Vec3& place : places) box.add(place);
  return edges_of(box);
}

Mark::Polyline member_line(const Structure& structure, const Member& member, const MarkLayout& layout) {
  const Vec3& from = structure.points[member.points.front()].at;
  const Vec3& to = structure.points[member.points.back()].at;
  if (member.kind != Member::Kind::spring) return {from, to};
  constexpr int kBends = 10;
  const Vec3 aside = std::min(0.4 * layout.symbol_size(), 0.1 * norm(to - from)) * layout.across(to - from);
  Mark::Polyline line{from, from + 0.25 * (to - from)};
  for (int i = 0; i < kBends; ++i) {
    line.push_back(from + (0.25 + (i + 0.5) / (2 * kBends)) * (to - from) + (i % 2 == 0 ? aside : -aside));
  }
  line.insert(line.end(), {from + 0.75 * (to - from), to});
  return line;
}

Lines cross_at(const Vec3& at, const MarkLayout& layout) {
  Lines lines;
  for (int i = 0; i < (layout.plane() ? 2 : 3); ++i) {
    const Vec3 arm = 0.2 * layout.symbol_size() * Mat3::identity()[i];
    lines.push_back({at - arm, at + arm});
  }
  return lines;
}

std::vector<bool> joined_points(const Structure& structure) {
  std::vector<bool> joined(structure.points.size());
  for (const Member& member : structure.members) {
    for (const std::size_t point : member.points) joined[point] = true;
  }
  for (const Body& body : structure.bodies) {
    for (const std::size_t point : body.points) joined[point] = true;
  }
  return joined;
}

}  // namespace guldin
