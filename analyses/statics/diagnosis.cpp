#include "analyses/statics/diagnosis.hpp"

#include <array>

#include "analyses/statics/motion_text.hpp"

namespace guldin {
namespace {

Diagnosis::Sums sums_of(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about) {
  std::vector<AppliedForce> loads = known_loads(structure);
  for (std::size_t i = 0; i < structure.loads.size(); ++i) {
    const Load& load = structure.loads[i];
    const double factor = equilibrium.load_factors[i];
    if (load.unknown) loads.push_back({load.at, factor * load.force, factor * load.moment});
  }
  std::vector<AppliedForce> reactions;
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    const Restraint& restraint = structure.restraints[i];
    const Reaction& reaction = equilibrium.reactions[i];
    if (!restraint.second) reactions.push_back({restraint.at, reaction.force, reaction.moment});
  }
  std::vector<AppliedForce> all = reactions;
  all.insert(all.end(), loads.begin(), loads.end());
  return {about, reduced_to(about, loads, structure.plane), balance_about(about, reactions, structure.plane),
          balance_about(about, all, structure.plane)};
}

MotionResult motion_result(const Structure& structure, const Motion& motion, std::string description) {
  MotionResult result{std::move(description), motion.driven};
  for (std::size_t i = 0; i < motion.points.size(); ++i) {
    if (!structure.points[i].name.empty()) result.points.emplace_back(structure.points[i].name, motion.points[i]);
  }
  for (std::size_t i = 0; i < motion.bodies.size(); ++i)
    result.bodies.push_back({structure.bodies[i].name, motion.bodies[i]});
  return result;
}

const ResultFields<Redundancy>& redundancy_fields() {
  static const auto fields =
      ResultFields<Redundancy>()
          .add(described("redundant_supports", "the supports that take part in a redundant force"),
               &Redundancy::supports)
          .add(described("redundant_joints", "the joints that take part in a redundant force"), &Redundancy::joints)
          .add(described("redundant_members", "the members that take part in a redundant force"), &Redundancy::members)
          .add(described("redundant_ropes", "the ropes that take part in a redundant force"), &Redundancy::ropes);
  return fields;
}

const ResultFields<MotionResult>& motion_fields() {
  using R = MotionResult;
  using B = R::BodyMotion;
  static const auto body =
      ResultFields<B>()
          .add({"about", "", kLength, "a point of the body"}, [](const B& moved) { return moved.twist.about; })
          .add({"shift", "", kLength, "movement of that point"}, [](const B& moved) { return moved.twist.shift; })
          .add({"turn", "", kAngle, "rotation of the body, as a vector"},
               [](const B& moved) { return moved.twist.turn; });
  static const auto fields = ResultFields<R>()
                                 .add(described("words", "the motion in a sentence"), &R::description)
                                 .add(described("driven", "whether the loads drive it"), &R::driven)
                                 .add_named({"points", "", kLength, "movement of this point"}, &R::points)
                                 .add_named(described("bodies", "motion of this body"), body, &R::bodies);
  return fields;
}

const ResultFields<Diagnosis::Sums>& sums_fields() {
  using R = Diagnosis::Sums;
  static const auto fields =
      ResultFields<R>()
          .add({"about", "", kLength, "the point that moments are taken about"}, &R::about)
          .add(repeating(described("loads", "sum of all loads, by the components that a support has")),
               force_couple_fields(), &R::loads)
          .add(repeating(described("reactions", "sum of all reactions")), force_couple_fields(), &R::reactions)
          .add(repeating(described("total", "sum of both")), force_couple_fields(), &R::total);
  return fields;
}

}  // namespace

Diagnosis diagnose(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about, const Units& units) {
  Diagnosis diagnosis{.status = equilibrium.status,
                      .failure = equilibrium.failure,
                      .explanation = status_text(structure, equilibrium, units),
                      .plane = structure.plane,
                      .redundants = equilibrium.redundants,
                      .mechanisms = equilibrium.mechanisms,
                      .slack_mechanisms = equilibrium.slack_mechanisms,
                      .spins = equilibrium.spins,
                      .residual = equilibrium.residual,
                      .only_shown_to_exist = equilibrium.only_shown_to_exist,
                      .redundancy = redundancy_of(structure, equilibrium)};
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    if (member.kind == Member::Kind::bar && equilibrium.members[i].axial == 0)
      diagnosis.zero_force_members.push_back(member.name);
  }
  for (const Motion& motion : equilibrium.motions) {
    // The first motion is the one in which the structure fails.
    const Failure failure = diagnosis.motions.empty() ? equilibrium.failure : Failure::none;
    std::string description = failure == Failure::buckling
                                  ? buckling_text(structure, equilibrium.stability)
                                  : motion_text(structure, motion, units, failure == Failure::tip ? "tip" : "turn");
    diagnosis.motions.push_back(motion_result(structure, motion, std::move(description)));
  }
  if (equilibrium.has_forces()) diagnosis.sums = sums_of(structure, equilibrium, about);
  return diagnosis;
}

std::string status_name(Status status) {
  constexpr std::array kNames{"determinate", "indeterminate", "no-equilibrium"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string failure_name(Failure failure) {
  constexpr std::array kNames{"", "mechanism", "slip", "tip", "lift-off", "slack", "buckling", "unstable"};
  return kNames.at(static_cast<std::size_t>(failure));
}

const ResultFields<Diagnosis>& diagnosis_fields() {
  using R = Diagnosis;
  const auto factor = [](std::optional<double> R::*member) {
    return [member](const R& statics) {
      return statics.*member ? std::optional(factor_value(*(statics.*member))) : std::nullopt;
    };
  };
  static const auto fields =
      ResultFields<R>()
          .add(described("status", "determinate, indeterminate or no-equilibrium"),
               [](const R& statics) { return status_name(statics.status); })
          .add(described("failure",
                         "why there is no equilibrium: mechanism, slip, tip, lift-off, slack, buckling or unstable"),
               [](const R& statics) {
                 return statics.failure == Failure::none ? Value() : Value(failure_name(statics.failure));
               })
          .add(described("words", "the status and the failure in a sentence"), &R::explanation)
          .add(described("dimensions", "2 in a plane, 3 in space"),
               [](const R& statics) { return statics.plane ? 2 : 3; })
          .add(described("redundants", "degree of static indeterminacy, with every cable and contact engaged"),
               &R::redundants)
          .add(described("mechanisms", "number of free motions, with every cable and contact engaged"), &R::mechanisms)
          .add(described("slack_mechanisms", "number of further free motions that slack cables leave"),
               &R::slack_mechanisms)
          .add(described("spins", "number of harmless turns, such as a bar's about its own axis"), &R::spins)
          .add(described("residual", "the greatest imbalance of any equation, over the greatest load"), &R::residual)
          .add(described("only_shown_to_exist", "whether several sets of contact forces give equilibrium"),
               &R::only_shown_to_exist)
          .add(described("zero_force_members", "the bars that carry nothing"), &R::zero_force_members)
          .include(redundancy_fields(), &R::redundancy)
          .add(described("motions",
                         "the first few mechanisms, or how the structure gives way, scaled to move by 1 mm at most"),
               motion_fields(), &R::motions)
          .add_or_null(described("sums", "the equilibrium of the whole structure"), sums_fields(), &R::sums)
          .add(described("member_safety_factor",
                         "the least of the members' safety factors and the frame's buckling factor; null if a member "
                         "has none"),
               factor(&R::member_safety_factor))
          .add(described("member_buckling_factor", "the least of the members' buckling factors and the whole frame's"),
               factor(&R::member_buckling_factor));
  return fields;
}

}  // namespace guldin
