#include "statics/out_of_plane.hpp"

#include <algorithm>

#include "core/disjoint_sets.hpp"
#include "statics/euler.hpp"

namespace guldin {
namespace {

constexpr double kStraight = 1e-3;  // the sine of a kink that is only rounding

bool is_weaker_out_of_plane(const Member& member) {
  return member.kind == Member::Kind::beam && member.stiffness.bending_x &&
         least_bending(member.stiffness, true) < *member.stiffness.bending_x * (1 - 1e-9);
}

// By point: the beams that end there rigidly, if nothing else is there.
std::vector<std::vector<std::size_t>> bare_joints(const Structure& structure) {
  std::vector<std::vector<std::size_t>> beams(structure.points.size());
  std::vector<std::size_t> held;
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    const bool bends = member.kind == Member::Kind::beam && member.stiffness.bending_x;
    for (const std::size_t point : member.points) {
      const bool is_rigid_end =
          (point == member.points.front() && !member.hinged[0]) || (point == member.points.back() && !member.hinged[1]);
      bends&& is_rigid_end ? beams[point].push_back(i) : held.push_back(point);
    }
  }
  for (const Body& body : structure.bodies) held.insert(held.end(), body.points.begin(), body.points.end());
  for (const Restraint& restraint : structure.restraints) {
    for (const Site& site : {restraint.first, restraint.second.value_or(Site{})}) {
      if (site.point) held.push_back(*site.point);
    }
  }
  for (const std::size_t point : held) beams[point].clear();
  return beams;
}

Strut strut_of(const Structure& structure, const Equilibrium& equilibrium, const std::vector<std::size_t>& members) {
  Strut strut{{}, {}, members};
  std::vector<Point>& points = strut.structure.points;
  std::map<std::size_t, std::size_t> renumbered;
  for (const std::size_t index : members) {
    Member& member = strut.structure.members.emplace_back(structure.members[index]);
    member.stiffness = {std::nullopt, least_bending(member.stiffness, true)};
    for (std::size_t& point : member.points) {
      const auto [found, is_new] = renumbered.try_emplace(point, points.size());
      if (is_new) points.push_back(structure.points[point]);
      point = found->second;
    }
    strut.equilibrium.members.push_back(equilibrium.members[index]);
  }
  const Mat3 axes = member_axes(strut.structure, strut.structure.members.front());
  const auto [first, last] =
      std::ranges::minmax_element(points, {}, [&](const Point& point) { return dot(point.at, axes[2]); });
  const auto site = [&](auto point) { return Site{static_cast<std::size_t>(point - points.begin())}; };
  strut.structure.restraints = {{"", site(first), {}, first->at, {axes[1], axes[2]}},
                                {"", site(last), {}, last->at, {axes[1]}}};
  strut.equilibrium.reactions.resize(2);
  return strut;
}

}  // namespace

std::vector<Strut> divided_struts(const Structure& structure, const Equilibrium& equilibrium) {
  if (!structure.plane || std::ranges::none_of(structure.members, is_weaker_out_of_plane)) return {};
  const auto direction = [&](std::size_t member) { return member_axes(structure, structure.members[member])[2]; };
  DisjointSets lines(structure.members.size());
  for (const std::vector<std::size_t>& beams : bare_joints(structure)) {
    if (beams.size() == 2 && norm(cross(direction(beams[0]), direction(beams[1]))) < kStraight)
      lines.join(beams[0], beams[1]);
  }
  std::map<std::size_t, std::vector<std::size_t>> by_line;
  for (std::size_t member = 0; member < structure.members.size(); ++member)
    by_line[lines.find(member)].push_back(member);
  std::vector<Strut> struts;
  for (const auto& [line, members] : by_line) {
    if (members.size() > 1 &&
        std::ranges::any_of(members, [&](std::size_t i) { return is_weaker_out_of_plane(structure.members[i]); })) {
      struts.push_back(strut_of(structure, equilibrium, members));
    }
  }
  return struts;
}

}  // namespace guldin
