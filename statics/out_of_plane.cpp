#include "statics/out_of_plane.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/numerics/disjoint_sets.hpp"
#include "statics/euler.hpp"

namespace guldin {
namespace {

constexpr double kStraight = 0.02;  // the sine of a kink that is only rounding, a camber or an imperfection

bool is_weaker_out_of_plane(const Member& member) {
  return member.kind == Member::Kind::beam && member.stiffness.bending_x &&
         least_bending(member.stiffness, true) < *member.stiffness.bending_x * (1 - 1e-9);
}

// By point: the first of those at its place that joints fix to it.
std::vector<std::size_t> welded_points(const Structure& structure) {
  DisjointSets sets(structure.points.size());
  for (const Restraint& joint : structure.restraints) {
    const Target& first = joint.first;
    const Target second = joint.second.value_or(Target{});
    if (!first.point || !second.point || first.body || second.body) continue;
    const Vec3& at = structure.points[*first.point].at;
    const bool coincide = norm(structure.points[*second.point].at - at) <= 1e-9 * (1 + norm(at));
    if (coincide && joint.forces.size() == 2 && !joint.moments.empty()) sets.join(*first.point, *second.point);
  }
  std::vector<std::size_t> leaders(structure.points.size());
  for (std::size_t point = 0; point < leaders.size(); ++point) leaders[point] = sets.find(point);
  return leaders;
}

// A graph whose nodes are the points and then the bodies, and whose links are the members and then all else that joins
// nodes. What only hangs on a node, such as a bracket, does not hold it.
class Holding {
 public:
  Holding(const Structure& structure, std::span<const std::size_t> welded)
      : links_at_(structure.points.size() + structure.bodies.size()), supported_(links_at_.size()) {
    const auto node_of = [&](const Target& target) {
      return target.point ? welded[*target.point] : welded.size() + target.body.value_or(0);
    };
    for (const Member& member : structure.members) {
      std::vector<std::size_t>& nodes = links_.emplace_back();
      for (const std::size_t point : member.points) nodes.push_back(welded[point]);
    }
    for (std::size_t body = 0; body < structure.bodies.size(); ++body) {
      for (const std::size_t point : structure.bodies[body].points)
        links_.push_back({welded[point], welded.size() + body});
    }
    for (const Restraint& restraint : structure.restraints) {
      if (!restraint.second) {
        supported_[node_of(restraint.first)] = true;
      } else if (node_of(restraint.first) != node_of(*restraint.second)) {
        links_.push_back({node_of(restraint.first), node_of(*restraint.second)});
      }
    }
    for (std::size_t link = 0; link < links_.size(); ++link) {
      for (const std::size_t node : links_[link]) links_at_[node].push_back(link);
    }
    find_what_hangs();
  }

  [[nodiscard]] bool is_supported(std::size_t node) const { return supported_[node]; }
  [[nodiscard]] const std::vector<std::size_t>& links_at(std::size_t node) const { return links_at_[node]; }
  [[nodiscard]] bool holds(std::size_t link, std::size_t node) const { return hangs_on_[link] != node; }

 private:
  // Repeatedly removes the links that have only one node in common with the rest.
  void find_what_hangs() {
    hangs_on_.resize(links_.size());
    std::vector<std::size_t> degrees;
    for (const std::vector<std::size_t>& links : links_at_) degrees.push_back(links.size());
    const auto is_shared = [&](std::size_t node) { return supported_[node] || degrees[node] > 1; };
    std::vector<std::size_t> open(links_.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
      const std::size_t link = open.back();
      open.pop_back();
      if (hangs_on_[link] || std::ranges::count_if(links_[link], is_shared) != 1) continue;
      const std::size_t root = *std::ranges::find_if(links_[link], is_shared);
      hangs_on_[link] = root;
      if (--degrees[root] == 1) open.insert(open.end(), links_at_[root].begin(), links_at_[root].end());
    }
  }

  std::vector<std::vector<std::size_t>> links_;       // their nodes
  std::vector<std::vector<std::size_t>> links_at_;    // by node
  std::vector<bool> supported_;                       // by node
  std::vector<std::optional<std::size_t>> hangs_on_;  // by link
};

// The straight lines of beams that are joined rigidly where nothing else holds them.
DisjointSets lines_of(const Structure& structure, std::span<const std::size_t> welded) {
  const Holding holding(structure, welded);
  const auto direction = [&](std::size_t member) { return member_axes(structure, structure.members[member])[2]; };
  DisjointSets lines(structure.members.size());
  for (std::size_t point = 0; point < welded.size(); ++point) {
    const auto holds = [&](std::size_t link) { return holding.holds(link, point) ? 1 : 0; };
    const auto ends_rigidly = [&](std::size_t link) {
      if (link >= structure.members.size()) return false;
      const Member& member = structure.members[link];
      return member.kind == Member::Kind::beam && member.stiffness.bending_x &&
             ((welded[member.points.front()] == point && !member.hinged[0]) ||
              (welded[member.points.back()] == point && !member.hinged[1]));
    };
    const auto holders = std::ranges::count_if(holding.links_at(point), holds);
    if (holding.is_supported(point) || holders > 2) continue;
    std::vector<std::size_t> beams;
    std::ranges::copy_if(holding.links_at(point), std::back_inserter(beams), ends_rigidly);
    for (std::size_t i = 0; i < beams.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        if (holds(beams[i]) + holds(beams[k]) == holders && holders > 0 &&
            norm(cross(direction(beams[i]), direction(beams[k]))) < kStraight) {
          lines.join(beams[i], beams[k]);
        }
      }
    }
  }
  return lines;
}

Strut strut_of(const Structure& structure, const Equilibrium& equilibrium, std::span<const std::size_t> welded,
               const std::vector<std::size_t>& members) {
  Strut strut{{}, {}, members};
  std::vector<Point>& points = strut.structure.points;
  std::map<std::size_t, std::size_t> renumbered;
  for (const std::size_t index : members) {
    Member& member = strut.structure.members.emplace_back(structure.members[index]);
    member.stiffness = {std::nullopt, least_bending(member.stiffness, true)};
    for (std::size_t& point : member.points) {
      const auto [found, is_new] = renumbered.try_emplace(welded[point], points.size());
      if (is_new) points.push_back(structure.points[point]);
      point = found->second;
    }
    strut.equilibrium.members.push_back(equilibrium.members[index]);
  }
  const Mat3 axes = member_axes(strut.structure, strut.structure.members.front());
  const auto [first, last] =
      std::ranges::minmax_element(points, {}, [&](const Point& point) { return dot(point.at, axes[2]); });
  const auto target = [&](auto point) { return Target{static_cast<std::size_t>(point - points.begin())}; };
  strut.structure.restraints = {{"", target(first), {}, first->at, {axes[1], axes[2]}},
                                {"", target(last), {}, last->at, {axes[1]}}};
  strut.equilibrium.reactions.resize(2);
  return strut;
}

}  // namespace

std::vector<Strut> divided_struts(const Structure& structure, const Equilibrium& equilibrium) {
  if (!structure.plane || std::ranges::none_of(structure.members, is_weaker_out_of_plane)) return {};
  const std::vector<std::size_t> welded = welded_points(structure);
  DisjointSets lines = lines_of(structure, welded);
  std::map<std::size_t, std::vector<std::size_t>> by_line;
  for (std::size_t member = 0; member < structure.members.size(); ++member)
    by_line[lines.find(member)].push_back(member);
  std::vector<Strut> struts;
  for (const auto& [line, members] : by_line) {
    if (members.size() > 1 &&
        std::ranges::any_of(members, [&](std::size_t i) { return is_weaker_out_of_plane(structure.members[i]); })) {
      struts.push_back(strut_of(structure, equilibrium, welded, members));
    }
  }
  return struts;
}

}  // namespace guldin
