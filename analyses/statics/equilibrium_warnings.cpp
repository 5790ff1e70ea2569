#include "analyses/statics/equilibrium_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/statics/explanation.hpp"
#include "analyses/statics/names.hpp"
#include "analyses/statics/warnings.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostMemberWarnings = 8;

bool has_unknown_force(const Equilibrium& equilibrium) {
  const auto is_unknown = [](const Vec3& force, const Vec3& moment) { return std::isnan(norm(force) + norm(moment)); };
  return std::ranges::any_of(equilibrium.actions, [&](const Action& a) { return is_unknown(a.force, a.moment); }) ||
         std::ranges::any_of(equilibrium.reactions, [&](const Reaction& r) { return is_unknown(r.force, r.moment); }) ||
         std::ranges::any_of(equilibrium.members, [](const MemberForce& m) { return std::isnan(m.axial); });
}

// "AB (axial EA) and CD (torsional GJ)": which stiffness each of these members lacks.
std::string lacking_stiffness_text(const Structure& structure, const std::vector<std::size_t>& members) {
  std::vector<std::string> texts;
  for (const std::size_t index : members) {
    const Member& member = structure.members[index];
    const bool is_beam = member.kind == Member::Kind::beam;
    std::vector<std::string> lacking;
    if (!member.stiffness.axial) lacking.emplace_back("axial EA");
    if (is_beam && !member.stiffness.bending_x) lacking.emplace_back("bending EIxx");
    if (is_beam && !structure.plane && !member.stiffness.bending_y) lacking.emplace_back("bending EIyy");
    if (is_beam && !structure.plane && !member.stiffness.torsion) lacking.emplace_back("torsional GJ");
    texts.push_back(lacking.empty() ? member.name : fmt::format("{} ({})", member.name, listed(lacking)));
  }
  return listed(texts, 6);
}

std::string unknown_forces_text(const Structure& structure, const Equilibrium& equilibrium) {
  const std::string text = "the forces that equilibrium does not fix are left unknown";
  if (equilibrium.lacking_stiffness.empty())
    return text + "; bodies, supports and ropes are rigid, so nothing decides their shares";
  return fmt::format("{}; they need the stiffness of {}", text,
                     lacking_stiffness_text(structure, equilibrium.lacking_stiffness));
}

void warn_of_unsettled(const Structure& structure, const Stability& stability, Warnings& warnings) {
  const std::string cause =
      !stability.converged ? "the frame's buckling modes do not converge"
      : stability.lacking_stiffness.empty()
          ? "some forces in the frame are unknown"
          : "that takes the stiffness of " + lacking_stiffness_text(structure, stability.lacking_stiffness);
  const auto warn = [&](const std::string& who, const std::string& path) {
    warnings.add(warning::kBucklingUnsettled,
                 fmt::format("{} may buckle sooner than shown, together with the frame; {}", who, cause), path);
  };
  const std::vector<std::string> names = names_of(structure.members, stability.unsettled_members);
  if (names.size() > kMostMemberWarnings) return warn(listed(names), "member");
  for (const std::string& name : names) warn(name, "member." + name);
}

void add_stability_warnings(const Structure& structure, const Equilibrium& equilibrium, const Units& units,
                            Warnings& warnings) {
  using enum Stability::FreeMotions;
  const Stability& stability = equilibrium.stability;
  if (stability.buckles()) {
    warnings.add(warning::kBuckling,
                 buckling_text(structure, stability) + ", so it never carries the forces that are shown");
  }
  if (stability.free_motions == unstable || stability.free_motions == rolls_over) {
    warnings.add(warning::kUnstable, instability_text(structure, equilibrium, units));
  }
  if (stability.free_motions == unknown) {
    warnings.add(
        warning::kStabilityUnknown,
        "the structure has too many free motions to tell whether the loads make one unstable; hold it more firmly");
  }
  warn_of_unsettled(structure, stability, warnings);
}

}  // namespace

Warnings equilibrium_warnings(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  Warnings warnings;
  add_stability_warnings(structure, equilibrium, units, warnings);
  if (equilibrium.status == Status::no_equilibrium) return warnings;
  if (equilibrium.mechanisms + equilibrium.slack_mechanisms > 0) {
    warnings.add(warning::kMechanism, mechanism_text(structure, equilibrium, units));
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
    warnings.add(warning::kIndeterminate, unknown_forces_text(structure, equilibrium));
  }
  return warnings;
}

void add_combination_warnings(const Warnings& warnings, const std::string& combination, const Warnings& under_all_loads,
                              Warnings& into) {
  const std::string table = "combination." + combination;
  for (const Warning& warning : warnings.list()) {
    if (combination.empty()) {
      into.add(warning.restated(warning.message, warning.path.empty() ? "statics" : warning.path));
    } else if (warning.kind->effect != WarningEffect::none ||
               std::ranges::count(under_all_loads.list(), warning) == 0) {
      into.add(warning.restated(fmt::format("{}: {}", table, warning.message),
                                warning.path.empty() ? table : table + "." + warning.path));
    }
  }
}

}  // namespace guldin
