#include "core/wire.hpp"

namespace guldin {

std::vector<Stretch> polyline(std::span<const Vec3> points) {
  std::vector<Stretch> lines;
  for (std::size_t i = 1; i < points.size(); ++i) lines.push_back(Stretch::line(points[i - 1], points[i]));
  return lines;
}

Wire outline_of(const Region& region) {
  Wire outline{{}, {}, region.gap};
  for (const Loop& loop : region.loops) outline.segments.insert(outline.segments.end(), loop.begin(), loop.end());
  return outline;
}

Frame frame_about(const Vec3& origin, const Vec3& normal) {
  const Vec3 y = unit(cross(normal, std::hypot(normal.y, normal.z) > 1e-9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
  return {origin, cross(y, normal), y};
}

}  // namespace guldin
