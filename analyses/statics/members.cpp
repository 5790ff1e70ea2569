#include "analyses/statics/members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "analyses/statics/member_stress.hpp"
#include "analyses/statics/names.hpp"
#include "analyses/statics/warnings.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "statics/euler.hpp"

namespace guldin {
namespace {

using AxialRange = MemberResult::AxialRange;

// The solver puts half the weight of a bar or a cable at each end, so `axial` is the force at mid-length.
AxialRange axial_range(const Member& member, double axial, const Vec3& along, const Vec3& weight) {
  const double half = std::abs(dot(weight, along)) / 2;
  AxialRange range{axial + half, axial - half};
  if (member.kind == Member::Kind::cable) {
    // A cable sags until its tension also carries the weight across it. It cannot push, so even a slack one hangs from
    // its upper end.
    range.least = std::max(range.least, 0.0);
    range.greatest = std::hypot(range.least + 2 * half, norm(cross(weight, along)) / 2);
  }
  // Round-off must not put the lower end of a hanging bar in compression.
  if (std::abs(range.least) <= 1e-12 * std::abs(range.greatest)) range.least = 0;
  return range;
}

// NaN if either is.
double lesser(double a, double b) { return std::isnan(b) ? b : std::min(a, b); }

class MemberChecker {
 public:
  MemberChecker(const std::shared_ptr<const AssembledStructure>& assembled, const SolvedStructure& solution,
                const Factors* factors, const Units& units)
      : assembled_(assembled),
        structure_(solution.structure),
        equilibrium_(solution.equilibrium),
        factors_(factors),
        units_(units) {}

  MemberResult check(std::size_t index) {
    const Member& member = structure_.members[index];
    const MemberForce& force = equilibrium_.members[index];
    const Strength& strength = assembled_->strength_of(index);
    const Vec3 chord = structure_.points[member.points.back()].at - structure_.points[member.points.front()].at;
    MemberResult result{
        member.name,
        member.kind,
        force.slack,
        {point_name(structure_, member.points.front(), units_), point_name(structure_, member.points.back(), units_)},
        norm(chord),
        force.axial};
    if (member.kind == Member::Kind::beam) {
      const RoundOff round_off = round_off_of(force.diagram, equilibrium_.load_scale, result.length);
      result.beam = std::make_shared<BeamResult>(beam_result(force.diagram, round_off, structure_.plane));
      add_buckling(index, -result.beam->axial_min, result);
      add_strength(index, beam_stress(strength, force.diagram, round_off), result);
      return result;
    }
    const std::optional<std::size_t> weight = assembled_->member_weights[index];
    if (weight && member.kind != Member::Kind::spring) {
      const NamedLoad& load = assembled_->loads[*weight];
      result.axial_range =
          axial_range(member, force.axial, chord / result.length, factor_of(load, factors_) * load.force);
    }
    const AxialRange range = result.axial_range.value_or(AxialRange{force.axial, force.axial});
    if (member.kind == Member::Kind::bar) add_buckling(index, -range.least, result);
    add_strength(index, axial_stress(strength, std::max(std::abs(range.greatest), std::abs(range.least))), result);
    return result;
  }

  void warn_of_unknown_factors(Warnings& warnings) const {
    for (const auto& [reason, members] : unknown_) {
      const auto& [kind, names] = members;
      warnings.add(*kind, fmt::format("the safety factor of {} is unknown: {}", listed(names), reason.second),
                   names.size() == 1 ? "member." + names.front() : "member");
    }
  }

 private:
  // The members whose safety factor is unknown for one reason.
  struct Unknown {
    const WarningKind* kind = nullptr;
    std::vector<std::string> names;
  };

  // A member buckles at Euler's load between pinned ends, or sooner if the whole frame buckles with it.
  void add_buckling(std::size_t index, double compression, MemberResult& result) const {
    if (compression <= 0) return;
    const std::vector<double>& with_frame = equilibrium_.stability.member_factors;
    const double euler = euler_load(structure_.members[index].stiffness, result.length, structure_.plane) / compression;
    const double factor = result.buckling_factor = with_frame.empty() ? euler : lesser(euler, with_frame[index]);
    if (std::isnan(factor)) return;
    result.strut = MemberResult::EquivalentStrut{result.length * std::sqrt(euler / factor), factor * compression};
  }

  // After add_buckling().
  void add_strength(std::size_t index, const MemberStress& stress, MemberResult& result) {
    const Strength& strength = assembled_->strength_of(index);
    result.stress_max = stress.normal;
    result.von_mises_max = stress.von_mises;
    result.yield_factor = stress.yield_factor;
    result.safety_factor = lesser(stress.yield_factor, result.buckling_factor);
    if (strength.yields.empty()) return;
    result.yield = std::shared_ptr<const Yield>(assembled_, &strength.yields[stress.zone]);
    if (std::isnan(result.safety_factor) && result.kind != Member::Kind::spring)
      note_why_unknown(structure_.members[index], strength, stress);
  }

  // A member without a material was not meant to be judged, and unknown forces have their own warning.
  void note_why_unknown(const Member& member, const Strength& strength, const MemberStress& stress) {
    const Yield& yield = strength.yields[stress.zone];
    const auto note = [&](const WarningKind& kind, const std::string& cause) {
      unknown_[{kind.code, cause}].kind = &kind;
      unknown_[{kind.code, cause}].names.push_back(member.name);
    };
    if (yield.material.empty() && !yield.stress) return;
    if (stress.lacks_shear) {
      note(warning::kShearUnknown,
           strength.section.zones.empty() ? "shear stresses need a 'section'" : strength.shear.why_unknown);
    } else if (!yield.stress && stress.von_mises.value > 0) {
      note(warning::kNoYield, yield.why_unknown);
    } else if (!std::isnan(stress.yield_factor) && std::isnan(euler_load(member.stiffness, 1, structure_.plane))) {
      note(warning::kBucklingUnknown,
           "in compression it may buckle, which takes 'e', and a 'section' or its second moments");
    }
  }

  const std::shared_ptr<const AssembledStructure>& assembled_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const Factors* factors_;
  const Units& units_;
  std::map<std::pair<std::string_view, std::string>, Unknown> unknown_;  // by the warning's code and the cause
};

}  // namespace

std::vector<MemberResult> member_results(const std::shared_ptr<const AssembledStructure>& assembled,
                                         const SolvedStructure& solution, const Factors* factors, const Units& units,
                                         Warnings& warnings) {
  MemberChecker checker(assembled, solution, factors, units);
  std::vector<MemberResult> results;
  results.reserve(solution.structure.members.size());
  for (std::size_t i = 0; i < solution.structure.members.size(); ++i) results.push_back(checker.check(i));
  checker.warn_of_unknown_factors(warnings);
  return results;
}

double least_factor(std::span<const MemberResult> members, double MemberResult::*factor) {
  double least = kInfinity;
  for (const MemberResult& member : members) {
    if (member.kind != Member::Kind::spring) least = lesser(least, member.*factor);
  }
  return least;
}

}  // namespace guldin
