// What lies where, and which points are joined to beams.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "structure/sites.hpp"
#include "structure/warnings.hpp"

namespace guldin {
namespace {

using Kind = Holder::Kind;

Box3 box_of_all(const StaticsRequest& request) {
  Box3 box;
  const auto add = [&box](const auto& spots) {
    for (const auto& spot : spots) box.add(spot.at);
  };
  add(request.points);
  for (const BodyRequest& body : request.bodies) add(body.points);
  for (const MemberRequest& member : request.members) add(member.ends);
  for (const RestraintRequest& support : request.supports) add(support.at);
  for (const RopeRequest& rope : request.ropes) {
    for (const RopeRequest::Stop& stop : rope.path) box.add(stop.spot.at);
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

Sites::Sites(const StaticsRequest& request, Structure& structure, const Units& units, Warnings& warnings)
    : request_(request), structure_(structure), units_(units), warnings_(warnings), uses_(request.points.size()) {
  const Box3 box = box_of_all(request);
  if (!box.empty()) tolerance_ = 1e-9 * norm(box.size()) + 1e-14 * norm(box.high);
  structure_.points = request.points;
  for (std::size_t i = 0; i < request.joints.size(); ++i) {
    for (const Spot& spot : request.joints[i].at) joints_.add({spot.at, spot.at}, i);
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

bool Sites::has_joint_at(const Vec3& at) const { return !joints_.meeting(Nearby::around(at, at, tolerance_)).empty(); }

Spot Sites::without_alias(Spot spot) const {
  if (spot.point) spot.point = structure_.without_alias(*spot.point);
  return spot;
}

std::string Sites::words(const Spot& spot) const {
  if (spot.point && !structure_.points[*spot.point].name.empty()) return structure_.points[*spot.point].name;
  const Vec3 at = spot.at / units_.length.size;
  return fmt::format("({:.8g}, {:.8g}{}) {}", at.x, at.y, request_.plane ? "" : fmt::format(", {:.8g}", at.z),
                     units_.length.symbol);
}

std::string Sites::words(const Holder& holder) const {
  if (holder.kind == Kind::body) return "body " + structure_.bodies[holder.index].name;
  if (holder.kind == Kind::member) return "member " + structure_.members[holder.index].name;
  return "point " + words(Spot{holder.index, structure_.points[holder.index].at});
}

Track Sites::track_of(std::size_t member) const {
  const std::vector<std::size_t>& points = structure_.members[member].points;
  return {structure_.points[points.front()].at, structure_.points[points.back()].at};
}

std::vector<std::size_t> Sites::points_at(const Vec3& at) const {
  return points_.meeting(Nearby::around(at, at, tolerance_));
}

std::size_t Sites::add_point(const Vec3& at) {
  points_.add({at, at}, uses_.size());
  structure_.points.push_back({"", at});
  uses_.emplace_back();
  return uses_.size() - 1;
}

std::size_t Sites::point_of(const Spot& spot) {
  if (spot.point) return structure_.without_alias(*spot.point);
  const std::vector<std::size_t> points = points_at(spot.at);
  if (points.size() > 1) {
    throw Refusal("ambiguous", fmt::format("{} and {} both lie at {}; name the one that is meant",
                                           words(Holder{Kind::point, points[0]}), words(Holder{Kind::point, points[1]}),
                                           words(spot)));
  }
  return points.empty() ? add_point(spot.at) : points.front();
}

std::optional<std::size_t> Sites::used_point(const Spot& spot) const {
  const auto is_used = [&](std::size_t point) { return uses_[point].is_part() || uses_[point].held; };
  if (spot.point) return is_used(*spot.point) ? spot.point : std::nullopt;
  std::vector<std::size_t> points = points_at(spot.at);
  std::erase_if(points, [&](std::size_t point) { return !is_used(point); });
  if (points.size() > 1) {
    throw Refusal("ambiguous", fmt::format("several points lie at {}; name one, or give 'on'", words(spot)));
  }
  return points.empty() ? std::nullopt : std::optional(points.front());
}

std::vector<std::size_t> Sites::beams_at(const Vec3& at, double share) const {
  std::vector<std::size_t> beams = beams_.meeting({at, at});
  std::erase_if(beams, [&](std::size_t beam) {
    const Track track = track_of(beam);
    return track.distance_to(at) > share * track.length() + tolerance_;
  });
  return beams;
}

std::optional<std::size_t> Sites::beam_point_at(std::size_t beam, const Vec3& at) const {
  const Track track = track_of(beam);
  const double distance = track.nearest(at);
  for (const std::size_t point : structure_.members[beam].points) {
    const double apart = std::abs(track.along(structure_.points[point].at) - distance);
    if (apart <= kOnBeam * track.length() + tolerance_) return point;
  }
  return std::nullopt;
}

// Between two of its points, or else in the flat figure that they span.
bool Sites::is_within_body(const Vec3& at, std::size_t body, bool between_points_only) const {
  const BodyRequest& given = request_.bodies[body];
  if (given.parts) {
    Box3 with_it = given.box;
    with_it.add(at);
    if (norm(with_it.size() - given.box.size()) <= 1e-3 * norm(given.box.size())) return true;
  }
  if ((given.heaviness.weight || given.heaviness.mass) && norm(at - given.centre) <= tolerance_) return true;
  for (std::size_t i = 0; i < given.points.size(); ++i) {
    for (std::size_t k = i; k < given.points.size(); ++k) {
      const Track side{given.points[i].at, given.points[k].at};
      if (side.distance_to(at) <= kOnBeam * side.length() + tolerance_) return true;
      if (!between_points_only && is_in_triangle(at, given.points[0].at, side.start, side.end, tolerance_)) return true;
    }
  }
  return false;
}

std::vector<Holder> Sites::holders_at(const Vec3& at) const {
  std::vector<Holder> holders;
  for (const std::size_t beam : beams_at(at, kOnBeam)) holders.push_back({Kind::member, beam});
  for (std::size_t body = 0; body < structure_.bodies.size(); ++body) {
    if (is_within_body(at, body, true)) holders.push_back({Kind::body, body});
  }
  if (!holders.empty()) return holders;
  for (const std::size_t beam : beams_at(at, kRoughlyOnBeam)) holders.push_back({Kind::member, beam});
  return holders;
}

void Sites::join(std::size_t beam, std::size_t point) {
  const Track track = track_of(beam);
  const auto along = [&](std::size_t i) { return track.along(structure_.points[i].at); };
  std::vector<std::size_t>& points = structure_.members[beam].points;
  points.insert(std::ranges::upper_bound(points, along(point), {}, along), point);
  ++uses_[point].others;
  uses_[point].rigid = true;
}

// By a member so short that the point stays beside the beam.
bool Sites::is_linked_to_beam(std::size_t point, std::size_t beam) const {
  const Track track = track_of(beam);
  return std::ranges::any_of(uses_[point].ends, [&](std::size_t member) {
    const Track link = track_of(member);
    return link.length() <= kRoughlyOnBeam * track.length() &&
           std::min(track.distance_to(link.start), track.distance_to(link.end)) <= kOnBeam * track.length();
  });
}

void Sites::join_to_beams(std::size_t point) {
  const Spot spot{point, structure_.points[point].at};
  for (const std::size_t beam : beams_at(spot.at, kRoughlyOnBeam)) {
    const Holder holder{Kind::member, beam};
    const auto takes_its_place = [&](const RestraintRequest& joint) {
      return (joint.on == holder || joint.against == holder) &&
             std::ranges::any_of(joint.at, [&](const Spot& at) { return norm(at.at - spot.at) <= tolerance_; });
    };
    const std::optional<std::size_t> there = beam_point_at(beam, spot.at);
    const std::vector<std::size_t>& points = structure_.members[beam].points;
    if (there == points.front() || there == points.back() || std::ranges::any_of(request_.joints, takes_its_place)) {
      continue;
    }
    const Track track = track_of(beam);
    const double miss = track.distance_to(spot.at);
    if (miss > kOnBeam * track.length() + tolerance_) {
      if (is_linked_to_beam(point, beam)) continue;
      warnings_.add(warning::kNearMiss,
                    fmt::format("{} misses {} by {:.3g} {}, and so is not joined to it", words(spot), words(holder),
                                miss / units_.length.size, units_.length.symbol));
    } else if (there) {
      throw Refusal("ambiguous",
                    fmt::format("{} and {} lie at the same place on it; make them one point",
                                words(Spot{there, spot.at}), words(spot)),
                    {request_.members[beam].place.file, request_.members[beam].place.line, "member",
                     request_.members[beam].name});
    } else {
      join(beam, point);
    }
  }
}

void Sites::connect() {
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
    const Track track = track_of(i);
    if (is_beam) beams_.add(Nearby::around(track.start, track.end, kRoughlyOnBeam * track.length() + tolerance_), i);
  }
  for (std::size_t point = 0; point < uses_.size(); ++point) {
    if (uses_[point].is_part()) join_to_beams(point);
  }
  warn_of_near_ends();
  check_parts_at_joints();
}

bool Sites::are_linked(std::size_t a, std::size_t b) const {
  const auto share_one = [](const std::vector<std::size_t>& some, const std::vector<std::size_t>& others) {
    return std::ranges::find_first_of(some, others) != some.end();
  };
  return share_one(uses_[a].ends, uses_[b].ends) || share_one(uses_[a].bodies, uses_[b].bodies);
}

// A member's end that all but meets another part's point was most likely meant to.
void Sites::warn_of_near_ends() {
  for (std::size_t point = 0; point < uses_.size(); ++point) {
    const Vec3& at = structure_.points[point].at;
    double shortest = kInfinity;
    for (const std::size_t member : uses_[point].ends) shortest = std::min(shortest, track_of(member).length());
    if (uses_[point].ends.empty() || has_joint_at(at)) continue;
    const double reach = kRoughlyOnBeam * shortest;
    for (const std::size_t other : points_.meeting(Nearby::around(at, at, reach))) {
      const double miss = norm(structure_.points[other].at - at);
      if (other == point || miss >= reach || !uses_[other].is_part() || are_linked(point, other)) continue;
      const auto [first, second] = std::minmax(point, other);
      warnings_.add(warning::kNearMiss, fmt::format("{} misses {} by {:.3g} {}, and so is not joined to it",
                                                    words(Spot{second, structure_.points[second].at}),
                                                    words(Spot{first, structure_.points[first].at}),
                                                    miss / units_.length.size, units_.length.symbol));
    }
  }
}

// A joint keeps the points at its place apart, so a part there that no joint names would be joined to nothing.
void Sites::check_parts_at_joints() const {
  const auto has = [&](const std::optional<Holder>& holder, std::size_t point) {
    if (!holder) return true;
    if (holder->kind == Kind::point) return holder->index == point;
    const std::vector<std::size_t>& points =
        holder->kind == Kind::body ? structure_.bodies[holder->index].points : structure_.members[holder->index].points;
    return std::ranges::count(points, point) > 0;
  };
  for (const RestraintRequest& joint : request_.joints) {
    for (const Spot& spot : joint.at) {
      std::vector<std::size_t> points = points_at(spot.at);
      std::erase_if(points, [&](std::size_t point) { return !uses_[point].is_part(); });
      const std::vector<std::size_t> here = joints_.meeting(Nearby::around(spot.at, spot.at, tolerance_));
      for (const std::size_t point : points) {
        const auto joins_it = [&](std::size_t i) {
          return has(request_.joints[i].on, point) || has(request_.joints[i].against, point);
        };
        if (points.size() == 1 || std::ranges::any_of(here, joins_it)) continue;
        throw Refusal("ambiguous",
                      fmt::format("{} lies at its place, but belongs to neither of its parts; use the point "
                                  "of the part that it is joined to",
                                  words(Holder{Kind::point, point})),
                      joint.place);
      }
    }
  }
}

void Sites::join_idle_points() {
  for (std::size_t point = 0; point < request_.points.size(); ++point) {
    if (uses_[point].is_part() || uses_[point].held || structure_.aliases.contains(point)) continue;
    const Vec3& at = request_.points[point].at;
    const std::vector<std::size_t> beams = beams_at(at, 0);
    if (beams.size() == 1 && !beam_point_at(beams.front(), at)) join(beams.front(), point);
  }
}

// In order. A body reaches between the outermost of its points that are in the line.
std::vector<Sites::Stretch> Sites::stretches_along(const Track& line, const std::optional<Holder>& on) const {
  std::vector<Stretch> stretches;
  const auto add = [&](const Holder& holder, double a, double b) {
    const Stretch stretch{holder, std::max(0.0, std::min(a, b) / line.length()),
                          std::min(1.0, std::max(a, b) / line.length())};
    if ((!on || on == holder) && stretch.to - stretch.from > 1e-12) stretches.push_back(stretch);
  };
  for (const std::size_t beam : beams_.meeting(Nearby::around(line.start, line.end, 0))) {
    const Track track = track_of(beam);
    const double a = line.nearest(track.start);
    const double b = line.nearest(track.end);
    const double miss = std::max(track.distance_to(line.at(a)), track.distance_to(line.at(b)));
    const double sine = norm(cross(unit(track.end - track.start), unit(line.end - line.start)));
    if (miss <= kRoughlyOnBeam * track.length() && sine < 10 * kRoughlyOnBeam) add({Kind::member, beam}, a, b);
  }
  for (std::size_t body = 0; body < request_.bodies.size(); ++body) {
    double first = kInfinity;
    double last = -kInfinity;
    for (const Spot& spot : request_.bodies[body].points) {
      const double distance = line.along(spot.at);
      if (norm(spot.at - line.at(distance)) > kRoughlyOnBeam * line.length()) continue;
      first = std::min(first, distance);
      last = std::max(last, distance);
    }
    if (first < last) add({Kind::body, body}, first, last);
  }
  std::ranges::sort(stretches, {}, &Stretch::from);
  return stretches;
}

std::vector<Sites::Stretch> Sites::stretches_of(const Track& line, const std::optional<Holder>& on) const {
  if (on && on->kind == Kind::body) return {{*on}};
  std::vector<Stretch> stretches = stretches_along(line, on);
  const bool on_beams = std::ranges::any_of(stretches, [](const Stretch& s) { return s.on.kind == Kind::member; });
  if (!on && !on_beams && structure_.bodies.size() == 1 && (!stretches.empty() || structure_.members.empty())) {
    return {{{Kind::body, 0}}};
  }
  const auto place = [&](double share) { return words(Spot{std::nullopt, line.at(share * line.length())}); };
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
                                             words(stretches[i - 1].on), words(stretches[i].on)));
    }
  }
  if (stretches.back().to < 1 - kRoughlyOnBeam) refuse_gap(stretches.back().to, 1);
  return stretches;
}

}  // namespace guldin
