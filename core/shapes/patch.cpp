#include "core/shapes/patch.hpp"

#include <algorithm>

namespace guldin {
namespace {

Vec2 path_point(const Trim& trim, double t) {
  const Vec3 point = evaluate(*trim.path, t).at;
  return {point.x, point.y};
}

// Calls visit(from, to) for the chords of a polygon close to the outline.
template <class Visit>
void for_each_chord(const Patch& patch, const Visit& visit) {
  for (const Trim& trim : patch.trims) {
    const int spans = std::max(1, knots_of(*trim.path).pole_count());
    const int chords = std::holds_alternative<LineCurve>(*trim.path) ? 1 : std::max(32, 2 * spans);
    Vec2 from = path_point(trim, trim.first);
    for (int i = 1; i <= chords; ++i) {
      const Vec2 to = path_point(trim, i == chords ? trim.last : trim.first + (trim.last - trim.first) * i / chords);
      visit(from, to);
      from = to;
    }
  }
}

}  // namespace

double close_loop(Patch& patch, std::size_t first_trim) {
  const std::size_t end_trim = patch.trims.size();
  thread_local std::vector<Vec2> starts;
  starts.clear();
  for (std::size_t i = end_trim; i-- > first_trim;) starts.push_back(path_point(patch.trims[i], patch.trims[i].first));
  double longest = 0;
  for (std::size_t i = first_trim; i < end_trim; ++i) {
    const Vec2 end = path_point(patch.trims[i], patch.trims[i].last);
    const auto nearest = std::min_element(
        starts.begin(), starts.end(), [&](Vec2 a, Vec2 b) { return dot(a - end, a - end) < dot(b - end, b - end); });
    const Vec2 step = *nearest - end;
    starts.erase(nearest);
    if (std::abs(step.x) <= 1e-13 * (1 + std::abs(end.x)) && std::abs(step.y) <= 1e-13 * (1 + std::abs(end.y)))
      continue;
    const SurfacePoint middle = evaluate(patch.surface, end + 0.5 * step);
    longest = std::max(longest, norm(step.x * middle.du + step.y * middle.dv));
    patch.trims.push_back({0, 1, LineCurve{{end.x, end.y, 0}, {step.x, step.y, 0}}, std::nullopt, {}, {}});
  }
  return longest;
}

std::array<Vec2, 2> parameter_box(const Patch& patch) {
  Box3 box;
  for_each_chord(patch, [&](Vec2 from, Vec2 /*to*/) { box.add(Vec3{from.x, from.y, 0}); });
  return {Vec2{box.low.x, box.low.y}, Vec2{box.high.x, box.high.y}};
}

bool contains(const Patch& patch, Vec2 uv) {
  // The angle that the outline sweeps is a whole turn inside and none outside, whatever small gaps it has.
  double swept = 0;
  for_each_chord(patch,
                 [&](Vec2 from, Vec2 to) { swept += std::atan2(cross(from - uv, to - uv), dot(from - uv, to - uv)); });
  return std::abs(swept) > kPi / 2;
}

}  // namespace guldin
