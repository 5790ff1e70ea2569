// Finds the points, beams and bodies at a place, and joins points to the beams on which they lie.
#include <fmt/core.h>

#include <algorithm>

#include "structure/connectivity.hpp"
#include "structure/warnings.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

Box3 box_of_all(const StructureRequest& request) {
  Box3 box;
  const auto add = [&box](const auto& positions) {
    for (const auto& position : positions) box.add(position.at);
  };
  add(request.points);
  for (const BodyRequest& body : request.bodies) add(body.points);
  for (const MemberRequest& member : request.members) add(member.ends);
  for (const RestraintRequest& support : request.supports) add(support.at);
  for (const RopeRequest& rope : request.ropes) {
    for (const RopeRequest::Stop& stop : rope.path) box.add(stop.position.at);
  }
  return box;
}

bool is_in_triangle(const Vec3& p, const Vec3& a, const Vec3& b, const Vec3& c, double tolerance) {
  const Vec3 normal = cross(b - a, c - a);
  if (norm(normal) <= tolerance * norm(b - a) || std::abs(dot(p - a, unit(normal))) > tolerance) return false;
  return dot(cross(b - a, p - a), normal) >= 0 && dot(cross(c - b, p - b), normal) >= 0 &&
         dot(cross(a - c, p - c), normal) >= 0;
}

}  // namespace

Connectivity::Connectivity(const StructureRequest& request, Structure& structure, const Units& units,
                           Warnings& warnings)
    : request_(request), structure_(structure), units_(units), warnings_(warnings), uses_(request.points.size()) {
  const Box3 box = box_of_all(request);
  if (!box.empty()) tolerance_ = 1e-9 * norm(box.size()) + 1e-14 * norm(box.high);
  structure_.points = request.points;
  for (std::size_t i = 0; i < request.joints.size(); ++i) {
    for (const Position& position : request.joints[i].at) joints_.add({position.at, position.at}, i);
  }
  for (std::size_t i = 0; i < request.points.size(); ++i) {
    const Vec3& at = request.points[i].at;
    const std::vector<std::size_t> earlier = points_at(at);
    if (earlier.empty() || has_joint_at(at)) {
      points_.add({at, at}, i);
    } else {
      structure_.aliases[i] = earlier.front();
    }
  }
}

bool Connectivity::has_joint_at(const Vec3& at) const {
  return !joints_.meeting(BoxIndex::around(at, at, tolerance_)).empty();
}

Position Connectivity::without_alias(Position position) const {
  if (position.point) position.point = structure_.without_alias(*position.point);
  return position;
}

std::string Connectivity::describe(const Position& position) const {
  if (position.point && !structure_.points[*position.point].name.empty())
    return structure_.points[*position.point].name;
  const Vec3 at = position.at / units_.length.size;
  return fmt::format("({:.8g}, {:.8g}{}) {}", at.x, at.y, request_.plane ? "" : fmt::format(", {:.8g}", at.z),
                     units_.length.symbol);
}

std::string Connectivity::describe(const ElementRef& element) const {
  if (element.kind == Kind::body) return "body " + structure_.bodies[element.index].name;
  if (element.kind == Kind::member) return "member " + structure_.members[element.index].name;
  return "point " + describe(Position{element.index, structure_.points[element.index].at});
}

LineSegment Connectivity::axis_of(std::size_t member) const {
  const std::vector<std::size_t>& points = structure_.members[member].points;
  return {structure_.points[points.front()].at, structure_.points[points.back()].at};
}

std::vector<std::size_t> Connectivity::points_at(const Vec3& at) const {
  return points_.meeting(BoxIndex::around(at, at, tolerance_));
}

std::size_t Connectivity::add_point(const Vec3& at) {
  points_.add({at, at}, uses_.size());
  structure_.points.push_back({"", at});
  uses_.emplace_back();
  return uses_.size() - 1;
}

std::size_t Connectivity::point_of(const Position& position) {
  if (position.point) return structure_.without_alias(*position.point);
  const std::vector<std::size_t> points = points_at(position.at);
  if (points.size() > 1) {
    throw Refusal("ambiguous", fmt::format("{} and {} both lie at {}; name the one that is meant",
                                           describe(ElementRef{Kind::point, points[0]}),
                                           describe(ElementRef{Kind::point, points[1]}), describe(position)));
  }
  return points.empty() ? add_point(position.at) : points.front();
}

std::optional<std::size_t> Connectivity::used_point(const Position& position) const {
  const auto is_used = [&](std::size_t point) { return uses_[point].is_part() || uses_[point].held; };
  if (position.point) return is_used(*position.point) ? position.point : std::nullopt;
  std::vector<std::size_t> points = points_at(position.at);
  std::erase_if(points, [&](std::size_t point) { return !is_used(point); });
  if (points.size() > 1) {
    throw Refusal("ambiguous", fmt::format("several points lie at {}; name one, or give 'on'", describe(position)));
  }
  return points.empty() ? std::nullopt : std::optional(points.front());
}

std::vector<std::size_t> Connectivity::beams_at(const Vec3& at, double share) const {
  std::vector<std::size_t> beams = beams_.meeting({at, at});
  std::erase_if(beams, [&](std::size_t beam) {
    const LineSegment segment = axis_of(beam);
    return segment.distance_to(at) > share * segment.length() + tolerance_;
  });
  return beams;
}

std::optional<std::size_t> Connectivity::beam_point_at(std::size_t beam, const Vec3& at) const {
  const LineSegment segment = axis_of(beam);
  const double distance = segment.nearest(at);
  for (const std::size_t point : structure_.members[beam].points) {
    const double apart = std::abs(segment.along(structure_.points[point].at) - distance);
    if (apart <= kOnBeam * segment.length() + tolerance_) return point;
  }
  return std::nullopt;
}

// Whether the place lies between two of the body's points or, unless that is ruled out, in the polygon that they span.
bool Connectivity::is_within_body(const Vec3& at, std::size_t body, bool between_points_only) const {
  const BodyRequest& given = request_.bodies[body];
  if (given.parts) {
    Box3 enlarged = given.box;
    enlarged.add(at);
    if (norm(enlarged.size() - given.box.size()) <= 1e-3 * norm(given.box.size())) return true;
  }
  if ((given.self_weight.weight || given.self_weight.mass) && norm(at - given.centre) <= tolerance_) return true;
  for (std::size_t i = 0; i < given.points.size(); ++i) {
    for (std::size_t k = i; k < given.points.size(); ++k) {
      const LineSegment side{given.points[i].at, given.points[k].at};
      if (side.distance_to(at) <= kOnBeam * side.length() + tolerance_) return true;
      if (!between_points_only && is_in_triangle(at, given.points[0].at, side.start, side.end, tolerance_)) return true;
    }
  }
  return false;
}

std::vector<ElementRef> Connectivity::elements_at(const Vec3& at) const {
  std::vector<ElementRef> elements;
  for (const std::size_t beam : beams_at(at, kOnBeam)) elements.push_back({Kind::member, beam});
  for (std::size_t body = 0; body < structure_.bodies.size(); ++body) {
    if (is_within_body(at, body, true)) elements.push_back({Kind::body, body});
  }
  if (!elements.empty()) return elements;
  for (const std::size_t beam : beams_at(at, kRoughlyOnBeam)) elements.push_back({Kind::member, beam});
  return elements;
}

void Connectivity::join(std::size_t beam, std::size_t point) {
  const LineSegment segment = axis_of(beam);
  const auto along = [&](std::size_t i) { return segment.along(structure_.points[i].at); };
  std::vector<std::size_t>& points = structure_.members[beam].points;
  points.insert(std::ranges::upper_bound(points, along(point), {}, along), point);
  ++uses_[point].others;
  uses_[point].rigid = true;
}

// Whether a very short member ties the point to the beam, so that the gap between them is meant.
bool Connectivity::is_linked_to_beam(std::size_t point, std::size_t beam) const {
  const LineSegment segment = axis_of(beam);
  return std::ranges::any_of(uses_[point].ends, [&](std::size_t member) {
    const LineSegment link = axis_of(member);
    return link.length() <= kRoughlyOnBeam * segment.length() &&
           std::min(segment.distance_to(link.start), segment.distance_to(link.end)) <= kOnBeam * segment.length();
  });
}

void Connectivity::join_to_beams(std::size_t point) {
  const Position position{point, structure_.points[point].at};
  for (const std::size_t beam : beams_at(position.at, kRoughlyOnBeam)) {
    const ElementRef element{Kind::member, beam};
    const auto takes_its_place = [&](const RestraintRequest& joint) {
      return (joint.on == element || joint.against == element) &&
             std::ranges::any_of(joint.at, [&](const Position& at) { return norm(at.at - position.at) <= tolerance_; });
    };
    const std::optional<std::size_t> there = beam_point_at(beam, position.at);
    const std::vector<std::size_t>& points = structure_.members[beam].points;
    if (there == points.front() || there == points.back() || std::ranges::any_of(request_.joints, takes_its_place)) {
      continue;
    }
    const LineSegment segment = axis_of(beam);
    const double miss = segment.distance_to(position.at);
    if (miss > kOnBeam * segment.length() + tolerance_) {
      if (is_linked_to_beam(point, beam)) continue;
      warnings_.add(warning::kNearMiss,
                    fmt::format("{} misses {} by {:.3g} {}, and so is not joined to it", describe(position),
                                describe(element), miss / units_.length.size, units_.length.symbol));
    } else if (there) {
      throw Refusal("ambiguous",
                    fmt::format("{} and {} lie at the same place on it; make them one point",
                                describe(Position{there, position.at}), describe(position)),
                    {request_.members[beam].place.file, request_.members[beam].place.line, "member",
                     request_.members[beam].name});
    } else {
      join(beam, point);
    }
  }
}

void Connectivity::connect() {
  for (std::size_t body = 0; body < structure_.bodies.size(); ++body) {
    for (const std::size_t point : structure_.bodies[body].points) uses_[point].bodies.push_back(body);
  }
  for (const Rope& rope : structure_.ropes) {
    for (const Rope::Stop& stop : rope.path) ++uses_[stop.point].others;
  }
  for (std::size_t i = 0; i < structure_.members.size(); ++i) {
    const Member& member = structure_.members[i];
    const bool is_beam = member.kind == Member::Kind::beam;
    for (const int end : {0, 1}) {
      Use& use = uses_[member.points[end]];
      ++use.others;
      use.ends.push_back(i);
      use.rigid = use.rigid || (is_beam && !member.hinged.at(end));
    }
    const LineSegment segment = axis_of(i);
    if (is_beam)
      beams_.add(BoxIndex::around(segment.start, segment.end, kRoughlyOnBeam * segment.length() + tolerance_), i);
  }
  for (std::size_t point = 0; point < uses_.size(); ++point) {
    if (uses_[point].is_part()) join_to_beams(point);
  }
  warn_of_near_ends();
  check_parts_at_joints();
}

bool Connectivity::are_linked(std::size_t a, std::size_t b) const {
  const auto share_one = [](const std::vector<std::size_t>& some, const std::vector<std::size_t>& others) {
    return std::ranges::find_first_of(some, others) != some.end();
  };
  return share_one(uses_[a].ends, uses_[b].ends) || share_one(uses_[a].bodies, uses_[b].bodies);
}

// A member's end that nearly meets a point of another part was probably meant to meet it.
void Connectivity::warn_of_near_ends() {
  for (std::size_t point = 0; point < uses_.size(); ++point) {
    const Vec3& at = structure_.points[point].at;
    double shortest = kInfinity;
    for (const std::size_t member : uses_[point].ends) shortest = std::min(shortest, axis_of(member).length());
    if (uses_[point].ends.empty() || has_joint_at(at)) continue;
    const double reach = kRoughlyOnBeam * shortest;
    for (const std::size_t other : points_.meeting(BoxIndex::around(at, at, reach))) {
      const double miss = norm(structure_.points[other].at - at);
      if (other == point || miss >= reach || !uses_[other].is_part() || are_linked(point, other)) continue;
      const auto [first, second] = std::minmax(point, other);
      warnings_.add(warning::kNearMiss, fmt::format("{} misses {} by {:.3g} {}, and so is not joined to it",
                                                    describe(Position{second, structure_.points[second].at}),
                                                    describe(Position{first, structure_.points[first].at}),
                                                    miss / units_.length.size, units_.length.symbol));
    }
  }
}

// Points at the place of a joint are not merged, so a part there that no joint names would be joined to nothing.
void Connectivity::check_parts_at_joints() const {
  const auto has = [&](const std::optional<ElementRef>& element, std::size_t point) {
    if (!element) return true;
    if (element->kind == Kind::point) return element->index == point;
    const std::vector<std::size_t>& points = element->kind == Kind::body ? structure_.bodies[element->index].points
                                                                         : structure_.members[element->index].points;
    return std::ranges::count(points, point) > 0;
  };
  for (const RestraintRequest& joint : request_.joints) {
    for (const Position& position : joint.at) {
      std::vector<std::size_t> points = points_at(position.at);
      std::erase_if(points, [&](std::size_t point) { return !uses_[point].is_part(); });
      const std::vector<std::size_t> here = joints_.meeting(BoxIndex::around(position.at, position.at, tolerance_));
      for (const std::size_t point : points) {
        const auto joins_it = [&](std::size_t i) {
          return has(request_.joints[i].on, point) || has(request_.joints[i].against, point);
        };
        if (points.size() == 1 || std::ranges::any_of(here, joins_it)) continue;
        throw Refusal("ambiguous",
                      fmt::format("{} lies at its place, but belongs to neither of its parts; use the point "
                                  "of the part that it is joined to",
                                  describe(ElementRef{Kind::point, point})),
                      joint.place);
      }
    }
  }
}

void Connectivity::join_idle_points() {
  for (std::size_t point = 0; point < request_.points.size(); ++point) {
    if (uses_[point].is_part() || uses_[point].held || structure_.aliases.contains(point)) continue;
    const Vec3& at = request_.points[point].at;
    const std::vector<std::size_t> beams = beams_at(at, 0);
    if (beams.size() == 1 && !beam_point_at(beams.front(), at)) join(beams.front(), point);
  }
}

// In order along the line. A body covers the span between the outermost of its points that lie on the line.
std::vector<Connectivity::Stretch> Connectivity::stretches_along(const LineSegment& line,
                                                                 const std::optional<ElementRef>& on) const {
  std::vector<Stretch> stretches;
  const auto add = [&](const ElementRef& element, double a, double b) {
    const Stretch stretch{element, std::max(0.0, std::min(a, b) / line.length()),
                          std::min(1.0, std::max(a, b) / line.length())};
    if ((!on || on == element) && stretch.to - stretch.from > 1e-12) stretches.push_back(stretch);
  };
  for (const std::size_t beam : beams_.meeting(BoxIndex::around(line.start, line.end, 0))) {
    const LineSegment segment = axis_of(beam);
    const double a = line.nearest(segment.start);
    const double b = line.nearest(segment.end);
    const double miss = std::max(segment.distance_to(line.at(a)), segment.distance_to(line.at(b)));
    const double sine = norm(cross(unit(segment.end - segment.start), unit(line.end - line.start)));
    if (miss <= kRoughlyOnBeam * segment.length() && sine < 10 * kRoughlyOnBeam) add({Kind::member, beam}, a, b);
  }
  for (std::size_t body = 0; body < request_.bodies.size(); ++body) {
    double first = kInfinity;
    double last = -kInfinity;
    for (const Position& position : request_.bodies[body].points) {
      const double distance = line.along(position.at);
      if (norm(position.at - line.at(distance)) > kRoughlyOnBeam * line.length()) continue;
      first = std::min(first, distance);
      last = std::max(last, distance);
    }
    if (first < last) add({Kind::body, body}, first, last);
  }
  std::ranges::sort(stretches, {}, &Stretch::from);
  return stretches;
}

std::vector<Connectivity::Stretch> Connectivity::stretches_of(const LineSegment& line,
                                                              const std::optional<ElementRef>& on) const {
  if (on && on->kind == Kind::body) return {{*on}};
  std::vector<Stretch> stretches = stretches_along(line, on);
  const bool on_beams = std::ranges::any_of(stretches, [](const Stretch& s) { return s.on.kind == Kind::member; });
  if (!on && !on_beams && structure_.bodies.size() == 1 && (!stretches.empty() || structure_.members.empty())) {
    return {{{Kind::body, 0}}};
  }
  const auto place = [&](double share) { return describe(Position{std::nullopt, line.at(share * line.length())}); };
  const auto refuse_gap = [&](double from, double to) {
    throw Refusal("load-on-nothing",
                  fmt::format("from {} to {} it lies along {}; a distributed load needs beams, or a body named by 'on'",
                              place(from), place(to), on ? "no beam of that name" : "no beam and no body"));
  };
  if (stretches.empty()) refuse_gap(0, 1);
  if (stretches.front().from > kRoughlyOnBeam) refuse_gap(0, stretches.front().from);
  for (std::size_t i = 1; i < stretches.size(); ++i) {
    const double gap = stretches[i].from - stretches[i - 1].to;
    if (gap > kOnBeam) refuse_gap(stretches[i - 1].to, stretches[i].from);
    if (gap < -kOnBeam) {
      throw Refusal("ambiguous", fmt::format("it lies along both {} and {}; say which with 'on'",
                                             describe(stretches[i - 1].on), describe(stretches[i].on)));
    }
  }
  if (stretches.back().to < 1 - kRoughlyOnBeam) refuse_gap(stretches.back().to, 1);
  return stretches;
}

}  // namespace guldin
