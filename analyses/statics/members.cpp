#include "analyses/statics/members.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analyses/statics/beam_reader.hpp"
#include "analyses/statics/member_stress.hpp"
#include "analyses/statics/quantities.hpp"
#include "analyses/statics/warnings.hpp"
#include "analyses/statics/words.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "statics/euler.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// Empty if it is unknown.
std::string state_of(const MemberForce& force) {
  if (std::isnan(force.axial)) return "";
  if (force.slack) return "slack";
  return force.axial > 0 ? "tension" : force.axial < 0 ? "compression" : "zero";
}

std::string type_of(const Member& member) {
  constexpr std::array kNames{"bar", "cable", "spring", "beam"};
  return kNames.at(static_cast<std::size_t>(member.kind));
}

// The greatest and the least axial force along a member, tension positive.
struct AxialRange {
  double greatest = 0;
  double least = 0;
};

// Of a bar or a cable, whose weight the solution has half at each end, so that `axial` is the force at mid-length.
AxialRange axial_range(const Member& member, double axial, const Vec3& along, const Vec3& weight) {
  const double half = std::abs(dot(weight, along)) / 2;
  if (member.kind != Member::Kind::cable) return {axial + half, axial - half};
  // A cable sags until its tension also carries the weight across it. It cannot push, so even a slack one hangs from
  // its upper end.
  const double across = norm(cross(weight, along)) / 2;
  const double least = std::max(axial - half, 0.0);
  return {std::hypot(least + 2 * half, across), least};
}

// NaN if either is.
double lesser(double a, double b) { return std::isnan(b) ? b : std::min(a, b); }

class MemberAnswers {
 public:
  MemberAnswers(const AssembledStructure& assembled, const SolvedStructure& solution, const Factors* factors,
                const Units& units)
      : assembled_(assembled),
        structure_(solution.structure),
        equilibrium_(solution.equilibrium),
        factors_(factors),
        units_(units) {}

  Value value_of(std::size_t index, double frame_buckling) {
    const Member& member = structure_.members[index];
    const MemberForce& force = equilibrium_.members[index];
    const Strength& strength = assembled_.strength_of(index);
    const Vec3 step = structure_.points[member.points.back()].at - structure_.points[member.points.front()].at;
    const double length = norm(step);
    Value value;
    value["type"] = type_of(member);
    value["ends"] = Value::List{point_words(structure_, member.points.front(), units_),
                                point_words(structure_, member.points.back(), units_)};
    set_quantities(value, statics_quantities("member"), {{"length", length}, {"axial", force.axial}});
    const std::string state = state_of(force);
    value["state"] = state.empty() ? Value() : Value(state);

    if (member.kind == Member::Kind::beam) {
      const BeamReader beam(force.diagram, equilibrium_.load_scale, length, structure_.plane);
      beam.add_extremes(value);
      add_strength(member, strength, beam_stress(strength, force.diagram, beam.noises()),
                   {length, -beam.low(BeamQuantity::axial).value, frame_buckling}, value);
      value["diagram"] = beam.pieces();
      return value;
    }
    const std::optional<std::size_t> weight = assembled_.member_weights[index];
    AxialRange range{force.axial, force.axial};
    if (weight && member.kind != Member::Kind::spring) {
      const NamedLoad& load = assembled_.loads[*weight];
      range = axial_range(member, force.axial, step / length, factor_of(load, factors_) * load.force);
      // A bar that just hangs has no compression at its lower end.
      if (std::abs(range.least) <= 1e-12 * std::abs(range.greatest)) range.least = 0;
      set_quantities(value, statics_quantities("member"), {{"axial_max", range.greatest}, {"axial_min", range.least}});
    }
    add_strength(member, strength, axial_stress(strength, std::max(std::abs(range.greatest), std::abs(range.least))),
                 {length, member.kind == Member::Kind::bar ? -range.least : 0, frame_buckling}, value);
    return value;
  }

  [[nodiscard]] const LeastFactors& least() const { return least_; }

  void warn(Warnings& warnings) const {
    for (const auto& [reason, members] : unknown_) {
      const auto& [kind, names] = members;
      warnings.add(*kind, fmt::format("the safety factor of {} is unknown: {}", listed(names), reason.second),
                   names.size() == 1 ? "member." + names.front() : "member");
    }
  }

 private:
  struct Strut {
    double length = 0;
    double compression = 0;  // the greatest along it
    double frame_buckling = kInfinity;
  };

  // The lesser of Euler's load between pinned ends and of the member's force when the whole frame buckles.
  double add_buckling(const Member& member, const Strut& strut, Value& value) const {
    if (strut.compression <= 0) {
      value["buckling_factor"] = Value::unbounded();
      return kInfinity;
    }
    const double euler = euler_load(member.stiffness, strut.length, structure_.plane) / strut.compression;
    const double factor = lesser(euler, strut.frame_buckling);
    value["buckling_factor"] = factor_value(factor);
    if (std::isnan(factor)) return factor;
    set_quantities(
        value, statics_quantities("member"),
        {{"buckling_length", strut.length * std::sqrt(euler / factor)}, {"buckling_load", factor * strut.compression}});
    return factor;
  }

  void add_strength(const Member& member, const Strength& strength, const MemberStress& stress, const Strut& strut,
                    Value& value) {
    for (const auto& [name, extreme] : {std::pair{"stress_max", stress.normal}, {"von_mises_max", stress.von_mises}}) {
      set_quantities(value, statics_quantities("member"), {{name, extreme.value}});
      if (member.kind == Member::Kind::beam) value[std::string(name) + "_at"] = Quantity{extreme.at, kLength};
    }
    if (!strength.yields.empty()) {
      set_yield(value, strength.yields[stress.zone]);
      value["yield_factor"] = factor_value(stress.yield_factor);
    }
    const double buckling = add_buckling(member, strut, value);
    const double safety = lesser(stress.yield_factor, buckling);
    value["safety_factor"] = factor_value(safety);
    value["governs"] =
        std::isfinite(safety) ? Value(std::string(buckling < stress.yield_factor ? "buckling" : "yield")) : Value();
    if (member.kind == Member::Kind::spring) return;
    least_ = {lesser(least_.safety, safety), lesser(least_.buckling, buckling)};
    if (std::isnan(safety) && !strength.yields.empty()) note_why_unknown(member, strength, stress);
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

  const AssembledStructure& assembled_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const Factors* factors_;
  const Units& units_;
  LeastFactors least_;
  // The members whose safety factor is unknown, by the warning's code and the cause.
  struct Unknown {
    const WarningKind* kind = nullptr;
    std::vector<std::string> names;
  };
  std::map<std::pair<std::string_view, std::string>, Unknown> unknown_;  // by code and cause
};

}  // namespace

LeastFactors set_members(Value& values, const AssembledStructure& assembled, const SolvedStructure& solution,
                         const Factors* factors, std::span<const double> frame_buckling, const Units& units,
                         Warnings& warnings) {
  const std::vector<Member>& members = solution.structure.members;
  if (members.empty()) return {};
  MemberAnswers answers(assembled, solution, factors, units);
  Value& all = values["member"];
  for (std::size_t i = 0; i < members.size(); ++i) {
    all[members[i].name] = answers.value_of(i, frame_buckling.empty() ? kInfinity : frame_buckling[i]);
  }
  answers.warn(warnings);
  return answers.least();
}

}  // namespace guldin
