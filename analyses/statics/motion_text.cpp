#include "analyses/statics/motion_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/names.hpp"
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
std::string with_thousands(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

// A line runs both ways, so the first component that is not 0 is made positive.
std::string direction_text(const Vec3& vector, bool plane) {
  Vec3 d = unit(vector);
  for (int i = 0; i < 3; ++i) {
    if (std::abs(d[i]) > 1 - 1e-9) return {static_cast<char>('x' + i)};
    if (std::abs(d[i]) < 1e-6) d[i] = 0;
  }
  if ((d.x != 0 ? d.x : d.y) < 0) d = Vec3{} - d;
  return plane ? fmt::format("({:.3g}, {:.3g})", d.x, d.y) : fmt::format("({:.3g}, {:.3g}, {:.3g})", d.x, d.y, d.z);
}

// "the lid", but "body B1".
std::string body_name(const Body& body) {
  const bool noun = body.name.size() > 2 && body.name.front() >= 'a' && body.name.front() <= 'z';
  return (noun ? "the " : "body ") + body.name;
}

// Bodies and points that move as one rigid body.
struct Group {
  Twist twist;
  std::vector<std::size_t> bodies{};
  std::vector<std::size_t> points{};
};

class MotionDescriber {
 public:
  MotionDescriber(const Structure& structure, const Motion& motion, const Units& units, std::string_view turn)
      : structure_(structure), motion_(motion), units_(units), turn_(turn) {
    Box3 box;
    for (const Point& point : structure.points) box.add(point.at);
    for (const Restraint& restraint : structure.restraints) box.add(restraint.at);
    for (const Load& load : structure.loads) box.add(load.at);
    if (!box.empty() && norm(box.size()) > 0) size_ = norm(box.size());
    for (const Vec3& shift : motion.points) greatest_ = std::max(greatest_, norm(shift));
    for (const Twist& twist : motion.bodies) greatest_ = std::max(greatest_, reach(twist));
    for (const Vec3& shift : motion.points) ungrouped_.push_back(norm(shift) > kAtRest * greatest_);
  }

  std::string describe() {
    std::vector<Group> groups = groups_of_bodies();
    for (std::size_t point = 0; point < ungrouped_.size() && groups.size() < kMostGroups; ++point) {
      if (ungrouped_[point]) groups.push_back(take(best_twist(point)));
    }
    if (groups.empty()) return spin_text();
    auto others = static_cast<std::size_t>(std::ranges::count(ungrouped_, true));
    const bool whole = groups.size() == 1 && others == 0 && is_whole(groups.front());
    std::string text;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (i >= kMostGroups) {
        others += groups[i].bodies.size() + groups[i].points.size();
      } else {
        text += (i == 0 ? "" : i == 1 ? ", while " : " and ") + clause(groups[i], whole);
      }
    }
    if (others > 0)
      text += fmt::format(", and {} more {} with them", with_thousands(others), others == 1 ? "moves" : "move");
    return text;
  }

 private:
  [[nodiscard]] const Vec3& at(std::size_t point) const { return structure_.points[point].at; }
  [[nodiscard]] double reach(const Twist& twist) const { return norm(twist.shift) + size_ * norm(twist.turn); }
  [[nodiscard]] bool follows(std::size_t point, const Twist& twist) const {
    return norm(movement(twist, at(point)) - motion_.points[point]) <= kAlike * greatest_;
  }

  // Groups the ungrouped points that follow the twist.
  Group take(const Twist& twist) {
    Group group{twist};
    for (std::size_t point = 0; point < ungrouped_.size(); ++point) {
      if (!ungrouped_[point] || !follows(point, twist)) continue;
      ungrouped_[point] = false;
      group.points.push_back(point);
    }
    return group;
  }

  // The points of a body are not named beside it.
  std::vector<Group> groups_of_bodies() {
    for (const Body& body : structure_.bodies) {
      for (const std::size_t point : body.points) ungrouped_[point] = false;
    }
    std::vector<Group> groups;
    for (std::size_t body = 0; body < motion_.bodies.size(); ++body) {
      const Twist& twist = motion_.bodies[body];
      if (reach(twist) <= kAtRest * greatest_) continue;
      auto same = std::ranges::find_if(groups, [&](const Group& group) {
        const Twist& other = group.twist;
        return reach({twist.shift - movement(other, twist.about), twist.turn - other.turn, {}}) <= kAlike * greatest_;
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

  // The rigid motions that the point may belong to: a translation, the least rotation that takes one neighbour along,
  // and in space those that take two.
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

  // The rigid motion that most points follow. For the end of a single bar, it is the rotation about its other end.
  [[nodiscard]] Twist best_twist(std::size_t point) const {
    const std::vector<Twist> twists = twists_at(point);
    Twist best;
    std::size_t most = 0;
    for (const Twist& twist : twists) {
      std::size_t count = 0;
      for (std::size_t other = 0; other < ungrouped_.size(); ++other)
        count += ungrouped_[other] && follows(other, twist);
      if (count > most || (count == 1 && most == 1 && twists.size() == 2)) {
        best = twist;
        most = count;
      }
    }
    return best;
  }

  [[nodiscard]] bool is_whole(const Group& group) const {
    if (group.bodies.size() < structure_.bodies.size() || group.bodies.size() + group.points.size() < 3) return false;
    for (std::size_t point = 0; point < ungrouped_.size(); ++point) {
      if (!follows(point, group.twist)) return false;
    }
    return true;
  }

  [[nodiscard]] std::string subject(const Group& group) const {
    std::vector<std::string> names;
    for (const std::size_t body : group.bodies) names.push_back(body_name(structure_.bodies[body]));
    const std::size_t named = group.points.size() > 6 ? 2 : group.points.size();
    for (std::size_t i = 0; i < named; ++i) names.push_back(point_name(structure_, group.points[i], units_));
    if (named < group.points.size()) names.push_back(with_thousands(group.points.size() - named) + " more points");
    return listed(names);
  }

  // Names the axis of a rotation by the points, supports or joints that lie on it.
  [[nodiscard]] std::string axis_text(const Twist& twist) const {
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
    Vec3 rounded = centre;
    for (int i = 0; i < 3; ++i) rounded[i] = std::abs(centre[i]) < 1e-6 * size_ ? 0 : centre[i];
    std::string name = names.empty() ? position_text(rounded, structure_.plane, units_) : names.front();
    return structure_.plane ? name : fmt::format("{} (its axis along {})", name, direction_text(twist.turn, false));
  }

  [[nodiscard]] std::string clause(const Group& group, bool whole) const {
    const Twist& twist = group.twist;
    const std::string who = whole ? "the whole structure" : subject(group);
    const bool one = whole || group.bodies.size() + group.points.size() == 1;
    if (size_ * norm(twist.turn) <= kAlike * norm(twist.shift)) {
      const bool sways = !one && group.bodies.empty();
      return fmt::format("{} can {} along {}", who, sways ? "sway" : "move",
                         direction_text(twist.shift, structure_.plane));
    }
    const bool screws = std::abs(dot(twist.shift, unit(twist.turn))) > kAlike * greatest_;
    return fmt::format("{} {}{} about {}{}", who, turn_, one ? "s" : "", axis_text(twist),
                       screws ? ", like a screw" : "");
  }

  // No point moves, so a couple turns a pin, or a beam about its own axis.
  [[nodiscard]] std::string spin_text() const {
    std::vector<std::string> places;
    for (const Load& load : structure_.loads) {
      if (norm(load.moment) == 0 || !load.target.point) continue;
      places.push_back("at " + point_name(structure_, *load.target.point, units_));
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
  double greatest_ = 0;
  std::vector<bool> ungrouped_;  // by point: it moves, and no group has it yet
};

}  // namespace

std::string motion_text(const Structure& structure, const Motion& motion, const Units& units, std::string_view turn) {
  return MotionDescriber(structure, motion, units, turn).describe();
}

}  // namespace guldin
