#include "analyses/statics/report/structure_drawing.hpp"

#include <cmath>

namespace guldin {

// A pulley that the rope rounds counter-clockwise lies to its left.
std::array<Vec3, 2> rope_run(const Structure& structure, const Rope::Stop& from, const Rope::Stop& to) {
  const Vec3& start = structure.points[from.point].at;
  const Vec3 step = structure.points[to.point].at - start;
  const double sine = (to.radius - from.radius) / norm(step);
  const Vec3 along = (std::sqrt(1 - sine * sine) * step - sine * Vec3{-step.y, step.x, 0}) / norm(step);
  const Vec3 right{along.y, -along.x, 0};
  return {start + from.radius * right, start + step + to.radius * right};
}

std::vector<Vec3> places_on(const Structure& structure, std::size_t body) {
  std::vector<Vec3> places;
  for (const std::size_t point : structure.bodies[body].points) places.push_back(structure.points[point].at);
  for (const Load& load : structure.loads) {
    if (load.target.body == body) places.push_back(load.at);
  }
  for (const Restraint& restraint : structure.restraints) {
    if (restraint.first.body != body && (!restraint.second || restraint.second->body != body)) continue;
    places.push_back(restraint.at);
    if (restraint.contact)
      places.insert(places.end(), restraint.contact->corners.begin(), restraint.contact->corners.end());
  }
  return places;
}

}  // namespace guldin
