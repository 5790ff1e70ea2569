// The rules, in order: what `on` names; a point that is in use; the one body or beam on which it lies; the only body.
#include "structure/sites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "structure/warnings.hpp"

namespace guldin {
namespace {

using Kind = Holder::Kind;

Vec3 mean_of(const std::vector<Spot>& spots) {
  Vec3 sum;
  for (const Spot& spot : spots) sum += spot.at;
  return sum / static_cast<double>(spots.size());
}

}  // namespace

void Sites::refuse_nothing_at(const Spot& spot) const {
  std::string advice = "no member, body or rope is there";
  if (!structure_.bodies.empty()) advice = "name its body with 'on', or add the point to the body's 'points'";
  for (std::size_t i = 0; i < structure_.members.size(); ++i) {
    if (track_of(i).distance_to(spot.at) > kRoughlyOnBeam * track_of(i).length()) continue;
    advice = fmt::format("{} takes forces at its ends only, as it is no beam", words(Holder{Kind::member, i}));
  }
  throw Refusal("load-on-nothing", fmt::format("at {} it acts on nothing; {}", words(spot), advice));
}

Sites::Seat Sites::seat_on_member(std::size_t member, const Need& need) {
  const Track track = track_of(member);
  const Member& given = structure_.members[member];
  const Vec3& at = need.spot.at;
  const std::string name = words(Holder{Kind::member, member});
  const double miss = track.distance_to(at);
  const std::optional<std::size_t> point = beam_point_at(member, at);
  if (given.kind != Member::Kind::beam) {
    if (point && miss <= kOnBeam * track.length() && !need.turns) return {{point}};
    throw Refusal("load-on-nothing", name + " takes only forces, and only at its ends, as it is no beam");
  }
  if (std::abs(track.along(at) - track.nearest(at)) > kRoughlyOnBeam * track.length()) {
    throw Refusal("load-on-nothing", fmt::format("{} lies beyond the ends of {}", words(need.spot), name));
  }
  if (miss > kRoughlyOnBeam * track.length()) {
    warnings_.add(warning::kOffBeam, fmt::format("{}: it lies {:.4g} {} beside {}, and acts on it through a rigid arm",
                                                 need.label, miss / units_.length.size, units_.length.symbol, name));
  }
  const bool at_hinge =
      (point == given.points.front() && given.hinged[0]) || (point == given.points.back() && given.hinged[1]);
  // A load on an arm gets a joint, as the arm's turning bears on stability.
  if (!need.needs_joint && (at_hinge || miss <= kRoughlyOnBeam * track.length())) return {{}, member};
  if (at_hinge && (need.turns || miss > kRoughlyOnBeam * track.length())) {
    throw Refusal("bad-value", fmt::format("{} is hinged at {}, and takes no moment there", name, words(need.spot)));
  }
  if (point) return {{point}};
  const std::optional<std::size_t>& named = need.spot.point;
  const bool is_free = named && !used_point(need.spot) && miss <= tolerance_;
  const std::size_t joint = is_free ? *named : add_point(track.at(track.nearest(at)));
  join(member, joint);
  return {{joint}};
}

Sites::Seat Sites::seat_on(const Holder& on, const Need& need) {
  if (on.kind == Kind::member) return seat_on_member(on.index, need);
  if (on.kind == Kind::point) return seat_at_point(structure_.without_alias(on.index), need);
  // At a point that is the body's alone, it acts as it would without `on`.
  for (const std::size_t point : structure_.bodies[on.index].points) {
    const bool is_own = uses_[point].bodies.size() == 1 && uses_[point].others == 0;
    if (is_own && norm(structure_.points[point].at - need.spot.at) <= tolerance_) return seat_at_point(point, need);
  }
  return {{std::nullopt, on.index}};
}

Sites::Seat Sites::seat_at_point(std::size_t point, const Need& need) const {
  const Use& use = uses_[point];
  if (!need.turns) return {{point}};
  const std::string name = words(Spot{point, structure_.points[point].at});
  if (use.bodies.size() + (use.rigid ? 1 : 0) > 1) {
    throw Refusal("ambiguous",
                  fmt::format("{} is a pin between several parts; say with 'on' which takes the moment", name));
  }
  if (!use.bodies.empty()) return {{point, use.bodies.front()}};
  if (!use.rigid && !use.held && !need.is_restraint && use.is_part()) {
    throw Refusal("load-on-nothing",
                  fmt::format("{} is a pin, which takes no moment; name a beam or a body with 'on'", name));
  }
  return {{point}};
}

bool Sites::is_balanced_by_unknown(const Vec3& at) const {
  std::size_t count = 0;
  bool unknown = false;
  for (const LoadRequest& load : request_.loads) {
    if (!load.at || norm(load.at->at - at) > tolerance_) continue;
    ++count;
    unknown = unknown || load.unknown;
  }
  return unknown && count > 1;
}

// Where nothing plainly is. A named point that the only body neither lists nor surrounds may well be a slip.
Sites::Seat Sites::seat_apart(const Need& need) {
  const Spot& spot = need.spot;
  const auto is_loaded = [&](const LoadRequest& load) { return load.at && norm(load.at->at - spot.at) <= tolerance_; };
  if (structure_.bodies.size() == 1) {
    const bool is_plain = is_within_body(spot.at, 0, false) ||
                          (spot.point ? uses_[*spot.point].taken_for_body : structure_.members.empty());
    if (!is_plain && spot.point && !need.is_restraint) refuse_nothing_at(spot);
    if (!is_plain) {
      const std::string taken =
          fmt::format("{}: at {} it is taken to act on {}", need.label, words(spot), words(Holder{Kind::body, 0}));
      // Bars and cables take forces at their ends only, so without beams it can be meant for nothing else.
      if (beams_.empty()) {
        warnings_.add(warning::kBodyAssumed, taken + "; 'on' says so");
      } else {
        warnings_.add(warning::kBodyDoubtful, taken + ", but it may be meant for a beam; say which with 'on'");
      }
    }
    if (spot.point) uses_[*spot.point].taken_for_body = true;
    return {{std::nullopt, 0}};
  }
  // A particle is a point with loads, and something to balance them.
  const bool is_particle =
      need.is_restraint ? std::ranges::any_of(request_.loads, is_loaded) : is_balanced_by_unknown(spot.at);
  if (!structure_.bodies.empty() && (!is_particle || !spot.point)) refuse_nothing_at(spot);
  if (!is_particle) {
    if (!need.is_restraint || !spot.point) refuse_nothing_at(spot);
    warnings_.add(warning::kHoldsNothing, fmt::format("{}: nothing is joined to {}", need.label, words(spot)));
  }
  return {{point_of(spot)}};
}

Sites::Seat Sites::seat_anywhere(const Need& need) {
  if (const std::optional<std::size_t> point = used_point(need.spot)) return seat_at_point(*point, need);
  if (need.spot.point) {
    // Another point at the same place, which a joint keeps apart.
    if (const auto twin = used_point({std::nullopt, need.spot.at}); twin && !need.is_restraint) {
      return seat_at_point(*twin, need);
    }
  }
  const std::vector<Holder> holders = holders_at(need.spot.at);
  if (holders.empty()) return seat_apart(need);
  if (holders.size() == 1) return seat_on(holders.front(), need);
  if (need.is_restraint && need.spot.point && holders.back().kind == Kind::member) {
    join_to_beams(*need.spot.point);
    if (uses_[*need.spot.point].is_part()) return {{need.spot.point}};
  }
  throw Refusal("ambiguous", fmt::format("{} lies on both {} and {}; say which with 'on'", words(need.spot),
                                         words(holders[0]), words(holders[1])));
}

// The one thing on which all corners lie; or the only body; or the only point that is loaded.
Holder Sites::holder_of_footprint(const std::vector<Spot>& corners) const {
  std::vector<Holder> holders = holders_at(corners.front().at);
  for (const Spot& corner : corners) {
    const std::vector<Holder> here = holders_at(corner.at);
    std::erase_if(holders, [&](const Holder& holder) { return std::ranges::find(here, holder) == here.end(); });
  }
  if (holders.size() == 1) return holders.front();
  if (holders.empty() && structure_.bodies.size() == 1) return {Kind::body, 0};
  if (structure_.bodies.empty() && structure_.members.empty() && !request_.loads.empty()) {
    const auto point_under = [](const LoadRequest& load) { return load.at ? load.at->point : std::nullopt; };
    const std::optional<std::size_t> point = point_under(request_.loads.front());
    const auto is_there = [&](const LoadRequest& load) { return point_under(load) == point; };
    if (point && std::ranges::all_of(request_.loads, is_there)) return {Kind::point, *point};
  }
  throw Refusal("ambiguous", "it is not plain whose footprint this is; name its body or point with 'on'");
}

Site Sites::site_of(const RestraintRequest& restraint, const std::optional<Holder>& on) {
  Need need{without_alias(restraint.at.front()), !restraint.moments.empty(), true, true,
            (restraint.against ? "joint." : "support.") + restraint.name};
  Site site;
  if (restraint.at.size() == 1) {
    site = (on ? seat_on(*on, need) : seat_anywhere(need)).site;
  } else if (const Holder holder = on ? *on : holder_of_footprint(restraint.at); holder.kind == Kind::body) {
    site.body = holder.index;
  } else {
    need.spot = {std::nullopt, mean_of(restraint.at)};
    need.turns = true;
    site = seat_on(holder, need).site;
  }
  if (site.point) uses_[*site.point].held = true;
  return site;
}

Sites::Seat Sites::seat_of(const LoadRequest& load) {
  if (!load.at) {
    if (load.on && load.on->kind == Kind::body) return {{std::nullopt, load.on->index}};
    if (!load.on && structure_.bodies.size() == 1 && beams_.empty()) return {{std::nullopt, 0}};
    throw Refusal("load-on-nothing", "a moment needs 'at', or a body named by 'on'");
  }
  const Need need{without_alias(*load.at), load.moment != Vec3{}, load.unknown, false, "load." + load.name};
  if (load.on && load.on->kind == Kind::point && !used_point(without_alias({load.on->index, {}})) &&
      !is_balanced_by_unknown(load.at->at)) {
    refuse_nothing_at({load.on->index, structure_.points[load.on->index].at});
  }
  return load.on ? seat_on(*load.on, need) : seat_anywhere(need);
}

}  // namespace guldin
