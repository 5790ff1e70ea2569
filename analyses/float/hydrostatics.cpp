#include "analyses/float/hydrostatics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/shapes/wire.hpp"

namespace guldin {
namespace {

constexpr double kLongestTurn = 0.05;  // radians, short enough not to leap over an attitude of rest
constexpr double kShortestTurn = 1e-4;
constexpr int kMostTurns = 400;
constexpr double kBalanced = 1e-9;  // a righting arm, as a share of the body's size
constexpr double kNeutral = 1e-7;   // a metacentric height, likewise

// The levels at which liquid runs into hollows, rising, and then infinity.
std::vector<double> rims_of(const Immersion& hull, const Flooding& flooding) {
  std::vector<double> rims{kInfinity};
  for (std::size_t i = 0; i < flooding.reached.size(); ++i) {
    if (flooding.reached[i] > flooding.lowest[i] + hull.shallow()) rims.push_back(flooding.reached[i]);
  }
  std::ranges::sort(rims);
  rims.erase(std::unique(rims.begin(), rims.end(), [&](double a, double b) { return a == b || b - a < hull.awash(); }),
             rims.end());
  return rims;
}

// GM = I / V − BG, with I the waterplane's second moment about its own centroid. The wetted faces, seen from below,
// cover the waterplane once, so their moments give its own.
void find_stability(const Immersion& hull, const Vec3& centre_of_mass, Attitude& attitude) {
  const Vec3& up = attitude.lining.up;
  const FaceMoments wet = hull.below(attitude.lining, attitude.level);
  const VolumeMoments displaced = hull.enclosed(wet, up, attitude.level);
  attitude.buoyancy_at = hull.origin() + displaced.first / displaced.volume;
  const double area = -dot(wet.normal, up);
  attitude.waterplane_area = area;
  const Vec3 first = transposed(wet.normal_first) * up;
  const Mat3 second = -up.x * wet.normal_second[0] - up.y * wet.normal_second[1] - up.z * wet.normal_second[2];
  const Mat3 central = area > 0 ? second - (1 / area) * outer(first, first) : Mat3{};
  const Frame level = frame_about({}, up);
  const double xx = dot(level.x, central * level.x);
  const double yy = dot(level.y, central * level.y);
  const double angle = std::atan2(2 * dot(level.x, central * level.y), xx - yy) / 2;
  const Vec3 stiffest = level.lift({std::cos(angle), std::sin(angle)});
  attitude.directions = {cross(up, stiffest), stiffest};
  for (std::size_t i = 0; i < 2; ++i) {
    const Vec3& direction = attitude.directions[i];
    attitude.gm[i] =
        dot(direction, central * direction) / displaced.volume - dot(centre_of_mass - attitude.buoyancy_at, up);
  }
}

struct Lowering {
  std::optional<Attitude> attitude;  // unset if it sinks
  double most = 0;                   // that it displaces on the way down
};

Lowering lower(const Immersion& hull, const Vec3& centre_of_mass, double displacement, const Vec3& up) {
  const Flooding flooding = hull.flooded(up);
  Lowering lowering;
  Attitude attitude;
  for (const double rim : rims_of(hull, flooding)) {
    attitude.lining = hull.lining(flooding, rim);
    const Lining& lining = attitude.lining;
    const double full = hull.enclosed(hull.below(lining, lining.top), up, lining.top).volume;
    lowering.most = std::max(lowering.most, full);
    if (full > (1 + 1e-9) * displacement) {
      attitude.level = hull.level_for(lining, displacement, full);
      attitude.has_rim = rim < kInfinity;
      find_stability(hull, centre_of_mass, attitude);
      lowering.attitude = std::move(attitude);
      break;
    }
    ++attitude.flooded;
  }
  return lowering;
}

// The change of `up` that lowers the energy, which is the height of G over B. Its gradient is the level part of G − B,
// and its curvatures are the metacentric heights. So this is Newton's step where those are positive. Zero at rest.
Vec3 next_turn(const Attitude& attitude, const Vec3& centre_of_mass, double size, double reach) {
  Vec3 turn;
  for (std::size_t i = 0; i < 2; ++i) {
    const double arm = dot(centre_of_mass - attitude.buoyancy_at, attitude.directions[i]);
    if (std::abs(arm) > kBalanced * size) {
      turn += -arm / std::max(attitude.gm[i], std::abs(arm) / reach) * attitude.directions[i];
    }
  }
  // Balanced but unstable: the slightest push sends it over.
  if (turn == Vec3{} && attitude.gm[0] < -kNeutral * size) return kLongestTurn * attitude.directions[0];
  return turn;
}

}  // namespace

Rest come_to_rest(const Immersion& hull, const Vec3& centre_of_mass, double displacement, const Vec3& up) {
  Lowering start = lower(hull, centre_of_mass, displacement, up);
  if (!start.attitude) {
    throw Refusal("sinks", fmt::format("it sinks: lowered as it is drawn, it displaces at most {:.4g} % of its mass",
                                       100 * start.most / displacement));
  }
  Rest rest{std::move(*start.attitude)};
  rest.rolled = rest.attitude.gm[0] < -kNeutral * hull.size();
  double reach = kLongestTurn;
  Vec3 last;
  for (int count = 0; count < kMostTurns; ++count) {
    rest.swamped = rest.swamped || rest.attitude.flooded > 0;
    Vec3 turn = next_turn(rest.attitude, centre_of_mass, hull.size(), reach);
    if (turn == Vec3{}) return rest;
    reach = dot(turn, last) < 0 ? reach / 2 : std::min(kLongestTurn, 1.2 * reach);
    // A turn that overshoots must not put a rim under that would stay dry.
    const auto turned = [&] {
      return lower(hull, centre_of_mass, displacement, unit(rest.attitude.lining.up + turn)).attitude;
    };
    std::optional<Attitude> next = turned();
    while ((!next || (next->flooded > 0 && !rest.swamped)) && norm(turn) > kShortestTurn) {
      turn = turn / 2;
      reach = std::max(norm(turn), kShortestTurn);
      next = turned();
    }
    if (!next) {
      const double heel = std::acos(std::clamp(dot(rest.attitude.lining.up, up), -1.0, 1.0));
      throw Refusal("sinks", fmt::format("it sinks: it heels until a rim goes under, at {:.1f}°", heel * 180 / kPi));
    }
    rest.attitude = std::move(*next);
    last = turn;
  }
  throw Refusal("no-rest", "no attitude was found in which it comes to rest; draw it nearer to how it floats");
}

}  // namespace guldin
