#include "analyses/statics/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/statics/motion_text.hpp"
#include "analyses/statics/names.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

using Names = std::vector<std::string>;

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

// Nothing if the text is empty.
std::string preceded_by(std::string_view lead, const std::string& text) {
  return text.empty() ? "" : std::string(lead) + text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

Vec3 movement_of(const Target& target, const Vec3& at, const Motion& motion) {
  if (target.point) return motion.points[*target.point];
  const Motion::Twist& twist = motion.bodies[target.body.value()];
  return twist.shift + cross(twist.turn, at - twist.about);
}

// How a contact's corners move relative to what they bear on.
struct RelativeMotion {
  double least_gap = kInfinity;
  double most_slip = 0;
};

RelativeMotion relative_motion(const Restraint& restraint, const Motion& motion) {
  const Vec3& normal = restraint.contact->normal;
  RelativeMotion relative;
  for (const Vec3& corner : restraint.contact->corners) {
    Vec3 shift = movement_of(restraint.first, corner, motion);
    if (restraint.second) shift = shift - movement_of(*restraint.second, corner, motion);
    relative.least_gap = std::min(relative.least_gap, dot(shift, normal));
    relative.most_slip = std::max(relative.most_slip, norm(cross(shift, normal)));
  }
  return relative;
}

class Explainer {
 public:
  Explainer(const Structure& structure, const Equilibrium& equilibrium, const Units& units)
      : structure_(structure), equilibrium_(equilibrium), units_(units) {}

  [[nodiscard]] std::string failure() const {
    switch (equilibrium_.failure) {
      case Failure::slip:
        return "friction is not enough, and it slides" + preceded_by(" at ", listed(contacts(Reaction::State::slides)));
      case Failure::tip:
        return equilibrium_.motions.empty() ? "it tips over" : first_motion("tip");
      case Failure::lift_off:
        return "it lifts off" + preceded_by(" at ", listed(contacts(Reaction::State::open))) +
               preceded_by("; ", first_motion());
      case Failure::slack:
        return (pushed().empty() ? "a cable or a rope" : pushed()) + " would have to push" +
               preceded_by("; ", first_motion());
      case Failure::buckling:
        return buckling_text(structure_, equilibrium_.stability);
      case Failure::unstable:
        return instability_text(structure_, equilibrium_, units_);
      case Failure::mechanism:
      case Failure::none:
        break;
    }
    return "the loads drive a mechanism" + preceded_by(", in which ", motions(true));
  }

  // All of them, or those that the loads drive.
  [[nodiscard]] std::string motions(bool driven) const {
    constexpr std::size_t kMostMotions = 3;
    Names texts;
    for (const Motion& motion : equilibrium_.motions) {
      if (texts.size() < kMostMotions && (motion.driven || !driven))
        texts.push_back(motion_text(structure_, motion, units_));
    }
    return joined(texts, "; or ");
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

 private:
  static constexpr double kMoves = 1e-6;  // the least movement that counts; the greatest is about 1

  [[nodiscard]] std::string first_motion(std::string_view turn = "turn") const {
    return equilibrium_.motions.empty() ? "" : motion_text(structure_, equilibrium_.motions.front(), units_, turn);
  }

  // The contacts that are in this state, or else those that get into it as the structure gives way.
  [[nodiscard]] Names contacts(Reaction::State state) const {
    Names stated;
    Names moved;
    for (std::size_t i = 0; i < structure_.restraints.size(); ++i) {
      const Restraint& restraint = structure_.restraints[i];
      if (equilibrium_.reactions[i].state == state) stated.push_back(restraint.name);
      if (!restraint.contact || equilibrium_.motions.empty()) continue;
      const RelativeMotion relative = relative_motion(restraint, equilibrium_.motions.front());
      if ((state == Reaction::State::open ? relative.least_gap : relative.most_slip) > kMoves) {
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

}  // namespace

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

std::string status_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  const Explainer explainer(structure, equilibrium, units);
  const std::string redundants =
      counted(equilibrium.redundants, "redundant force") + preceded_by(", involving ", explainer.redundant());
  if (equilibrium.status == Status::no_equilibrium) {
    // A restraint that is redundant may be the one that is missing elsewhere.
    const bool is_misplaced = equilibrium.failure == Failure::mechanism && equilibrium.redundants > 0;
    return fmt::format("No equilibrium: {}.{}", explainer.failure(),
                       is_misplaced ? " It also has " + redundants + "." : "");
  }
  std::string text = equilibrium.status == Status::determinate
                         ? "Statically determinate: equilibrium alone fixes every force."
                         : "Statically indeterminate, with " + redundants + ".";
  if (equilibrium.stability.is_unstable()) text += " But the equilibrium is unstable.";
  if (const Names slack = explainer.slack_cables(); !slack.empty())
    text += fmt::format(" Slack: {}.", titled("cable", slack));
  return text;
}

std::string buckling_text(const Structure& structure, const Stability& stability) {
  const std::vector<std::string> names = names_of(structure.members, stability.buckling_members);
  // A factor just under 1 must not be rounded to 1.
  const double factor = std::min(stability.least_known_factor, 0.999);
  const std::string when =
      fmt::format("at {:.3g} times these loads{}", factor, std::isnan(stability.buckling_factor) ? " or less" : "");
  if (names.empty()) return "what holds it is too soft, and it buckles " + when;
  if (names.size() == 1) return fmt::format("member {} buckles {}", names.front(), when);
  return fmt::format("members {} buckle together {}", listed(names), when);
}

std::string instability_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  // A buckling mode comes before the free motion.
  const std::string motion = motion_text(structure, equilibrium.motions.back(), units);
  if (equilibrium.stability.free_motions == Stability::FreeMotions::rolls_over) {
    return "what hangs from the cables would roll over, as its weight acts too high above where they hold it; " +
           motion;
  }
  return "the forces balance, but the least disturbance would grow, as nothing stops a motion in which " + motion;
}

std::string mechanism_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  const Explainer explainer(structure, equilibrium, units);
  const std::string slack = equilibrium.slack_mechanisms > 0 ? titled("cable", explainer.slack_cables()) : "";
  return fmt::format("{}the structure has {}, which these loads leave at rest but others may not{}",
                     slack.empty() ? "" : "with " + slack + " slack, ",
                     counted(equilibrium.mechanisms + equilibrium.slack_mechanisms, "free motion"),
                     preceded_by(": ", explainer.motions(false)));
}

}  // namespace guldin
