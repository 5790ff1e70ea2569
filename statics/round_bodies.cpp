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

std::vector<std::optional<std::size_t>> sole_bodies(const Structure& structure) {
  std::vector<std::optional<std::size_t>> owners(structure.points.size());
  std::vector<int> counts(structure.points.size());
  for (std::size_t body = 0; body < structure.bodies.size(); ++body) {
    for (const std::size_t point : structure.bodies[body].points)
      owners[point] = ++counts[point] == 1 ? std::optional(body) : std::nullopt;
  }
  return owners;
}

std::vector<std::optional<Vec3>> round_body_centres(const Structure& structure) {
  const std::vector<std::optional<std::size_t>> owners = sole_bodies(structure);
  const auto body_at = [&](const Target& target) {
    return target.body || !target.point ? target.body : owners[*target.point];
  };
  std::vector<Surroundings> bodies(structure.bodies.size());
  const auto add_load = [&](const Target& target, const Vec3& at) {
    if (const std::optional<std::size_t> body = body_at(target)) bodies[*body].loaded.push_back(at);
  };
  for (std::size_t body = 0; body < bodies.size(); ++body) {
    for (const std::size_t point : structure.bodies[body].points) {
      if (!owners[point]) add_load({{}, body}, structure.points[point].at);
    }
  }
  for (const Member& member : structure.members) {
    for (const std::size_t point : member.points) add_load({point}, structure.points[point].at);
  }
  for (const Rope& rope : structure.ropes) {
    for (const Rope::Stop& stop : rope.path) add_load({stop.point}, structure.points[stop.point].at);
  }
  for (const Load& load : structure.loads) {
    if (load.force != Vec3{}) add_load(load.target, load.at);
  }
  for (const Restraint& restraint : structure.restraints) {
    const auto add = [&](const Target& target, double sign) {
      const std::optional<std::size_t> body = body_at(target);
      if (!body || !restraint.contact || restraint.contact->corners.size() > 1) return add_load(target, restraint.at);
      bodies[*body].touches.push_back({restraint.at, sign * restraint.contact->normal});
    };
    add(restraint.first, 1);
    if (restraint.second) add(*restraint.second, -1);
  }
  std::vector<std::optional<Vec3>> centres(bodies.size());
  std::ranges::transform(bodies, centres.begin(), centre_of);
  return centres;
}

}  // namespace guldin
