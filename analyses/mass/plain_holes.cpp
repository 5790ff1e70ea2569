#include "analyses/mass/plain_holes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "properties/primitives.hpp"

namespace guldin {
namespace {

using Kind = Primitive::Kind;

constexpr double kClear = 1e-6;  // in mm: thinner walls are left to the kernel, which may take their sides to touch
constexpr double kParallel = 1e-14;

bool is_cylinder(const Primitive& one) { return one.kind == Kind::frustum && one.radius == one.second_radius; }

bool are_parallel(const Vec3& a, const Vec3& b) { return norm(cross(a, b)) < kParallel; }

// In the coordinates of another's frame.
Primitive seen_from(const Primitive& other, Primitive one) {
  const Placement back = inverse_of(other.placement());
  one.frame = {back(one.frame.origin), back.linear * one.frame.x, back.linear * one.frame.y};
  return one;
}

// A bound on its distance from the z axis.
double reach_from_axis(const Primitive& one) {
  const Vec3& origin = one.frame.origin;
  const bool is_round =
      one.kind == Kind::sphere || (one.kind == Kind::frustum && are_parallel(one.frame.normal(), {0, 0, 1}));
  if (is_round) return std::hypot(origin.x, origin.y) + std::max(one.radius, one.second_radius);
  const Box3 box = box_of(one);
  return std::hypot(std::max(-box.low.x, box.high.x), std::max(-box.low.y, box.high.y));
}

// A box or a cylinder that runs along the body's axis `along`, without what lies beyond the body's two ends.
std::optional<PlainHole> through_ends(const Primitive& body, const Primitive& hole, int along, const Box3& box) {
  const Mat3 axes = transposed(hole.placement().linear);
  const Vec3 direction = transposed(body.placement().linear)[along];
  int own = 2;
  while (hole.kind == Kind::box && own > 0 && !are_parallel(axes[own], direction)) --own;
  if ((hole.kind != Kind::box && !is_cylinder(hole)) || !are_parallel(axes[own], direction)) return std::nullopt;
  const double below = -box.low[along];
  const double above = box.high[along] - body.size[along];
  // An end is open if it lies in the face, to within round-off.
  const double flush = 1e-14 * (norm(body.frame.origin) + norm(body.size) + norm(hole.size));
  const auto is_doubtful = [&](double beyond) { return beyond < -flush && beyond > -kClear; };
  PlainHole plain{hole, hole};
  plain.removed.size[own] = std::min(box.high[along], body.size[along]) - std::max(box.low[along], 0.0);
  if (plain.removed.size[own] < kClear || is_doubtful(below) || is_doubtful(above)) return std::nullopt;
  plain.removed.frame.origin += std::max(dot(axes[own], direction) > 0 ? below : above, 0.0) * axes[own];
  const double end = moments_of(plain.removed).amount / plain.removed.size[own];
  const int open_ends = (below >= -flush ? 1 : 0) + (above >= -flush ? 1 : 0);
  plain.added_area = surface_area_of(plain.removed) - 2 * open_ends * end;
  return plain;
}

}  // namespace

std::optional<PlainHole> plain_hole(const Primitive& body, const Primitive& hole) {
  if ((body.kind != Kind::box && !is_cylinder(body)) || hole.dimension() < 3) return std::nullopt;
  const Primitive local = seen_from(body, hole);
  const Box3 box = box_of(local);
  if (body.kind != Kind::box && reach_from_axis(local) > body.radius - kClear) return std::nullopt;
  std::vector<int> pierced;
  for (int i = body.kind == Kind::box ? 0 : 2; i < 3; ++i) {
    if (box.low[i] < kClear || box.high[i] > body.size[i] - kClear) pierced.push_back(i);
  }
  if (pierced.empty()) return PlainHole{hole, hole, surface_area_of(hole), true};
  return pierced.size() == 1 ? through_ends(body, hole, pierced.front(), box) : std::nullopt;
}

bool are_apart(const Primitive& a, const Primitive& b) {
  const Primitive other = seen_from(a, b);
  const Box3 own = box_of(seen_from(a, a));
  const Box3 box = box_of(other);
  for (int i = 0; i < 3; ++i) {
    if (box.low[i] > own.high[i] + kClear || box.high[i] < own.low[i] - kClear) return true;
  }
  if (a.kind != Kind::frustum || b.kind != Kind::frustum || !are_parallel(other.frame.normal(), {0, 0, 1}))
    return false;
  const double between = std::hypot(other.frame.origin.x, other.frame.origin.y);
  return between > std::max(a.radius, a.second_radius) + std::max(b.radius, b.second_radius) + kClear;
}

}  // namespace guldin
