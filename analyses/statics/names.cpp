#include "analyses/statics/names.hpp"

#include <fmt/core.h>

namespace guldin {

std::string position_text(const Vec3& at, bool plane, const Units& units) {
  const Vec3 p = at / units.length.size + Vec3{};
  return plane ? fmt::format("({:.6g}, {:.6g}) {}", p.x, p.y, units.length.symbol)
               : fmt::format("({:.6g}, {:.6g}, {:.6g}) {}", p.x, p.y, p.z, units.length.symbol);
}

std::string point_name(const Structure& structure, std::size_t point, const Units& units) {
  const Point& named = structure.points[point];
  return named.name.empty() ? position_text(named.at, structure.plane, units) : named.name;
}

std::string target_name(const Structure& structure, const Target& target, const Units& units) {
  return target.body ? structure.bodies[*target.body].name : point_name(structure, target.point.value(), units);
}

}  // namespace guldin
