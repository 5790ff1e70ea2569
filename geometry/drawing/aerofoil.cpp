#include "geometry/drawing/aerofoil.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// Shares of the chord.
constexpr double kNoseOverhang = 0.02;
constexpr double kEndGap = 0.1;  // of an open nose or a blunt tail

double chord_of(std::span<const Vec3> surface) { return std::abs(surface.back().x - surface.front().x); }

// Whether it runs along x one way, but for a nose that bends forward a little.
bool is_surface(std::span<const Vec3> points) {
  const double sense = points.back().x > points.front().x ? 1 : -1;
  const auto runs_back = [&](const Vec3& from, const Vec3& to) {
    return sense * (from.x - to.x) > kNoseOverhang * chord_of(points);
  };
  return chord_of(points) > 0 && std::ranges::adjacent_find(points, runs_back) == points.end();
}

// Whether both run from one leading edge to one trailing edge.
bool are_surfaces(std::span<const Vec3> upper, std::span<const Vec3> lower) {
  const double gap = kEndGap * chord_of(upper);
  return is_surface(upper) && is_surface(lower) && norm(upper.front() - lower.front()) <= gap &&
         std::abs(upper.back().x - lower.back().x) <= gap;
}

// The index that follows the longest step.
std::size_t after_longest_step(std::span<const Vec3> points) {
  const auto step = [&](std::size_t i) { return std::abs(points[i].x - points[i - 1].x); };
  std::size_t found = 1;
  for (std::size_t i = 2; i < points.size(); ++i) {
    if (step(i) >= step(found)) found = i;
  }
  return found;
}

// Whether the point lies further from all the others than they do from each other.
bool stands_apart(const Vec3& point, std::span<const Vec3> others) {
  Box3 box;
  for (const Vec3& other : others) box.add(other);
  return std::min(point.x - box.high.x, point.y - box.high.y) > norm(box.size());
}

// Once round from the trailing edge, whichever way each surface is listed.
std::vector<Vec3> outline_of(std::span<const Vec3> upper, std::span<const Vec3> lower) {
  std::vector<Vec3> outline(upper.begin(), upper.end());
  if (upper.front().x < upper.back().x) std::ranges::reverse(outline);
  const auto nose = outline.insert(outline.end(), lower.begin(), lower.end());
  if (lower.front().x > lower.back().x) std::reverse(nose, outline.end());
  if (*nose == *(nose - 1)) outline.erase(nose);
  return outline;
}

}  // namespace

void unfold_aerofoil(std::vector<Vec3>& points, double unit, int line) {
  const Vec3 counts = points.front() / unit;
  const auto is_count = [](double n) { return n > 1.5 && n < 1e9 && std::abs(n - std::round(n)) < 1e-9; };
  if (!is_count(counts.x) || !is_count(counts.y) || counts.z != 0 || points.size() < 5) return;
  const std::span<const Vec3> rest = std::span(points).subspan(1);
  const bool adds_up = std::lround(counts.x + counts.y) == std::ssize(rest);
  if (adds_up) {
    const std::span<const Vec3> upper = rest.first(std::lround(counts.x));
    const std::span<const Vec3> lower = rest.subspan(upper.size());
    if (are_surfaces(upper, lower) || (stands_apart(points.front(), rest) && is_surface(upper) && is_surface(lower))) {
      points = outline_of(upper, lower);
      return;
    }
  }
  const std::size_t split = after_longest_step(rest);
  const bool has_unit_chord = std::abs(std::ranges::max_element(rest, {}, &Vec3::x)->x / unit - 1) <= kEndGap &&
                              std::abs(std::ranges::min_element(rest, {}, &Vec3::x)->x / unit) <= kEndGap;
  if (are_surfaces(rest.first(split), rest.subspan(split)) ||
      ((adds_up || has_unit_chord) && stands_apart(points.front(), rest))) {
    throw Refusal("bad-table",
                  fmt::format("this row gives an aerofoil {:.0f} upper and {:.0f} lower points, which does not fit the "
                              "{} that follow; correct it, or start the list elsewhere if it is a point",
                              counts.x, counts.y, rest.size()),
                  {"", line});
  }
}

std::vector<Vec3> with_surfaces_joined(const std::vector<Vec3>& points) {
  if (points.size() < 6) return points;
  const std::span<const Vec3> upper(points.begin(), std::find(points.begin() + 3, points.end(), points.front()));
  const std::span<const Vec3> lower = std::span(points).subspan(upper.size());
  return lower.size() >= 3 && are_surfaces(upper, lower) ? outline_of(upper, lower) : points;
}

}  // namespace guldin
