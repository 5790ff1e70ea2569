// What a load, a support or a joint acts on. The first of these counts: what `on` names, a point that is in use, the
// one body or beam on which it lies, the only body.
#include "structure/connectivity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "structure/warnings.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

Vec3 mean_of(const std::vector<Position>& positions) {
  Vec3 sum;
  for (const Position& position : positions) sum += position.at;
  return sum / static_cast<double>(positions.size());
}

}  // namespace

void Connectivity::refuse_nothing_at(const Position& position) const {
  std::string advice = "no member, body or rope is there";
  if (!structure_.bodies.empty()) advice = "name its body with 'on', or add the point to the body's 'points'";
  for (std::size_t i = 0; i < structure_.members.size(); ++i) {
    if (axis_of(i).distance_to(position.at) > kRoughlyOnBeam * axis_of(i).length()) continue;
    advice = fmt::format("{} takes forces at its ends only, as it is no beam", describe(ElementRef{Kind::member, i}));
  }
  throw Refusal("load-on-nothing", fmt::format("at {} it acts on nothing; {}", describe(position), advice));
}

Connectivity::Attachment Connectivity::attach_to_member(std::size_t member, const AppliedAction& action) {
  const LineSegment segment = axis_of(member);
  const Member& given = structure_.members[member];
  const Vec3& at = action.position.at;
  const std::string name = describe(ElementRef{Kind::member, member});
  const double miss = segment.distance_to(at);
  const std::optional<std::size_t> point = beam_point_at(member, at);
  if (given.kind != Member::Kind::beam) {
    if (point && miss <= kOnBeam * segment.length() && !action.turns) return {{point}};
    throw Refusal("load-on-nothing", name + " takes only forces, and only at its ends, as it is no beam");
  }
  if (std::abs(segment.along(at) - segment.nearest(at)) > kRoughlyOnBeam * segment.length()) {
    throw Refusal("load-on-nothing", fmt::format("{} lies beyond the ends of {}", describe(action.position), name));
  }
  if (miss > kRoughlyOnBeam * segment.length()) {
    warnings_.add(warning::kOffBeam, fmt::format("{}: it lies {:.4g} {} beside {}, and acts on it through a rigid arm",
                                                 action.label, miss / units_.length.size, units_.length.symbol, name));
  }
  const bool at_hinge =
      (point == given.points.front() && given.hinged[0]) || (point == given.points.back() && given.hinged[1]);
  // A load beside the beam gets a node, because its lever arm turns with the beam and so affects stability.
  if (!action.needs_node && (at_hinge || miss <= kRoughlyOnBeam * segment.length())) return {{}, member};
  if (at_hinge && (action.turns || miss > kRoughlyOnBeam * segment.length())) {
    throw Refusal("bad-value",
                  fmt::format("{} is hinged at {}, and takes no moment there", name, describe(action.position)));
  }
  if (point) return {{point}};
  const std::optional<std::size_t>& named = action.position.point;
  const bool is_free = named && !used_point(action.position) && miss <= tolerance_;
  const std::size_t joint = is_free ? *named : add_point(segment.at(segment.nearest(at)));
  join(member, joint);
  return {{joint}};
}

Connectivity::Attachment Connectivity::attach_to(const ElementRef& on, const AppliedAction& action) {
  if (on.kind == Kind::member) return attach_to_member(on.index, action);
  if (on.kind == Kind::point) return attach_at_point(structure_.without_alias(on.index), action);
  // At a point that only this body has, `on` changes nothing.
  for (const std::size_t point : structure_.bodies[on.index].points) {
    const bool is_own = uses_[point].bodies.size() == 1 && uses_[point].others == 0;
    if (is_own && norm(structure_.points[point].at - action.position.at) <= tolerance_)
      return attach_at_point(point, action);
  }
  return {{std::nullopt, on.index}};
}

Connectivity::Attachment Connectivity::attach_at_point(std::size_t point, const AppliedAction& action) const {
  const Use& use = uses_[point];
  if (!action.turns) return {{point}};
  const std::string name = describe(Position{point, structure_.points[point].at});
  if (use.bodies.size() + (use.rigid ? 1 : 0) > 1) {
    throw Refusal("ambiguous",
                  fmt::format("{} is a pin between several parts; say with 'on' which takes the moment", name));
  }
  if (!use.bodies.empty()) return {{point, use.bodies.front()}};
  if (!use.rigid && !use.held && !action.is_restraint && use.is_part()) {
    throw Refusal("load-on-nothing",
                  fmt::format("{} is a pin, which takes no moment; name a beam or a body with 'on'", name));
  }
  return {{point}};
}

bool Connectivity::is_balanced_by_unknown(const Vec3& at) const {
  std::size_t count = 0;
  bool unknown = false;
  for (const LoadRequest& load : request_.loads) {
    if (!load.at || norm(load.at->at - at) > tolerance_) continue;
    ++count;
    unknown = unknown || load.unknown;
  }
  return unknown && count > 1;
}

// For a place that lies on no body and no beam. A named point that the only body neither lists nor surrounds is
// probably a mistake.
Connectivity::Attachment Connectivity::attach_isolated(const AppliedAction& action) {
  const Position& position = action.position;
  const auto is_loaded = [&](const LoadRequest& load) {
    return load.at && norm(load.at->at - position.at) <= tolerance_;
  };
  if (structure_.bodies.size() == 1) {
    const bool is_plain = is_within_body(position.at, 0, false) ||
                          (position.point ? uses_[*position.point].taken_for_body : structure_.members.empty());
    if (!is_plain && position.point && !action.is_restraint) refuse_nothing_at(position);
    if (!is_plain) {
      const std::string taken = fmt::format("{}: at {} it is taken to act on {}", action.label, describe(position),
                                            describe(ElementRef{Kind::body, 0}));
      // Bars and cables take forces at their ends only, so without beams it can be meant for nothing else.
      if (beams_.empty()) {
        warnings_.add(warning::kBodyAssumed, taken + "; name it with 'on' to confirm that");
      } else {
        warnings_.add(warning::kBodyDoubtful, taken + ", but it may be meant for a beam; say which with 'on'");
      }
    }
    if (position.point) uses_[*position.point].taken_for_body = true;
    return {{std::nullopt, 0}};
  }
  // A particle is a point with loads, and something to balance them.
  const bool is_particle =
      action.is_restraint ? std::ranges::any_of(request_.loads, is_loaded) : is_balanced_by_unknown(position.at);
  if (!structure_.bodies.empty() && (!is_particle || !position.point)) refuse_nothing_at(position);
  if (!is_particle) {
    if (!action.is_restraint || !position.point) refuse_nothing_at(position);
    warnings_.add(warning::kHoldsNothing, fmt::format("{}: nothing is joined to {}", action.label, describe(position)));
  }
  return {{point_of(position)}};
}

Connectivity::Attachment Connectivity::attach_anywhere(const AppliedAction& action) {
  if (const std::optional<std::size_t> point = used_point(action.position)) return attach_at_point(*point, action);
  if (action.position.point) {
    // A joint keeps the points at its place separate. A load on an unused one goes to the one that is in use.
    if (const auto twin = used_point({std::nullopt, action.position.at}); twin && !action.is_restraint) {
      return attach_at_point(*twin, action);
    }
  }
  const std::vector<ElementRef> elements = elements_at(action.position.at);
  if (elements.empty()) return attach_isolated(action);
  if (elements.size() == 1) return attach_to(elements.front(), action);
  if (action.is_restraint && action.position.point && elements.back().kind == Kind::member) {
    join_to_beams(*action.position.point);
    if (uses_[*action.position.point].is_part()) return {{action.position.point}};
  }
  throw Refusal("ambiguous", fmt::format("{} lies on both {} and {}; say which with 'on'", describe(action.position),
                                         describe(elements[0]), describe(elements[1])));
}

// The one body or beam on which all corners lie, else the only body, else the only loaded point.
ElementRef Connectivity::element_of_footprint(const std::vector<Position>& corners) const {
  std::vector<ElementRef> elements = elements_at(corners.front().at);
  for (const Position& corner : corners) {
    const std::vector<ElementRef> here = elements_at(corner.at);
    std::erase_if(elements, [&](const ElementRef& element) { return std::ranges::find(here, element) == here.end(); });
  }
  if (elements.size() == 1) return elements.front();
  if (elements.empty() && structure_.bodies.size() == 1) return {Kind::body, 0};
  if (structure_.bodies.empty() && structure_.members.empty() && !request_.loads.empty()) {
    const auto point_under = [](const LoadRequest& load) { return load.at ? load.at->point : std::nullopt; };
    const std::optional<std::size_t> point = point_under(request_.loads.front());
    const auto is_there = [&](const LoadRequest& load) { return point_under(load) == point; };
    if (point && std::ranges::all_of(request_.loads, is_there)) return {Kind::point, *point};
  }
  throw Refusal("ambiguous", "it is unclear what stands on this footprint; name its body or point with 'on'");
}

Target Connectivity::target_of(const RestraintRequest& restraint, const std::optional<ElementRef>& on) {
  AppliedAction action{without_alias(restraint.at.front()), !restraint.moments.empty(), true, true,
                       (restraint.against ? "joint." : "support.") + restraint.name};
  Target target;
  if (restraint.at.size() == 1) {
    target = (on ? attach_to(*on, action) : attach_anywhere(action)).target;
  } else if (const ElementRef element = on ? *on : element_of_footprint(restraint.at); element.kind == Kind::body) {
    target.body = element.index;
  } else {
    action.position = {std::nullopt, mean_of(restraint.at)};
    action.turns = true;
    target = attach_to(element, action).target;
  }
  if (target.point) uses_[*target.point].held = true;
  return target;
}

Connectivity::Attachment Connectivity::attach(const LoadRequest& load) {
  if (!load.at) {
    if (load.on && load.on->kind == Kind::body) return {{std::nullopt, load.on->index}};
    if (!load.on && structure_.bodies.size() == 1 && beams_.empty()) return {{std::nullopt, 0}};
    throw Refusal("load-on-nothing", "a moment needs 'at', or a body named by 'on'");
  }
  const AppliedAction action{without_alias(*load.at), load.moment != Vec3{}, load.unknown, false, "load." + load.name};
  if (load.on && load.on->kind == Kind::point && !used_point(without_alias({load.on->index, {}})) &&
      !is_balanced_by_unknown(load.at->at)) {
    refuse_nothing_at({load.on->index, structure_.points[load.on->index].at});
  }
  return load.on ? attach_to(*load.on, action) : attach_anywhere(action);
}

}  // namespace guldin
