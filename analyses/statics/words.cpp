#include "analyses/statics/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/warnings.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

using Names = std::vector<std::string>;

template <class Item>
Names names_of(const std::vector<Item>& items, const std::vector<std::size_t>& indices) {
  Names names;
  names.reserve(indices.size());
  for (const std::size_t index : indices) names.push_back(items[index].name);
  return names;
}

// "cable AB", "cables AB and CD"; nothing for no names.
std::string titled(std::string_view noun, const Names& names) {
  return names.empty() ? "" : fmt::format("{}{} {}", noun, names.size() == 1 ? "" : "s", listed(names));
}

std::string joined(const Names& phrases, std::string_view separator) {
  std::string text;
  for (const std::string& phrase : phrases) {
    if (!phrase.empty()) text += fmt::format("{}{}", text.empty() ? "" : separator, phrase);
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

Vec3 movement_of(const Target& site, const Vec3& at, const Motion& motion) {
  if (site.point) return motion.points[*site.point];
  const Motion::Twist& twist = motion.bodies[site.body.value()];
  return twist.shift + cross(twist.turn, at - twist.about);
}

// How a contact's corners move against what they bear on, at least and at most.
struct Parting {
  double least_gap = kInfinity;
  double most_gap = 0;
  double most_slip = 0;
};

Parting parting_of(const Restraint& restraint, const Motion& motion) {
  const Vec3& normal = restraint.contact->normal;
  Parting parting;
  for (const Vec3& corner : restraint.contact->corners) {
    Vec3 shift = movement_of(restraint.first, corner, motion);
    if (restraint.second) shift = shift - movement_of(*restraint.second, corner, motion);
    parting.least_gap = std::min(parting.least_gap, dot(shift, normal));
    parting.most_gap = std::max(parting.most_gap, dot(shift, normal));
    parting.most_slip = std::max(parting.most_slip, norm(cross(shift, normal)));
  }
  return parting;
}

class Explanation {
 public:
  Explanation(const Structure& structure, const Equilibrium& equilibrium, const Units& units)
      : structure_(structure), equilibrium_(equilibrium), units_(units) {}

  [[nodiscard]] std::string failure() const {
    switch (equilibrium_.failure) {
      case Failure::slip:
        return "friction is not enough, and it slides" + led(" at ", listed(contacts(Reaction::State::slides)));
      case Failure::tip:
        return equilibrium_.motions.empty() ? "it tips over" : first_motion("tip");
      case Failure::lift_off:
        return "it lifts off" + led(" at ", listed(contacts(Reaction::State::open))) + led("; ", first_motion());
      case Failure::slack:
        return (pushed().empty() ? "a cable or a rope" : pushed()) + " would have to push" + led("; ", first_motion());
      case Failure::buckling:
        return buckling_words(structure_, equilibrium_.stability);
      case Failure::unstable:
        return unstable_words(structure_, equilibrium_, units_);
      case Failure::mechanism:
      case Failure::none:
        break;
    }
    return "the loads drive a mechanism" + led(", in which ", motions(true));
  }

  // All of them, or those that the loads drive.
  [[nodiscard]] std::string motions(bool driven) const {
    constexpr std::size_t kMostTold = 3;
    Names told;
    for (const Motion& motion : equilibrium_.motions) {
      if (told.size() < kMostTold && (motion.driven || !driven))
        told.push_back(motion_words(structure_, motion, units_));
    }
    return joined(told, "; or ");
  }

  [[nodiscard]] std::string redundant() const {
    const Redundancy names = redundancy_of(structure_, equilibrium_);
    return joined({titled("support", names.supports), titled("joint", names.joints), titled("member", names.members),
                   titled("rope", names.ropes)},
                  "; ");
  }

  [[nodiscard]] Names slack_cables() const {
    Names names;
    for (std::size_t i = 0; i < equilibrium_.members.size(); ++i) {
      if (equilibrium_.members[i].slack) names.push_back(structure_.members[i].name);
    }
    return names;
  }

  static std::string led(std::string_view lead, const std::string& text) {
    return text.empty() ? "" : std::string(lead) + text;
  }

 private:
  static constexpr double kMoves = 1e-6;

  [[nodiscard]] std::string first_motion(std::string_view turn = "turn") const {
    return equilibrium_.motions.empty() ? "" : motion_words(structure_, equilibrium_.motions.front(), units_, turn);
  }

  // Those in this state, or else those that the way of giving way puts in it.
  [[nodiscard]] Names contacts(Reaction::State state) const {
    Names stated;
    Names moved;
    for (std::size_t i = 0; i < structure_.restraints.size(); ++i) {
      const Restraint& restraint = structure_.restraints[i];
      if (equilibrium_.reactions[i].state == state) stated.push_back(restraint.name);
      if (!restraint.contact || equilibrium_.motions.empty()) continue;
      const Parting parting = parting_of(restraint, equilibrium_.motions.front());
      if ((state == Reaction::State::open ? parting.least_gap : parting.most_slip) > kMoves) {
        moved.push_back(restraint.name);
      }
    }
    return stated.empty() ? moved : stated;
  }

  // The cables and ropes that shorten as the structure gives way.
  [[nodiscard]] std::string pushed() const {
    if (equilibrium_.motions.empty()) return titled("cable", slack_cables());
    const std::vector<Vec3>& shifts = equilibrium_.motions.front().points;
    const auto stretch = [&](std::size_t a, std::size_t b) {
      const Vec3 chord = structure_.points[b].at - structure_.points[a].at;
      return norm(chord) > 0 ? dot(shifts[b] - shifts[a], unit(chord)) : 0;
    };
    Names cables;
    for (const Member& member : structure_.members) {
      if (member.kind == Member::Kind::cable && stretch(member.points.front(), member.points.back()) < -kMoves) {
        cables.push_back(member.name);
      }
    }
    Names ropes;
    for (const Rope& rope : structure_.ropes) {
      double sum = 0;
      for (std::size_t i = 1; i < rope.path.size(); ++i) sum += stretch(rope.path[i - 1].point, rope.path[i].point);
      if (sum < -kMoves) ropes.push_back(rope.name);
    }
    return joined({titled("cable", cables), titled("rope", ropes)}, " or ");
  }

  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const Units& units_;
};

bool has_unknown_force(const Equilibrium& equilibrium) {
  const auto open = [](const Vec3& force, const Vec3& moment) { return std::isnan(norm(force) + norm(moment)); };
  return std::ranges::any_of(equilibrium.actions, [&](const Action& a) { return open(a.force, a.moment); }) ||
         std::ranges::any_of(equilibrium.reactions, [&](const Reaction& r) { return open(r.force, r.moment); }) ||
         std::ranges::any_of(equilibrium.members, [](const MemberForce& m) { return std::isnan(m.axial); });
}

// "AB (e and area)"
std::string lack_words(const Member& member, bool plane) {
  const Stiffness& stiffness = member.stiffness;
  Names lacking;
  if (!stiffness.axial) lacking.emplace_back("e·area");
  if (member.kind == Member::Kind::beam) {
    if (!stiffness.bending_x) lacking.emplace_back("e·ixx");
    if (!plane && !stiffness.bending_y) lacking.emplace_back("e·iyy");
    if (!plane && !stiffness.torsion) lacking.emplace_back("g·j");
  }
  return lacking.empty() ? member.name : fmt::format("{} ({})", member.name, joined(lacking, ", "));
}

std::string unknown_words(const Structure& structure, const Equilibrium& equilibrium) {
  const std::string text = "the forces that equilibrium does not fix are left unknown";
  if (equilibrium.lacking_stiffness.empty())
    return text + "; bodies, supports and ropes are rigid, so nothing decides their shares";
  return fmt::format("{}; they need the stiffness of {}", text,
                     lacking_words(structure, equilibrium.lacking_stiffness));
}

}  // namespace

std::string lacking_words(const Structure& structure, std::span<const std::size_t> members) {
  Names lacking;
  for (const std::size_t i : members) lacking.push_back(lack_words(structure.members[i], structure.plane));
  return listed(lacking, 6);
}

Redundancy redundancy_of(const Structure& structure, const Equilibrium& equilibrium) {
  Redundancy names{{},
                   {},
                   names_of(structure.members, equilibrium.redundant_members),
                   names_of(structure.ropes, equilibrium.redundant_ropes)};
  for (const std::size_t index : equilibrium.redundant_restraints) {
    const Restraint& restraint = structure.restraints[index];
    (restraint.second ? names.joints : names.supports).push_back(restraint.name);
  }
  return names;
}

std::string status_words(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  const Explanation explanation(structure, equilibrium, units);
  const std::string involved = Explanation::led(", involving ", explanation.redundant());
  const std::string redundants = counted(equilibrium.redundants, "redundant force") + involved;
  if (equilibrium.status == Status::no_equilibrium) {
    const bool misplaced = equilibrium.failure == Failure::mechanism && equilibrium.redundants > 0;
    return fmt::format("No equilibrium: {}.{}", explanation.failure(),
                       misplaced ? " It also has " + redundants + "." : "");
  }
  const std::string caveat = equilibrium.stability.is_unstable() ? " But the equilibrium is unstable." : "";
  const std::string text = equilibrium.status == Status::determinate
                               ? "Statically determinate: equilibrium alone fixes every force."
                               : "Statically indeterminate, with " + redundants + ".";
  return text + caveat + Explanation::led(" Slack: ", titled("cable", explanation.slack_cables())) +
         (explanation.slack_cables().empty() ? "" : ".");
}

Warnings warnings_of(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  Warnings warnings;
  add_stability_warnings(structure, equilibrium, units, warnings);
  if (equilibrium.status == Status::no_equilibrium) return warnings;
  const Explanation explanation(structure, equilibrium, units);
  if (const std::size_t count = equilibrium.mechanisms + equilibrium.slack_mechanisms; count > 0) {
    const std::string motions = Explanation::led(": ", explanation.motions(false));
    const std::string slack = equilibrium.slack_mechanisms > 0 ? titled("cable", explanation.slack_cables()) : "";
    warnings.add(
        warning::kMechanism,
        fmt::format("{}the structure has {}, which these loads leave at rest but others may not{}",
                    slack.empty() ? "" : "with " + slack + " slack, ", counted(count, "free motion"), motions));
  }
  if (equilibrium.near_mechanism) {
    warnings.add(warning::kNearMechanism,
                 "the structure is nearly a mechanism: its forces are so large beside its loads that small changes "
                 "of shape, which this analysis leaves out, would alter them");
  }
  if (equilibrium.only_shown_to_exist) {
    warnings.add(warning::kIndeterminate,
                 "the contacts are indeterminate, so an equilibrium is only shown to exist; the forces that it does "
                 "not fix are left unknown");
  }
  if (has_unknown_force(equilibrium) && (!equilibrium.only_shown_to_exist || !equilibrium.lacking_stiffness.empty())) {
    warnings.add(warning::kIndeterminate, unknown_words(structure, equilibrium));
  }
  return warnings;
}

}  // namespace guldin
