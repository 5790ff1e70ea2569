#include "statics/stability.hpp"

#include <algorithm>
#include <cmath>

#include "core/unknown.hpp"
#include "statics/buckling.hpp"
#include "statics/euler.hpp"
#include "statics/out_of_plane.hpp"
#include "statics/overturning.hpp"

namespace guldin {
namespace {

using Compliance = Equations::Compliance;

constexpr double kSameFactor = 1e-5;

// The greatest compression along a member; 0 if there is none, and NaN if it is unknown.
double compression_of(const MemberForce& force, double load_scale) {
  const double compression = force.diagram.empty() ? -force.axial : -lowest(force.diagram, BeamQuantity::axial).value;
  return compression <= 1e-12 * std::max(load_scale, std::abs(force.axial)) ? 0 : compression;
}

// By member: its buckling factor as a strut with pinned ends.
std::vector<double> own_factors(const Structure& structure, const Equilibrium& equilibrium, double load_scale) {
  std::vector<double> factors;
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    const bool is_strut = member.kind == Member::Kind::bar || member.kind == Member::Kind::beam;
    const double compression = is_strut ? compression_of(equilibrium.members[i], load_scale) : 0;
    const double length = norm(structure.points[member.points.back()].at - structure.points[member.points.front()].at);
    factors.push_back(compression == 0 ? kInfinity
                                       : euler_load(member.stiffness, length, structure.plane) / compression);
  }
  return factors;
}

// A buckling mode to which the bending of members is yet to be added.
Motion at_rest(const Structure& structure) {
  return {std::vector<Vec3>(structure.points.size()), std::vector<Motion::Twist>(structure.bodies.size()), true};
}

// Half a sine wave in one member, with all else at rest.
Motion strut_motion(const Structure& structure, std::size_t index) {
  const Stiffness& stiffness = structure.members[index].stiffness;
  const Mat3 axes = member_axes(structure, structure.members[index]);
  const Vec3 across = axes[!structure.plane && stiffness.bending_y < stiffness.bending_x ? 0 : 1];
  Motion motion = at_rest(structure);
  for (int station = 0; station < kDrawnStations; ++station) {
    motion.bent[index].push_back(std::sin(kPi * station / (kDrawnStations - 1)) * across);
  }
  return motion;
}

class BucklingJudge {
 public:
  BucklingJudge(const Equations& equations, const Equilibrium& equilibrium, Stability& stability)
      : equations_(equations),
        structure_(equations.structure),
        equilibrium_(equilibrium),
        stability_(stability),
        own_(own_factors(structure_, equilibrium, equations.load_scale)) {
    stability_.member_factors = own_;
    for (std::size_t member = 0; member < own_.size(); ++member) {
      if (own_[member] < least_.factor) least_ = {own_[member], {member}, std::nullopt};
    }
  }

  // Buckling needs a member that can deform, and either a member in compression or a force on a rigid arm. If no
  // stiffness is given at all, it remains only to find out whether that matters.
  [[nodiscard]] bool frame_can_buckle() const {
    const auto is_stiff = [](const Member& member) {
      return member.spring_rate > 0 || member.stiffness.axial || member.stiffness.bending_x ||
             member.stiffness.bending_y;
    };
    const bool is_flexible =
        std::ranges::any_of(structure_.members, is_stiff) || (!structure_.members.empty() && !has_unknown_own_factor());
    const auto is_pressed_spring = [](const Member& member) { return member.spring_force < 0; };
    const auto has_arm = [&](const Load& load) {
      return load.target.point && load.at != structure_.points[*load.target.point].at;
    };
    return is_flexible &&
           (!structure_.bodies.empty() || std::ranges::any_of(own_, [](double f) { return !std::isinf(f); }) ||
            std::ranges::any_of(structure_.members, is_pressed_spring) ||
            std::ranges::any_of(structure_.loads, has_arm));
  }

  void add_frame(const Equilibrium& example, const Resistance& resistance) {
    if (has_unknown_axial_force()) return leave_all_unsettled();
    const BucklingProblem problem(equations_, example, own_);
    ElasticSystem system = resistance.system();
    if (stability_.free_motions != Stability::FreeMotions::stable) resistance.remove_springs_of_free_motions(system);
    std::vector<std::size_t> lacking;  // columns
    for (std::size_t column = 0; column < equations_.unknowns.size(); ++column) {
      const Equations::Unknown& unknown = equations_.unknowns[column];
      if (unknown.cause == Action::Cause::load) system.removed[column] = true;
      if (unknown.cause == Action::Cause::member && unknown.compliance == Compliance::unknown)
        lacking.push_back(column);
    }
    const FrameBuckling frame = with_taut_cables(problem, resistance, system);
    stability_.converged = frame.converged;
    if (!frame.converged) return leave_all_unsettled();
    stability_.member_factors = frame.member_factors;
    // A member's own mode is one of the frame's if its ends are pinned.
    if (frame.factor < least_.factor * (1 - kSameFactor)) {
      least_ = {frame.factor, frame.moving_members,
                frame.factor < 1 ? std::optional(problem.motion_of(frame.mode)) : std::nullopt};
    }
    std::erase_if(lacking, [&](std::size_t column) { return system.removed[column]; });
    if (!lacking.empty()) compare_without(lacking, problem, std::move(system), frame);
  }

  void add_out_of_plane(const Equilibrium& example) {
    if (has_unknown_axial_force()) return;
    for (const Strut& strut : divided_struts(structure_, example)) {
      const std::vector<double> own = own_factors(strut.structure, strut.equilibrium, equations_.load_scale);
      if (std::ranges::all_of(own, [](double factor) { return std::isinf(factor); })) continue;
      const Equations equations(strut.structure);
      const BucklingProblem problem(equations, strut.equilibrium, own);
      const FrameBuckling alone = problem.solve(elastic_system(equations, std::vector<bool>(equations.columns.size())));
      for (std::size_t k = 0; k < strut.members.size(); ++k) {
        double& factor = stability_.member_factors[strut.members[k]];
        factor = std::min(factor, alone.member_factors[k]);
      }
      if (alone.factor >= least_.factor) continue;
      least_ = {alone.factor, strut.members, at_rest(structure_)};
      for (auto& [k, movements] : problem.motion_of(alone.mode).bent)
        least_.motion->bent[strut.members[k]] = std::move(movements);
    }
  }

  void finish() {
    const bool is_known = is_settled_ && !has_unknown_own_factor();
    stability_.least_known_factor = least_.factor;
    stability_.buckling_factor = is_known ? least_.factor : kUnknown;
    if (!stability_.buckles()) return;
    stability_.buckling_members = least_.members;
    stability_.mode = std::move(least_.motion);
  }

 private:
  struct Mode {
    double factor = kInfinity;
    std::vector<std::size_t> members;
    std::optional<Motion> motion;
  };

  [[nodiscard]] bool has_unknown_own_factor() const {
    return std::ranges::any_of(own_, [](double factor) { return std::isnan(factor); });
  }

  [[nodiscard]] bool has_unknown_axial_force() const {
    return std::ranges::any_of(equilibrium_.members,
                               [](const MemberForce& force) { return std::isnan(force.axial); }) ||
           std::ranges::any_of(equilibrium_.tensions, [](double tension) { return std::isnan(tension); });
  }

  // Leaves in `system` the slack cables and open contacts that the first mode tightens.
  static FrameBuckling with_taut_cables(const BucklingProblem& problem, const Resistance& resistance,
                                        ElasticSystem& system) {
    resistance.engage_needed(system);
    for (int round = 0;; ++round) {
      if (round == kMostTightenings) resistance.engage_all(system);
      FrameBuckling frame = problem.solve(system);
      if (frame.mode.empty() ||
          !resistance.engage_tightened(system, {frame.mode.begin(), frame.mode.begin() + system.rows}))
        return frame;
    }
  }

  // The true factor lies between those of the frame with rigid members, and with members of no stiffness, in place of
  // those whose stiffness is unknown.
  void compare_without(const std::vector<std::size_t>& columns, const BucklingProblem& problem, ElasticSystem system,
                       const FrameBuckling& rigid) {
    for (const std::size_t column : columns) system.removed[column] = true;
    const FrameBuckling limp = problem.solve(system);
    bool bends_unknown = false;
    for (std::size_t member = 0; member < own_.size(); ++member) {
      bends_unknown =
          bends_unknown || (std::isnan(own_[member]) && structure_.members[member].kind == Member::Kind::beam);
    }
    if (!limp.converged || limp.unstable_free_motions > rigid.unstable_free_motions || bends_unknown) {
      leave_all_unsettled();
    } else {
      is_settled_ = limp.factor >= least_.factor * (1 - kSameFactor);
      for (std::size_t member = 0; member < own_.size(); ++member) {
        if (limp.member_factors[member] < rigid.member_factors[member] * (1 - kSameFactor))
          stability_.unsettled_members.push_back(member);
      }
    }
    if (is_settled_ && stability_.unsettled_members.empty()) return;
    std::vector<std::size_t>& members = stability_.lacking_stiffness;
    for (const std::size_t column : columns) members.push_back(equations_.unknowns[column].index);
    members.erase(std::unique(members.begin(), members.end()), members.end());
  }

  void leave_all_unsettled() {
    is_settled_ = false;
    for (std::size_t member = 0; member < own_.size(); ++member) {
      if (std::isfinite(own_[member])) stability_.unsettled_members.push_back(member);
    }
  }

  const Equations& equations_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  Stability& stability_;
  std::vector<double> own_;
  Mode least_;
  bool is_settled_ = true;  // the least factor does not depend on what is unknown
};

}  // namespace

void check_stability(const Equations& equations, const Equilibrium& example, const Vector& forces,
                     Equilibrium& equilibrium) {
  Stability& stability = equilibrium.stability;
  BucklingJudge buckling(equations, equilibrium, stability);
  const bool can_move =
      equilibrium.mechanisms > 0 || std::ranges::any_of(equations.limits, [&](const Equations::Limit& limit) {
        return is_slack(equations, limit, forces);
      });
  const bool can_buckle = buckling.frame_can_buckle();
  if (can_move || can_buckle) {
    const Resistance resistance(equations, forces);
    if (can_move) check_free_motions(equations, example, resistance, equilibrium);
    if (can_buckle) buckling.add_frame(example, resistance);
  }
  buckling.add_out_of_plane(example);
  buckling.finish();
}

void fail_if_unstable(const Structure& structure, Equilibrium& equilibrium) {
  const Stability& stability = equilibrium.stability;
  const bool rolls_over = stability.free_motions == Stability::FreeMotions::rolls_over;
  if (!rolls_over && !stability.buckles()) return;
  equilibrium.status = Status::no_equilibrium;
  equilibrium.failure = rolls_over ? Failure::unstable : Failure::buckling;
  if (rolls_over) return;
  equilibrium.motions.insert(
      equilibrium.motions.begin(),
      stability.mode ? *stability.mode : strut_motion(structure, stability.buckling_members.front()));
}

}  // namespace guldin
