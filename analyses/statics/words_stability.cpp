// Tells why an equilibrium does not last, or why that is not known.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/statics/warnings.hpp"
#include "analyses/statics/words.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostMemberWarnings = 8;

std::vector<std::string> member_names(const Structure& structure, std::span<const std::size_t> members) {
  std::vector<std::string> names;
  for (const std::size_t member : members) names.push_back(structure.members[member].name);
  return names;
}

void warn_of_unsettled(const Structure& structure, const Stability& stability, Warnings& warnings) {
  const std::string cause =
      !stability.converged ? "the frame's buckling modes do not converge"
      : stability.lacking_stiffness.empty()
          ? "some forces in the frame are unknown"
          : "that takes the stiffness of " + lacking_words(structure, stability.lacking_stiffness);
  const auto warn = [&](const std::string& who, const std::string& path) {
    warnings.add(warning::kBucklingUnsettled,
                 fmt::format("{} may buckle sooner than shown, together with the frame; {}", who, cause), path);
  };
  const std::vector<std::string> names = member_names(structure, stability.unsettled_members);
  if (names.size() > kMostMemberWarnings) return warn(listed(names), "member");
  for (const std::string& name : names) warn(name, "member." + name);
}

}  // namespace

std::string buckling_words(const Structure& structure, const Stability& stability) {
  const std::vector<std::string> names = member_names(structure, stability.buckling_members);
  // Rounded down, so that it never reads as 1.
  const double factor = std::min(stability.least_known_factor, 0.999);
  const std::string when =
      fmt::format("at {:.3g} times these loads{}", factor, std::isnan(stability.buckling_factor) ? " or less" : "");
  if (names.empty()) return "what holds it is too soft, and it buckles " + when;
  if (names.size() == 1) return fmt::format("member {} buckles {}", names.front(), when);
  return fmt::format("members {} buckle together {}", listed(names), when);
}

std::string unstable_words(const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  // A buckling mode comes before the free motion.
  const std::string motion = motion_words(structure, equilibrium.motions.back(), units);
  if (equilibrium.stability.free_motions == Stability::FreeMotions::rolls_over) {
    return "what hangs from the cables would roll over, as its weight acts too high above where they hold it; " +
           motion;
  }
  return "the forces balance, but the least disturbance would grow, as nothing stops a motion in which " + motion;
}

void add_stability_warnings(const Structure& structure, const Equilibrium& equilibrium, const Units& units,
                            Warnings& warnings) {
  using enum Stability::FreeMotions;
  const Stability& stability = equilibrium.stability;
  if (stability.buckles()) {
    warnings.add(warning::kBuckling,
                 buckling_words(structure, stability) + ", so it never carries the forces that are shown");
  }
  if (stability.free_motions == unstable || stability.free_motions == rolls_over) {
    warnings.add(warning::kUnstable, unstable_words(structure, equilibrium, units));
  }
  if (stability.free_motions == unknown) {
    warnings.add(
        warning::kStabilityUnknown,
        "the structure has too many free motions to tell whether the loads make one unstable; hold it more firmly");
  }
  warn_of_unsettled(structure, stability, warnings);
}

}  // namespace guldin
