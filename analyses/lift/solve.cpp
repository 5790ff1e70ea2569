#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/lift/hanging.hpp"
#include "analyses/lift/request.hpp"
#include "analyses/lift/result.hpp"
#include "analyses/lift/warnings.hpp"
#include "analyses/mass/named_mass.hpp"
#include "core/unknown.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// Four legs never fit exactly. One with less than this share of its length to spare may be the one that carries.
constexpr double kFitOfFourLegs = 0.01;
constexpr double kFlattestLeg = kPi / 3;

SlingPose level_pose(const LiftRequest& request, const Vec3& centre, const Vec3& up) {
  double highest = -kInfinity;
  for (const Vec3& lug : request.lugs) highest = std::max(highest, dot(lug - centre, up));
  return {centre + (highest + *request.height) * up, up};
}

Refusal cannot_meet(const Sling& sling, const Units& units) {
  for (std::size_t j = 0; j < sling.lugs.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const double together = sling.lengths[i] + sling.lengths[j];
      const double apart = norm(sling.lugs[i] - sling.lugs[j]);
      if (together > apart) continue;
      return {"bad-value", fmt::format("legs {} and {} cannot meet at a hook: together they are {} long, and their "
                                       "lugs are {} apart",
                                       i + 1, j + 1, length_text(together, units), length_text(apart, units))};
    }
  }
  return {"bad-value",
          "the legs cannot meet at a hook: they are too short to reach one point off the plane of the lugs"};
}

Refusal cannot_hang_level(std::size_t lugs) {
  const char* where = lugs == 1 ? "the lug" : (lugs == 2 ? "the line between the lugs" : "the area between the lugs");
  return {"bad-value", fmt::format("it cannot hang level: the plumb line of the centre of mass misses {}; move a lug, "
                                   "or give 'lengths' to see how it tilts",
                                   where)};
}

void warn_of_legs(const LiftResult& lift, Results& results) {
  for (std::size_t i = 0; i < lift.legs.size(); ++i) {
    const SlingLeg& leg = lift.legs[i];
    if (leg.slack) {
      results.warnings.add(warning::kSlackLeg,
                           fmt::format("leg {} is slack by {}, and carries nothing", i + 1,
                                       length_text(leg.length - norm(lift.hook - leg.lug), results.units)));
    } else if (leg.angle > kFlattestLeg + 1e-9) {
      results.warnings.add(warning::kFlatLeg,
                           fmt::format("leg {} is {:.3g}° from the vertical, so its tension depends strongly on its "
                                       "length; raise the hook",
                                       i + 1, leg.angle * 180 / kPi));
    }
  }
}

// `over_lugs` is the height of the centre of mass over the lugs, as it hangs.
void warn_of_stability(const LiftResult& lift, double over_lugs, Results& results) {
  if (!lift.stable) {
    results.warnings.add(warning::kRollsOver,
                         "it rolls over in its sling, as its centre of mass is too high; raise the lugs, or spread "
                         "three or four round the centre");
  } else if (over_lugs > 1e-9 * norm(lift.hook - lift.centre)) {
    results.warnings.add(warning::kTopHeavy,
                         fmt::format("the centre of mass is {} above the lugs, so a jolt that slackens a leg can "
                                     "overturn the body",
                                     length_text(over_lugs, results.units)));
  }
}

}  // namespace

void solve_lift(const LiftRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const MassResult& mass = named_mass(request.of, results);
  require_mass(mass, "a lift");
  const Vec3& centre = mass.total.centre;
  const Gravity& gravity = evaluation.study.gravity;
  const Vec3 up = up_of(gravity);

  Sling sling{request.lugs, request.lengths};
  const std::optional<SlingPose> pose = request.height ? level_pose(request, centre, up) : hang(sling, centre, up);
  if (!pose) throw cannot_meet(sling, results.units);
  if (request.height) {
    for (const Vec3& lug : sling.lugs) sling.lengths.push_back(norm(pose->hook - lug));
  }
  const std::optional<LoadSharing> exact = share_weight(sling.lugs, sling.taut_legs(pose->hook), *pose);
  if (!exact) throw cannot_hang_level(sling.lugs.size());

  const bool has_four = sling.lugs.size() == 4;
  const auto taut = has_four ? sling.taut_legs(pose->hook, kFitOfFourLegs) : sling.taut_legs(pose->hook);
  LoadSharing worst = share_weight(sling.lugs, taut, *pose).value();
  if (has_four) load_opposite_pairs(sling.lugs, taut, *pose, worst);

  const double centre_depth = dot(pose->hook - centre, pose->vertical);
  const double tilt = angle_between(pose->vertical, up);
  LiftResult lift{.of = request.of,
                  .centre = centre,
                  .weight = mass.total.mass * norm(gravity.in(false)),
                  .hook = pose->hook,
                  .vertical = pose->vertical,
                  .tilt = tilt > 1e-12 ? tilt : 0,
                  .stable = is_upright(*pose, up) && exact->is_stable(centre_depth),
                  .is_worst_case = worst.is_worst_case,
                  .legs = {}};
  for (std::size_t i = 0; i < sling.lugs.size(); ++i) {
    const bool slack = std::ranges::count(taut, i) == 0;
    lift.legs.push_back({sling.lugs[i], sling.lengths[i], worst.tensions[i] * lift.weight,
                         slack ? kUnknown : angle_between(lift.hook - sling.lugs[i], lift.vertical), slack});
  }
  warn_of_stability(lift, exact->lug_depth - centre_depth, results);
  warn_of_legs(lift, results);
  Value value = lift_fields()(lift);
  results.add({"lift", request.name, "mass " + request.of}, std::move(value), std::move(lift));
}

}  // namespace guldin
