// Points, bodies, members and ropes, coloured by their forces.
#include <algorithm>
#include <utility>

#include <cmath>
#include "analyses/statics/report/marks/structure_lines.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostMemberLabels = 40;

// Hosts draw all lines alike, so a beam is made thicker with faces.
void thicken(const Vec3& from, const Vec3& to, const MarkLayout& layout, Mark& mark) {
  const Vec3 side = std::min(0.0035 * layout.size(), 0.05 * norm(to - from)) * layout.across(to - from);
  if (layout.plane()) return fill(rectangle(0.5 * (from + to), 0.5 * (to - from), side), mark);
  const Vec3 third = cross(unit(to - from), side);
  fill_between(rectangle(from, side, third), rectangle(to, side, third), mark);
}

// Its colour and its label.
std::pair<std::uint32_t, std::string> state_of(const Member& member, const MemberForce& force, bool labelled,
                                               const MarkLayout& layout) {
  if (force.slack) return {tint::kSlack, "slack"};
  if (std::isnan(force.axial)) return {tint::kUnknown, "?"};
  if (force.axial == 0 && member.kind == Member::Kind::beam) return {tint::kBody, ""};
  if (force.axial == 0) return {tint::kIdle, "0"};
  const std::string size = labelled ? layout.with_unit(std::abs(force.axial), kForce) : "";
  return force.axial > 0 ? std::pair{tint::kTension, size + " T"} : std::pair{tint::kCompression, size + " C"};
}

std::vector<Vec3> places_along(const Vec3& from, const Vec3& to) {
  std::vector<Vec3> places;
  for (const double share : {0.5, 0.35, 0.65, 0.22, 0.78}) places.push_back(from + share * (to - from));
  return places;
}

void mark_members(const DrawnStructure& drawn, MarkLayout& layout) {
  const Structure& structure = drawn.structure();
  const bool labelled = structure.members.size() <= kMostMemberLabels;
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    const Vec3& from = structure.points[member.points.front()].at;
    const Vec3& to = structure.points[member.points.back()].at;
    Mark mark = shape_mark("member", "member." + member.name, tint::kBody, 0.5 * (from + to),
                           {member_line(structure, member, layout)});
    if (member.kind == Member::Kind::beam && !layout.is_crowded()) {
      thicken(from, to, layout, mark);
      for (std::size_t end = 0; end < 2; ++end) {
        if (!member.hinged.at(end)) continue;
        const Vec3 radius = 0.25 * layout.symbol_size() * unit(end == 0 ? to - from : from - to);
        const Vec3 axis = layout.plane() ? Vec3{0, 0, 1} : layout.across(radius);
        mark.lines.push_back(arc_about((end == 0 ? from : to) + radius, axis, radius, 2 * kPi, 16));
      }
    }
    if (drawn.stands()) {
      auto [colour, text] = state_of(member, drawn.solution.equilibrium.members[i], labelled, layout);
      mark.colour = colour;
      if (labelled && !text.empty()) layout.label(mark, std::move(text), places_along(from, to));
    }
    layout.occupy({from, to});
    layout.add(std::move(mark));
  }
}

// A pulley without a size is drawn as a small one, in the plane of the rope.
Mark::Polyline pulley_of(const Structure& structure, const Rope& rope, std::size_t stop, const MarkLayout& layout) {
  const auto at = [&](std::size_t i) { return structure.points[rope.path[i].point].at; };
  const Vec3 run = unit(at(stop) - at(stop - 1));
  const Vec3 turn = layout.plane() ? Vec3{0, 0, 1} : cross(run, unit(at(stop + 1) - at(stop)));
  const double radius = rope.path[stop].radius == 0 ? 0.45 * layout.symbol_size() : std::abs(rope.path[stop].radius);
  return arc_about(at(stop), norm(turn) > 1e-6 ? unit(turn) : layout.across(run), radius * run);
}

void mark_ropes(const DrawnStructure& drawn, MarkLayout& layout) {
  const Structure& structure = drawn.structure();
  for (std::size_t i = 0; i < structure.ropes.size(); ++i) {
    const Rope& rope = structure.ropes[i];
    Mark mark = shape_mark("rope", "rope." + rope.name, tint::kBody, structure.points[rope.path.front().point].at);
    std::vector<Vec3> places;
    for (std::size_t stop = 1; stop < rope.path.size(); ++stop) {
      const auto [from, to] = rope_run(structure, rope.path[stop - 1], rope.path[stop]);
      mark.lines.push_back({from, to});
      layout.occupy(mark.lines.back());
      for (const Vec3& place : places_along(from, to)) places.push_back(place);
      if (stop + 1 < rope.path.size()) mark.lines.push_back(pulley_of(structure, rope, stop, layout));
    }
    std::string text = rope.name;
    if (drawn.stands()) {
      const double tension = drawn.solution.equilibrium.tensions[i];
      mark.colour = std::isnan(tension) ? tint::kUnknown : (tension == 0 ? tint::kSlack : tint::kTension);
      text += " " + (std::isnan(tension) ? "?" : (tension == 0 ? "slack" : layout.with_unit(tension, kForce)));
    }
    if (structure.ropes.size() <= kMostMemberLabels) layout.label(mark, std::move(text), places);
    layout.add(std::move(mark));
  }
}

void mark_bodies(const DrawnStructure& drawn, MarkLayout& layout) {
  const std::vector<Body>& bodies = drawn.structure().bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (drawn.geometry_of(i) != nullptr) continue;
    std::vector<Mark::Polyline> figure = body_outline(drawn, i, layout);
    if (figure.empty()) continue;
    const std::vector<Vec3> places = places_on(drawn.structure(), i);
    Vec3 middle;
    for (const Vec3& place : places) middle += place / static_cast<double>(places.size());
    for (const Vec3& place : places) layout.occupy({middle, place});
    Mark mark = shape_mark("body", "body." + bodies[i].name, tint::kBody, middle, std::move(figure));
    if (bodies.size() > 1 && bodies.size() <= kMostLabels) {
      std::vector<Vec3> label_places{middle};
      for (const Vec3& place : places) label_places.push_back(0.5 * (middle + place));
      layout.label(mark, bodies[i].name, label_places);
    }
    layout.add(std::move(mark));
  }
}

// Of very many points, only those that no member or body shows.
void mark_points(const Structure& structure, MarkLayout& layout) {
  const std::vector<bool> joined = joined_points(structure);
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    const auto& [name, at] = structure.points[i];
    if (name.empty()) continue;
    if (structure.points.size() > kMostMarks) {
      if (!joined[i]) layout.add(shape_mark("node", "points." + name, tint::kNeutral, at, cross_at(at, layout)));
      continue;
    }
    Mark mark{.label = "", .at = at, .role = "node", .path = "points." + name, .colour = tint::kNeutral};
    if (structure.points.size() <= kMostLabels) layout.label(mark, name, {at});
    layout.add(std::move(mark));
  }
}

}  // namespace

void mark_structure(const DrawnStructure& drawn, MarkLayout& layout) {
  mark_points(drawn.structure(), layout);
  mark_members(drawn, layout);
  mark_ropes(drawn, layout);
  mark_bodies(drawn, layout);
}

}  // namespace guldin
