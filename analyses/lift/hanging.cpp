// Seen from the body, the hook lies within a ball about each lug, and the potential energy falls with the hook's
// distance from the centre of mass. So in equilibrium that distance is stationary on the sphere of one taut leg or on
// the circle of two, or three hold the hook at a point. All of these have closed forms.
#include "analyses/lift/hanging.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "analyses/mass/named_mass.hpp"
#include "core/shapes/wire.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 1e-9;  // relative to a leg's length

// The points at `radius` from `middle` that the taut legs leave the hook: along `direction` and against it.
struct HookPlaces {
  Vec3 middle;
  Vec3 direction;
  double radius = 0;
};

// Of unit length. Where the vector vanishes any direction is as good, and `otherwise` is taken.
Vec3 direction_of(const Vec3& vector, double size, const Vec3& otherwise) {
  return norm(vector) > kRoundOff * size ? unit(vector) : otherwise;
}

std::optional<HookPlaces> places_for(const std::vector<std::size_t>& legs, const Sling& sling, const Vec3& centre,
                                     const Vec3& up) {
  const Vec3& first = sling.lugs[legs[0]];
  const double length = sling.lengths[legs[0]];
  if (legs.size() == 1) return HookPlaces{first, direction_of(first - centre, length, up), length};

  // The spheres of the first leg and another meet in a plane, on which (hook − first)·(lug − first) has this value.
  const auto level = [&](std::size_t leg) {
    const Vec3 span = sling.lugs[leg] - first;
    return ((length - sling.lengths[leg]) * (length + sling.lengths[leg]) + dot(span, span)) / 2;
  };
  const Vec3 a = sling.lugs[legs[1]] - first;
  Vec3 offset;
  Vec3 direction;
  if (legs.size() == 2) {
    const auto across = [&](const Vec3& vector) { return vector - dot(vector, a) / dot(a, a) * a; };
    offset = level(legs[1]) / dot(a, a) * a;
    direction = direction_of(across(first - centre), length, direction_of(across(up), 1, frame_about({}, unit(a)).x));
  } else {
    const Vec3 b = sling.lugs[legs[2]] - first;
    const Vec3 normal = cross(a, b);
    if (norm(normal) <= kRoundOff * norm(a) * norm(b)) return std::nullopt;
    offset = (level(legs[1]) * cross(b, normal) + level(legs[2]) * cross(normal, a)) / dot(normal, normal);
    direction = unit(normal);
  }
  const double squared = length * length - dot(offset, offset);
  if (squared <= kRoundOff * length * length) return std::nullopt;
  return HookPlaces{first + offset, direction, std::sqrt(squared)};
}

bool reaches(const Sling& sling, const Vec3& hook) {
  for (std::size_t i = 0; i < sling.lugs.size(); ++i) {
    if (norm(hook - sling.lugs[i]) > (1 + kRoundOff) * sling.lengths[i]) return false;
  }
  return true;
}

// With the centre below the hook, and above it.
std::vector<SlingPose> possible_poses(const Sling& sling, const Vec3& centre, const Vec3& up) {
  std::vector<std::size_t> all(sling.lugs.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<SlingPose> poses;
  for (const std::vector<std::size_t>& legs : subsets_of(all)) {
    const std::optional<HookPlaces> places = places_for(legs, sling, centre, up);
    if (!places) continue;
    for (const double side : {1, -1}) {
      const Vec3 hook = places->middle + side * places->radius * places->direction;
      if (!reaches(sling, hook)) continue;
      const Vec3 vertical = direction_of(hook - centre, places->radius, up);
      poses.push_back({hook, vertical});
      poses.push_back({hook, -vertical});
    }
  }
  return poses;
}

}  // namespace

std::vector<std::size_t> Sling::taut_legs(const Vec3& hook, double spare) const {
  std::vector<std::size_t> taut;
  for (std::size_t i = 0; i < lugs.size(); ++i) {
    if (norm(hook - lugs[i]) >= (1 - spare) * lengths[i]) taut.push_back(i);
  }
  return taut;
}

bool is_upright(const SlingPose& pose, const Vec3& up) { return dot(pose.vertical, up) > -kRoundOff; }

std::optional<SlingPose> hang(const Sling& sling, const Vec3& centre, const Vec3& up) {
  std::optional<SlingPose> best;
  std::pair<bool, double> best_rank;
  for (const SlingPose& pose : possible_poses(sling, centre, up)) {
    const std::optional<LoadSharing> sharing = share_weight(sling.lugs, sling.taut_legs(pose.hook), pose);
    if (!sharing) continue;
    const bool stays = is_upright(pose, up) && sharing->is_stable(dot(pose.hook - centre, pose.vertical));
    const std::pair rank{!stays, angle_between(pose.vertical, up)};
    if (best && rank >= best_rank) continue;
    best = pose;
    best_rank = rank;
  }
  return best;
}

}  // namespace guldin
