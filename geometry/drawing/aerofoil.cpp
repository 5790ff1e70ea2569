#include "geometry/drawing/aerofoil.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// Whether both run from one leading edge to one trailing edge. An open nose or a blunt tail is allowed for, and a nose
// that bends forward a little.
bool are_surfaces(std::span<const Vec3> upper, std::span<const Vec3> lower) {
  const double slack = 0.02 * (upper.back().x - upper.front().x);
  const auto runs_back = [&](const Vec3& from, const Vec3& to) { return to.x < from.x - slack; };
  return slack > 0 && norm(upper.front() - lower.front()) <= slack &&
         std::abs(upper.back().x - lower.back().x) <= 5 * slack &&
         std::ranges::adjacent_find(upper, runs_back) == upper.end() &&
         std::ranges::adjacent_find(lower, runs_back) == lower.end();
}

}  // namespace

void unfold_aerofoil(std::vector<Vec3>& points, double unit, int line) {
  const Vec3 counts = points.front() / unit;
  const auto is_count = [](double n) { return n > 1.5 && std::abs(n - std::round(n)) < 1e-9; };
  if (!is_count(counts.x) || !is_count(counts.y) || counts.z != 0 || points.size() < 5) return;
  const std::span<const Vec3> rest = std::span(points).subspan(1);
  // The lower surface starts after the longest step back.
  std::size_t split = 1;
  for (std::size_t i = 2; i < rest.size(); ++i) {
    if (rest[i].x - rest[i - 1].x < rest[split].x - rest[split - 1].x) split = i;
  }
  const std::span<const Vec3> upper = rest.first(split);
  const std::span<const Vec3> lower = rest.subspan(split);
  if (!are_surfaces(upper, lower)) return;
  if (std::lround(counts.x) != std::ssize(upper) || std::lround(counts.y) != std::ssize(lower)) {
    throw Refusal("bad-table",
                  fmt::format("this row gives an aerofoil {:.0f} upper and {:.0f} lower points, but {} and {} follow; "
                              "correct it",
                              counts.x, counts.y, upper.size(), lower.size()),
                  {"", line});
  }
  std::vector<Vec3> outline(upper.rbegin(), upper.rend());
  outline.insert(outline.end(), lower.begin() + (lower.front() == upper.front() ? 1 : 0), lower.end());
  points = std::move(outline);
}

}  // namespace guldin
