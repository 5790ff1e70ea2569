// Points, bodies, members and ropes, at rest and as a mechanism moves them.
#include <algorithm>
#include <set>
#include <utility>

#include "analyses/statics/report/figures/sketch.hpp"
#include "analyses/statics/report/marks/model_outlines.hpp"
#include "analyses/statics/report/marks/statics_marks.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

using Lines = std::vector<Mark::Polyline>;

constexpr std::size_t kMostMemberLabels = 40;
constexpr std::size_t kMostCorners = 24;  // of a body in space; with more it is drawn as its box
constexpr double kMargin = 0.009;         // of the size: round the points of a body
constexpr double kSwing = 0.08;           // of the size: of the point that moves most

// A plane that holds all the places, if there is one.
std::optional<Frame> plane_through(const std::vector<Vec3>& places, const Stage& stage) {
  const Vec3& first = places.front();
  const Vec3 along = std::ranges::max(places, {}, [&](const Vec3& place) { return norm(place - first); }) - first;
  if (stage.plane() || along == Vec3{}) return Frame{first};
  const auto off_line = [&](const Vec3& place) { return norm(cross(unit(along), place - first)); };
  const Vec3 aside = std::ranges::max(places, {}, off_line);
  const double tolerance = 1e-6 * stage.size();
  const Frame plane =
      frame_about(first, off_line(aside) > tolerance ? unit(cross(along, aside - first)) : stage.across(along));
  const auto is_off = [&](const Vec3& place) { return std::abs(dot(place - first, plane.normal())) > tolerance; };
  return std::ranges::any_of(places, is_off) ? std::nullopt : std::optional(plane);
}

// The faces of their convex hull: those planes through three of them that have none on one side.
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

// Of a body that is known by its points alone.
Lines figure_of(const Situation& situation, std::size_t body, const Stage& stage) {
  std::vector<Vec3> places = places_on(situation.structure(), body);
  for (const LineLoad& spread : situation.solution.line_loads) {
    if (situation.structure().loads[spread.load].target.body == body)
      places.insert(places.end(), {spread.ends[0], spread.ends[1]});
  }
  if (places.empty()) return {};
  if (const std::optional<Frame> plane = plane_through(places, stage)) {
    std::vector<Vec3> padded;
    for (const Vec3& place : places) {
      const Mark::Polyline ring = arc_about(place, plane->normal(), kMargin * stage.size() * plane->x, 2 * kPi, 16);
      padded.insert(padded.end(), ring.begin(), ring.end());
    }
    return {hull_in(*plane, padded)};
  }
  if (places.size() <= kMostCorners) return hull_faces(places, stage.size());
  Box3 box;
  for (const Vec3& place : places) box.add(place);
  return edges_of(box);
}

Mark::Polyline line_of(const Structure& structure, const Member& member, const Stage& stage) {
  const Vec3& from = structure.points[member.points.front()].at;
  const Vec3& to = structure.points[member.points.back()].at;
  if (member.kind != Member::Kind::spring) return {from, to};
  constexpr int kBends = 10;
  const Vec3 aside = std::min(0.4 * stage.symbol(), 0.1 * norm(to - from)) * stage.across(to - from);
  Mark::Polyline line{from, from + 0.25 * (to - from)};
  for (int i = 0; i < kBends; ++i) {
    line.push_back(from + (0.25 + (i + 0.5) / (2 * kBends)) * (to - from) + (i % 2 == 0 ? aside : -aside));
  }
  line.insert(line.end(), {from + 0.75 * (to - from), to});
  return line;
}

// Hosts draw all lines alike, so a beam gets its weight from faces.
void thicken(const Vec3& from, const Vec3& to, const Stage& stage, Mark& mark) {
  const Vec3 side = std::min(0.0035 * stage.size(), 0.05 * norm(to - from)) * stage.across(to - from);
  if (stage.plane()) return fill(rectangle(0.5 * (from + to), 0.5 * (to - from), side), mark);
  const Vec3 third = cross(unit(to - from), side);
  fill_between(rectangle(from, side, third), rectangle(to, side, third), mark);
}

// Its colour and its label.
std::pair<std::uint32_t, std::string> state_of(const Member& member, const MemberForce& force, bool labelled,
                                               const Stage& stage) {
  if (force.slack) return {tint::kSlack, "slack"};
  if (std::isnan(force.axial)) return {tint::kUnknown, "?"};
  if (force.axial == 0 && member.kind == Member::Kind::beam) return {tint::kBody, ""};
  if (force.axial == 0) return {tint::kIdle, "0"};
  const std::string size = labelled ? stage.amount(std::abs(force.axial), kForce) : "";
  return force.axial > 0 ? std::pair{tint::kTension, size + " T"} : std::pair{tint::kCompression, size + " C"};
}

std::vector<Vec3> places_along(const Vec3& from, const Vec3& to) {
  std::vector<Vec3> places;
  for (const double share : {0.5, 0.35, 0.65, 0.22, 0.78}) places.push_back(from + share * (to - from));
  return places;
}

void mark_members(const Situation& situation, Stage& stage) {
  const Structure& structure = situation.structure();
  const bool labelled = structure.members.size() <= kMostMemberLabels;
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    const Vec3& from = structure.points[member.points.front()].at;
    const Vec3& to = structure.points[member.points.back()].at;
    Mark mark = shape_mark("member", "member." + member.name, tint::kBody, 0.5 * (from + to),
                           {line_of(structure, member, stage)});
    if (member.kind == Member::Kind::beam && !stage.is_crowded()) {
      thicken(from, to, stage, mark);
      for (std::size_t end = 0; end < 2; ++end) {
        if (!member.hinged.at(end)) continue;
        const Vec3 radius = 0.25 * stage.symbol() * unit(end == 0 ? to - from : from - to);
        const Vec3 axis = stage.plane() ? Vec3{0, 0, 1} : stage.across(radius);
        mark.lines.push_back(arc_about((end == 0 ? from : to) + radius, axis, radius, 2 * kPi, 16));
      }
    }
    if (situation.stands()) {
      auto [colour, text] = state_of(member, situation.solution.equilibrium.members[i], labelled, stage);
      mark.colour = colour;
      if (labelled && !text.empty()) stage.label(mark, std::move(text), places_along(from, to));
    }
    stage.occupy({from, to});
    stage.add(std::move(mark));
  }
}

// A pulley without a size is drawn as a small one, in the plane of the rope.
Mark::Polyline pulley_of(const Structure& structure, const Rope& rope, std::size_t stop, const Stage& stage) {
  const auto at = [&](std::size_t i) { return structure.points[rope.path[i].point].at; };
  const Vec3 run = unit(at(stop) - at(stop - 1));
  const Vec3 turn = stage.plane() ? Vec3{0, 0, 1} : cross(run, unit(at(stop + 1) - at(stop)));
  const double radius = rope.path[stop].radius == 0 ? 0.45 * stage.symbol() : std::abs(rope.path[stop].radius);
  return arc_about(at(stop), norm(turn) > 1e-6 ? unit(turn) : stage.across(run), radius * run);
}

void mark_ropes(const Situation& situation, Stage& stage) {
  const Structure& structure = situation.structure();
  for (std::size_t i = 0; i < structure.ropes.size(); ++i) {
    const Rope& rope = structure.ropes[i];
    Mark mark = shape_mark("rope", "rope." + rope.name, tint::kBody, structure.points[rope.path.front().point].at);
    std::vector<Vec3> places;
    for (std::size_t stop = 1; stop < rope.path.size(); ++stop) {
      const auto [from, to] = rope_run(structure, rope.path[stop - 1], rope.path[stop]);
      mark.lines.push_back({from, to});
      stage.occupy(mark.lines.back());
      for (const Vec3& place : places_along(from, to)) places.push_back(place);
      if (stop + 1 < rope.path.size()) mark.lines.push_back(pulley_of(structure, rope, stop, stage));
    }
    std::string text = rope.name;
    if (situation.stands()) {
      const double tension = situation.solution.equilibrium.tensions[i];
      mark.colour = std::isnan(tension) ? tint::kUnknown : (tension == 0 ? tint::kSlack : tint::kTension);
      text += " " + (std::isnan(tension) ? "?" : (tension == 0 ? "slack" : stage.amount(tension, kForce)));
    }
    if (structure.ropes.size() <= kMostMemberLabels) stage.label(mark, std::move(text), places);
    stage.add(std::move(mark));
  }
}

void mark_bodies(const Situation& situation, Stage& stage) {
  const std::vector<Body>& bodies = situation.structure().bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (situation.modelled(i) != nullptr) continue;
    Lines figure = figure_of(situation, i, stage);
    if (figure.empty()) continue;
    const std::vector<Vec3> places = places_on(situation.structure(), i);
    Vec3 middle;
    for (const Vec3& place : places) middle += place / static_cast<double>(places.size());
    for (const Vec3& place : places) stage.occupy({middle, place});
    Mark mark = shape_mark("body", "body." + bodies[i].name, tint::kBody, middle, std::move(figure));
    if (bodies.size() > 1 && bodies.size() <= kMostLabels) {
      std::vector<Vec3> spots{middle};
      for (const Vec3& place : places) spots.push_back(0.5 * (middle + place));
      stage.label(mark, bodies[i].name, spots);
    }
    stage.add(std::move(mark));
  }
}

Lines cross_at(const Vec3& at, const Stage& stage) {
  Lines lines;
  for (int i = 0; i < (stage.plane() ? 2 : 3); ++i) {
    const Vec3 arm = 0.2 * stage.symbol() * Mat3::identity()[i];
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

// Among very many, only those that nothing else shows.
void mark_points(const Structure& structure, Stage& stage) {
  const std::vector<bool> joined = joined_points(structure);
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    const auto& [name, at] = structure.points[i];
    if (name.empty()) continue;
    if (structure.points.size() > kMostMarks) {
      if (!joined[i]) stage.add(shape_mark("node", "points." + name, tint::kNeutral, at, cross_at(at, stage)));
      continue;
    }
    Mark mark{.label = "", .at = at, .role = "node", .path = "points." + name, .colour = tint::kNeutral};
    if (structure.points.size() <= kMostLabels) stage.label(mark, name, {at});
    stage.add(std::move(mark));
  }
}

// Those of the lines that move at all.
template <class Movement>
void add_moving(Lines lines, const Movement& movement_at, Mark& mark) {
  constexpr double kStill = 1e-7;  // the greatest movement is about 1
  for (Mark::Polyline& line : lines) {
    Mark::Polyline moves;
    for (const Vec3& point : line) moves.push_back(movement_at(point));
    if (std::ranges::none_of(moves, [](const Vec3& move) { return norm(move) > kStill; })) continue;
    mark.lines.push_back(std::move(line));
    mark.moves.push_back(std::move(moves));
  }
}

}  // namespace

void mark_structure(const Situation& situation, Stage& stage) {
  mark_points(situation.structure(), stage);
  mark_members(situation, stage);
  mark_ropes(situation, stage);
  mark_bodies(situation, stage);
}

void mark_motion(const Situation& situation, Stage& stage) {
  const std::vector<Motion>& motions = situation.solution.equilibrium.motions;
  if (motions.empty()) return;
  const Motion& motion = motions.front();  // driven ones come first
  const Structure& structure = situation.structure();
  Mark mark = shape_mark("motion", "statics", tint::kMotion, {});
  const auto add_between = [&](Mark::Polyline line, std::size_t first, std::size_t last) {
    const Vec3 from = line.front();
    const Vec3 step = line.back() - from;
    const auto movement_at = [&](const Vec3& point) {
      const double share = step == Vec3{} ? 0 : dot(point - from, step) / dot(step, step);
      return (1 - share) * motion.points[first] + share * motion.points[last];
    };
    add_moving({std::move(line)}, movement_at, mark);
  };
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    if (!motion.bent.contains(i)) {
      add_between(line_of(structure, member, stage), member.points.front(), member.points.back());
      continue;
    }
    mark.lines.emplace_back();
    mark.moves.emplace_back();
    for (const auto& [at, movement] : bent_shape(structure, motion, i)) {
      mark.lines.back().push_back(at);
      mark.moves.back().push_back(movement);
    }
  }
  for (const Rope& rope : structure.ropes) {
    for (std::size_t i = 1; i < rope.path.size(); ++i) {
      const auto [from, to] = rope_run(structure, rope.path[i - 1], rope.path[i]);
      add_between({from, to}, rope.path[i - 1].point, rope.path[i].point);
    }
  }
  for (std::size_t i = 0; i < structure.bodies.size(); ++i) {
    const Motion::Twist& twist = motion.bodies[i];
    const BodyGeometry* modelled = situation.modelled(i);
    add_moving(
        modelled != nullptr ? thinned_edges(*modelled) : figure_of(situation, i, stage),
        [&](const Vec3& point) { return twist.shift + cross(twist.turn, point - twist.about); }, mark);
  }
  const std::vector<bool> joined = joined_points(structure);
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    if (!joined[i])
      add_moving(
          cross_at(structure.points[i].at, stage), [&](const Vec3&) { return motion.points[i]; }, mark);
  }

  double farthest = 0;
  for (const Mark::Polyline& moves : mark.moves) {
    for (const Vec3& move : moves) farthest = std::max(farthest, norm(move));
  }
  if (mark.lines.empty()) return;
  for (Mark::Polyline& moves : mark.moves) {
    for (Vec3& move : moves) move = kSwing * stage.size() / farthest * move;
  }
  mark.at = mark.lines.front().front();
  stage.add(std::move(mark));
}

}  // namespace guldin
