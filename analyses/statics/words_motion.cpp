// Tells a motion by the groups that move rigidly in it.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/words.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

using Twist = Motion::Twist;

constexpr double kAtRest = 1e-7;  // of the greatest movement
constexpr double kAlike = 1e-5;
constexpr std::size_t kMostGroups = 4;
constexpr std::size_t kMostNeighbours = 5;

Vec3 movement(const Twist& twist, const Vec3& at) { return twist.shift + cross(twist.turn, at - twist.about); }

// "12,345"
std::string grouped(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

// A line has no sense, so the first component that shows is positive.
std::string direction_words(const Vec3& vector, bool plane) {
  Vec3 d = unit(vector);
  for (int i = 0; i < 3; ++i) {
    if (std::abs(d[i]) > 1 - 1e-9) return {static_cast<char>('x' + i)};
    if (std::abs(d[i]) < 1e-6) d[i] = 0;
  }
  if ((d.x != 0 ? d.x : d.y) < 0) d = Vec3{} - d;
  return plane ? fmt::format("({:.3g}, {:.3g})", d.x, d.y) : fmt::format("({:.3g}, {:.3g}, {:.3g})", d.x, d.y, d.z);
}

// A name in lower case reads as a noun.
std::string body_words(const Body& body) {
  const bool noun = body.name.size() > 2 && body.name.front() >= 'a' && body.name.front() <= 'z';
  return (noun ? "the " : "body ") + body.name;
}

struct Group {
  Twist twist;
  std::vector<std::size_t> bodies{};
  std::vector<std::size_t> points{};
};

class Teller {
 public:
  Teller(const Structure& structure, const Motion& motion, const Units& units, std::string_view turn)
      : structure_(structure), motion_(motion), units_(units), turn_(turn) {
    Box3 box;
    for (const Point& point : structure.points) box.add(point.at);
    for (const Restraint& restraint : structure.restraints) box.add(restraint.at);
    for (const Load& load : structure.loads) box.add(load.at);
    if (!box.empty() && norm(box.size()) > 0) size_ = norm(box.size());
    for (const Vec3& shift : motion.points) most_ = std::max(most_, norm(shift));
    for (const Twist& twist : motion.bodies) most_ = std::max(most_, reach(twist));
    for (const Vec3& shift : motion.points) untold_.push_back(norm(shift) > kAtRest * most_);
  }

  std::string words() {
    std::vector<Group> groups = groups_of_bodies();
    for (std::size_t point = 0; point < untold_.size() && groups.size() < kMostGroups; ++point) {
      if (untold_[point]) groups.push_back(take(best_twist(point)));
    }
    if (groups.empty()) return spin_words();
    auto others = static_cast<std::size_t>(std::ranges::count(untold_, true));
    const bool whole = groups.size() == 1 && others == 0 && is_whole(groups.front());
    std::string text;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (i >= kMostGroups) {
        others += groups[i].bodies.size() + groups[i].points.size();
      } else {
        text += (i == 0 ? "" : i == 1 ? ", while " : " and ") + clause(groups[i], whole);
      }
    }
    if (others > 0) text += fmt::format(", and {} more {} with them", grouped(others), others == 1 ? "moves" : "move");
    return text;
  }

 private:
  [[nodiscard]] const Vec3& at(std::size_t point) const { return structure_.points[point].at; }
  [[nodiscard]] double reach(const Twist& twist) const { return norm(twist.shift) + size_ * norm(twist.turn); }
  [[nodiscard]] bool follows(std::size_t point, const Twist& twist) const {
    return norm(movement(twist, at(point)) - motion_.points[point]) <= kAlike * most_;
  }

  // The untold points that follow the twist, which are told from now on.
  Group take(const Twist& twist) {
    Group group{twist};
    for (std::size_t point = 0; point < untold_.size(); ++point) {
      if (!untold_[point] || !follows(point, twist)) continue;
      untold_[point] = false;
      group.points.push_back(point);
    }
    return group;
  }

  // A body stands for its own points.
  std::vector<Group> groups_of_bodies() {
    for (const Body& body : structure_.bodies) {
      for (const std::size_t point : body.points) untold_[point] = false;
    }
    std::vector<Group> groups;
    for (std::size_t body = 0; body < motion_.bodies.size(); ++body) {
      const Twist& twist = motion_.bodies[body];
      if (reach(twist) <= kAtRest * most_) continue;
      auto same = std::ranges::find_if(groups, [&](const Group& group) {
        const Twist& other = group.twist;
        return reach({twist.shift - movement(other, twist.about), twist.turn - other.turn, {}}) <= kAlike * most_;
      });
      if (same == groups.end()) same = groups.insert(same, take(twist));
      same->bodies.push_back(body);
    }
    return groups;
  }

  [[nodiscard]] std::vector<std::size_t> neighbours_of(std::size_t point) const {
    std::vector<std::size_t> neighbours;
    for (const Member& member : structure_.members) {
      if (neighbours.size() >= kMostNeighbours || std::ranges::count(member.points, point) == 0) continue;
      neighbours.push_back(member.points.front() == point ? member.points.back() : member.points.front());
    }
    return neighbours;
  }

  // A pure shift, then the least turn that carries each neighbour along, and in space those that carry two.
  [[nodiscard]] std::vector<Twist> twists_at(std::size_t point) const {
    const Vec3 shift = motion_.points[point];
    const std::vector<std::size_t> neighbours = neighbours_of(point);
    std::vector<Twist> twists{{shift, {}, at(point)}};
    for (const std::size_t first : neighbours) {
      const Vec3 arm = at(first) - at(point);
      const Vec3 turn = cross(arm, motion_.points[first] - shift) / dot(arm, arm);
      for (const std::size_t second : neighbours) {
        const Vec3 other = at(second) - at(point);
        const Vec3 normal = cross(arm, other);
        if (structure_.plane || second <= first || norm(normal) < 1e-6 * norm(arm) * norm(other)) continue;
        const double spin = dot(motion_.points[second] - shift - cross(turn, other), normal) / dot(normal, normal);
        twists.push_back({shift, turn + spin * arm, at(point)});
      }
      twists.push_back({shift, turn, at(point)});
    }
    return twists;
  }

  // The one that most points follow. The end of a single bar swings about the other end.
  [[nodiscard]] Twist best_twist(std::size_t point) const {
    const std::vector<Twist> twists = twists_at(point);
    Twist best;
    std::size_t most = 0;
    for (const Twist& twist : twists) {
      std::size_t count = 0;
      for (std::size_t other = 0; other < untold_.size(); ++other) count += untold_[other] && follows(other, twist);
      if (count > most || (count == 1 && most == 1 && twists.size() == 2)) {
        best = twist;
        most = count;
      }
    }
    return best;
  }

  [[nodiscard]] bool is_whole(const Group& group) const {
    if (group.bodies.size() < structure_.bodies.size() || group.bodies.size() + group.points.size() < 3) return false;
    for (std::size_t point = 0; point < untold_.size(); ++point) {
      if (!follows(point, group.twist)) return false;
    }
    return true;
  }

  [[nodiscard]] std::string subject(const Group& group) const {
    std::vector<std::string> names;
    for (const std::size_t body : group.bodies) names.push_back(body_words(structure_.bodies[body]));
    const std::size_t shown = group.points.size() > 6 ? 2 : group.points.size();
    for (std::size_t i = 0; i < shown; ++i) names.push_back(point_words(structure_, group.points[i], units_));
    if (shown < group.points.size()) names.push_back(grouped(group.points.size() - shown) + " more points");
    return listed(names);
  }

  // By the points, supports or joints that lie on it.
  [[nodiscard]] std::string axis_words(const Twist& twist) const {
    const Vec3 centre = twist.about + cross(twist.turn, twist.shift) / dot(twist.turn, twist.turn);
    std::vector<const Vec3*> places;
    std::vector<std::string> names;
    const auto consider = [&](const std::string& name, const Vec3& place) {
      if (name.empty() || norm(cross(unit(twist.turn), place - centre)) > 1e-6 * size_) return;
      if (!places.empty() && norm(*places.front() - place) <= 1e-5 * size_) return;
      places.push_back(&place);
      names.push_back(name);
    };
    for (const Point& point : structure_.points) consider(point.name, point.at);
    for (const Restraint& restraint : structure_.restraints) consider(restraint.name, restraint.at);
    if (names.size() > 1) return fmt::format("the line through {} and {}", names[0], names[1]);
    Vec3 shown = centre;
    for (int i = 0; i < 3; ++i) shown[i] = std::abs(centre[i]) < 1e-6 * size_ ? 0 : centre[i];
    std::string name = names.empty() ? place_words(shown, structure_.plane, units_) : names.front();
    return structure_.plane ? name : fmt::format("{} (its axis along {})", name, direction_words(twist.turn, false));
  }

  [[nodiscard]] std::string clause(const Group& group, bool whole) const {
    const Twist& twist = group.twist;
    const std::string who = whole ? "the whole structure" : subject(group);
    const bool one = whole || group.bodies.size() + group.points.size() == 1;
    if (size_ * norm(twist.turn) <= kAlike * norm(twist.shift)) {
      const bool sways = !one && group.bodies.empty();
      return fmt::format("{} can {} along {}", who, sways ? "sway" : "move",
                         direction_words(twist.shift, structure_.plane));
    }
    const bool screws = std::abs(dot(twist.shift, unit(twist.turn))) > kAlike * most_;
    return fmt::format("{} {}{} about {}{}", who, turn_, one ? "s" : "", axis_words(twist),
                       screws ? ", like a screw" : "");
  }

  // No point moves, so a couple turns a pin, or a beam about its own axis.
  [[nodiscard]] std::string spin_words() const {
    std::vector<std::string> places;
    for (const Load& load : structure_.loads) {
      if (norm(load.moment) == 0 || !load.target.point) continue;
      places.push_back("at " + point_words(structure_, *load.target.point, units_));
    }
    for (const Member& member : structure_.members) {
      if (std::ranges::any_of(member.loads, [](const BeamLoad& load) { return norm(load.moment) > 0; })) {
        places.push_back("on " + member.name);
      }
    }
    if (places.empty()) return "a pin or a beam turns on the spot";
    return fmt::format("a couple {} turns a pin or a beam on the spot",
                       places.size() == 1 ? places[0] : "(of those " + listed(places, 4) + ")");
  }

  const Structure& structure_;
  const Motion& motion_;
  const Units& units_;
  std::string_view turn_;
  double size_ = 1;
  double most_ = 0;
  std::vector<bool> untold_;  // by point: it moves, and no group has it yet
};

}  // namespace

std::string place_words(const Vec3& at, bool plane, const Units& units) {
  const Vec3 p = at / units.length.size + Vec3{};
  return plane ? fmt::format("({:.6g}, {:.6g}) {}", p.x, p.y, units.length.symbol)
               : fmt::format("({:.6g}, {:.6g}, {:.6g}) {}", p.x, p.y, p.z, units.length.symbol);
}

std::string point_words(const Structure& structure, std::size_t point, const Units& units) {
  const Point& named = structure.points[point];
  return named.name.empty() ? place_words(named.at, structure.plane, units) : named.name;
}

std::string motion_words(const Structure& structure, const Motion& motion, const Units& units, std::string_view turn) {
  return Teller(structure, motion, units, turn).words();
}

}  // namespace guldin
