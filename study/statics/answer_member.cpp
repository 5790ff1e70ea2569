#include "study/statics/answer_member.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "statics/euler.hpp"
#include "study/answers.hpp"
#include "study/quantities.hpp"
#include "study/statics/member_stress.hpp"
#include "study/statics/words.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr Extreme kUnknownExtreme{kUnknown, kUnknown};

double denoised(double value, double noise) { return std::abs(value) <= noise ? 0 : value; }

class BeamReader {
 public:
  BeamReader(const Diagram& diagram, double load_scale, double length, bool plane) : diagram_(diagram), plane_(plane) {
    for (std::size_t k = 0; k < kCourses; ++k) {
      const Dimension dimension = quantities("diagram")[k].dimension;
      noises_[k] = dimension == kLength ? 0 : 1e-13 * load_scale * (dimension == kForce ? 1 : length);
      for (const DiagramPiece& piece : diagram) {
        for (const double share : {0.0, 0.4, 1.0}) {
          noises_[k] = std::fmax(noises_[k], 1e-12 * std::abs(piece.courses[k](share * (piece.to - piece.from))));
        }
      }
    }
  }

  [[nodiscard]] Extreme high(Course course) const { return cleaned(highest(diagram_, course), course); }
  [[nodiscard]] Extreme low(Course course) const { return cleaned(lowest(diagram_, course), course); }
  [[nodiscard]] Extreme size(Course course) const {
    const Extreme above = high(course);
    const Extreme below = low(course);
    return -below.value > above.value * (1 + 1e-12) ? Extreme{-below.value, below.at} : above;
  }

  [[nodiscard]] std::span<const double> noises() const { return noises_; }

  void add_extremes(Value& value) const {
    using enum Course;
    const auto set = [&](const std::string& name, const Extreme& extreme) {
      set_quantities(value, "member", {{name, extreme.value}});
      value[name + "_at"] = Quantity{extreme.at, kLength};
    };
    set("shear_max", across(shear, lateral_shear));
    set("moment_max", high(moment));
    set("moment_min", low(moment));
    set("deflection_max", across(deflection, lateral_deflection));
    if (plane_) return;
    set("lateral_shear_max", size(lateral_shear));
    set("lateral_moment_max", high(lateral_moment));
    set("lateral_moment_min", low(lateral_moment));
    set("lateral_deflection_max", size(lateral_deflection));
    set("bending_max", across(moment, lateral_moment));
    set("torque_max", size(torque));
  }

  [[nodiscard]] Value pieces() const {
    if (diagram_.empty()) return {};
    const std::size_t count = plane_ ? static_cast<std::size_t>(Course::lateral_shear) : kCourses;
    Value::List list;
    for (const DiagramPiece& piece : diagram_) {
      Value& value = list.emplace_back();
      value["from"] = Quantity{piece.from, kLength};
      value["to"] = Quantity{piece.to, kLength};
      for (std::size_t k = 0; k < count; ++k) value[quantities("diagram")[k].name] = course_value(piece, k);
    }
    return list;
  }

 private:
  [[nodiscard]] Extreme cleaned(const Extreme& extreme, Course course) const {
    if (diagram_.empty() || std::isnan(extreme.value)) return kUnknownExtreme;
    return {denoised(extreme.value, noises_[static_cast<std::size_t>(course)]), extreme.at};
  }

  // In space, of the resultant of the two, so that a check on it holds whichever way the beam is loaded.
  [[nodiscard]] Extreme across(Course upright, Course lateral) const {
    return plane_ ? size(upright) : cleaned(greatest_size(diagram_, upright, lateral), upright);
  }

  // The coefficient of (s − from)^n has the course's dimension over length^n, by which the writers convert it.
  [[nodiscard]] Value course_value(const DiagramPiece& piece, std::size_t k) const {
    const Polynomial& polynomial = piece.courses[k];
    const double length = piece.to - piece.from;
    const Dimension dimension = quantities("diagram")[k].dimension;
    if (std::isnan(polynomial(length))) return {};
    Value::List coefficients{Quantity{0, dimension}};
    for (std::size_t n = 0; n < polynomial.powers.size(); ++n) {
      const auto degree = static_cast<double>(n);
      if (std::abs(polynomial.powers[n]) * std::pow(length, degree) <= noises_[k]) continue;
      coefficients.resize(n + 1, Quantity{0, kNumber});
      coefficients[n] = Quantity{polynomial.powers[n], dimension / power(kLength, degree)};
    }
    Value value;
    value["start"] = Quantity{denoised(polynomial(0), noises_[k]), dimension};
    value["end"] = Quantity{denoised(polynomial(length), noises_[k]), dimension};
    value["coefficients"] = std::move(coefficients);
    return value;
  }

  const Diagram& diagram_;
  bool plane_;
  std::array<double, kCourses> noises_{};
};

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
  MemberAnswers(const Assembly& assembly, const SolvedStructure& solution, const Factors* factors, const Units& units)
      : assembly_(assembly),
        structure_(solution.structure),
        equilibrium_(solution.equilibrium),
        factors_(factors),
        units_(units) {}

  Value value_of(std::size_t index, double frame_buckling) {
    const Member& member = structure_.members[index];
    const MemberForce& force = equilibrium_.members[index];
    const Strength& strength = assembly_.strength_of(index);
    const Vec3 step = structure_.points[member.points.back()].at - structure_.points[member.points.front()].at;
    const double length = norm(step);
    Value value;
    value["type"] = type_of(member);
    value["ends"] = Value::List{point_words(structure_, member.points.front(), units_),
                                point_words(structure_, member.points.back(), units_)};
    set_quantities(value, "member", {{"length", length}, {"axial", force.axial}});
    const std::string state = state_of(force);
    value["state"] = state.empty() ? Value() : Value(state);

    if (member.kind == Member::Kind::beam) {
      const BeamReader beam(force.diagram, equilibrium_.load_scale, length, structure_.plane);
      beam.add_extremes(value);
      add_strength(member, strength, beam_stress(strength, force.diagram, beam.noises()),
                   {length, -beam.low(Course::axial).value, frame_buckling}, value);
      value["diagram"] = beam.pieces();
      return value;
    }
    const std::optional<std::size_t> weight = assembly_.member_weights[index];
    AxialRange range{force.axial, force.axial};
    if (weight && member.kind != Member::Kind::spring) {
      const NamedLoad& load = assembly_.loads[*weight];
      range = axial_range(member, force.axial, step / length, factor_of(load, factors_) * load.force);
      // A bar that just hangs has no compression at its lower end.
      range.least = denoised(range.least, 1e-12 * std::abs(range.greatest));
      set_quantities(value, "member", {{"axial_max", range.greatest}, {"axial_min", range.least}});
    }
    add_strength(member, strength, axial_stress(strength, std::max(std::abs(range.greatest), std::abs(range.least))),
                 {length, member.kind == Member::Kind::bar ? -range.least : 0, frame_buckling}, value);
    return value;
  }

  [[nodiscard]] const LeastFactors& least() const { return least_; }

  void warn(Warnings& warnings) const {
    for (const auto& [reason, names] : unknown_) {
      const auto& [code, cause] = reason;
      warnings.add(code, fmt::format("the safety factor of {} is unknown: {}", listed(names), cause),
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
        value, "member",
        {{"buckling_length", strut.length * std::sqrt(euler / factor)}, {"buckling_load", factor * strut.compression}});
    return factor;
  }

  void add_strength(const Member& member, const Strength& strength, const MemberStress& stress, const Strut& strut,
                    Value& value) {
    for (const auto& [name, extreme] : {std::pair{"stress_max", stress.normal}, {"von_mises_max", stress.von_mises}}) {
      set_quantities(value, "member", {{name, extreme.value}});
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
    const auto note = [&](const std::string& code, const std::string& cause) {
      unknown_[{code, cause}].push_back(member.name);
    };
    if (yield.material.empty() && !yield.stress) return;
    if (stress.lacks_shear) {
      note("shear-unknown",
           strength.section.zones.empty() ? "shear stresses need a 'section'" : strength.shear.why_unknown);
    } else if (!yield.stress && stress.von_mises.value > 0) {
      note("no-yield", yield.why_unknown);
    } else if (!std::isnan(stress.yield_factor) && std::isnan(euler_load(member.stiffness, 1, structure_.plane))) {
      note("buckling-unknown", "in compression it may buckle, which takes 'e', and a 'section' or its second moments");
    }
  }

  const Assembly& assembly_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const Factors* factors_;
  const Units& units_;
  LeastFactors least_;
  // The members whose safety factor is unknown, by the warning's code and the cause.
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> unknown_;
};

}  // namespace

Value factor_value(double factor) {
  return factor == kInfinity ? Value::unbounded() : Value(Quantity{factor, kNumber});
}

LeastFactors set_members(Value& values, const Assembly& assembly, const SolvedStructure& solution,
                         const Factors* factors, std::span<const double> frame_buckling, const Units& units,
                         Warnings& warnings) {
  const std::vector<Member>& members = solution.structure.members;
  if (members.empty()) return {};
  MemberAnswers answers(assembly, solution, factors, units);
  Value& all = values["member"];
  for (std::size_t i = 0; i < members.size(); ++i) {
    all[members[i].name] = answers.value_of(i, frame_buckling.empty() ? kInfinity : frame_buckling[i]);
  }
  answers.warn(warnings);
  return answers.least();
}

}  // namespace guldin
