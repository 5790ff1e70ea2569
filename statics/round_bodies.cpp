#include "statics/round_bodies.hpp"

#include <algorithm>

namespace guldin {
namespace {

constexpr double kAlike = 1e-3;  // of the radius; people round the places of contacts

struct Touch {
  Vec3 at;
  Vec3 inward;
};

struct Surroundings {
  std::vector<Vec3> loaded;
  std::vector<Touch> touches;
};

std::optional<Vec3> centre_of(const Surroundings& body) {
  if (body.loaded.empty() || body.touches.size() < 2) return std::nullopt;
  const Vec3 centre = body.loaded.front();
  const double radius = norm(centre - body.touches.front().at);
  const auto is_centre = [&](const Vec3& at) { return norm(at - centre) < kAlike * radius; };
  const auto points_there = [&](const Touch& touch) { return is_centre(touch.at + radius * touch.inward); };
  const bool is_round = std::ranges::all_of(body.loaded, is_centre) && std::ranges::all_of(body.touches, points_there);
  return is_round ? std::optional(centre) : std::nullopt;
}

}  // namespace

std::vector<std::optional<Vec3>> round_body_centres(const Structure& structure) {
  std::vector<Surroundings> bodies(structure.bodies.size());
  for (std::size_t body = 0; body < bodies.size(); ++body) {
    for (const std::size_t point : structure.bodies[body].points)
      bodies[body].loaded.push_back(structure.points[point].at);
  }
  for (const Load& load : structure.loads) {
    if (load.site.body && load.force != Vec3{}) bodies[*load.site.body].loaded.push_back(load.at);
  }
  for (const Restraint& restraint : structure.restraints) {
    const auto add = [&](const Site& site, double sign) {
      if (!site.body) return;
      if (restraint.contact && restraint.contact->corners.size() == 1) {
        bodies[*site.body].touches.push_back({restraint.at, sign * restraint.contact->normal});
      } else {
        bodies[*site.body].loaded.push_back(restraint.at);
      }
    };
    add(restraint.first, 1);
    if (restraint.second) add(*restraint.second, -1);
  }
  std::vector<std::optional<Vec3>> centres(bodies.size());
  std::ranges::transform(bodies, centres.begin(), centre_of);
  return centres;
}

}  // namespace guldin
