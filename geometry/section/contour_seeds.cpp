#include "geometry/section/contour_seeds.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

// Summits and pits lie on the two meridians that face along the plane's normal.
std::vector<Vec2> seeds_on(const RevolvedSurface& surface, const Box2& range, const SlicingPlane& plane) {
  const auto arm_at = [&](double share) {
    return cross(surface.axis, evaluate(surface.profile, std::lerp(range.low.y, range.high.y, share)).at);
  };
  const Vec3 arm =
      std::max({arm_at(0), arm_at(0.4), arm_at(1)}, [](const Vec3& a, const Vec3& b) { return norm(a) < norm(b); });
  const Vec3 uphill = cross(surface.axis, plane.normal);
  const double facing = std::atan2(dot(cross(arm, uphill), surface.axis), dot(arm, uphill));
  std::vector<Vec2> seeds;
  for (auto half = static_cast<int>(std::ceil((range.low.x - facing) / kPi)); facing + half * kPi < range.high.x;
       ++half) {
    const double u = facing + half * kPi;
    const Plane unturned{turned(plane.frame.origin - surface.origin, surface.axis, -u),
                         turned(plane.normal, surface.axis, -u)};
    for (const double v : plane_crossings(surface.profile, range.low.y, range.high.y, unturned).at)
      seeds.push_back({u, v});
  }
  return seeds;
}

class SummitSearch {
 public:
  SummitSearch(const Surface& surface, const Box2& range, const SlicingPlane& plane)
      : surface_(surface), range_(range), plane_(plane), spline_(std::get_if<SplineSurface>(&surface)) {
    if (spline_ == nullptr) return;
    heights_.reserve(spline_->poles.size());
    const double level = dot(plane.frame.origin, plane.normal);
    for (const Pole& pole : spline_->poles) heights_.push_back(dot(pole.weighted, plane.normal) - level * pole.weight);
  }

  std::vector<Vec2> seeds() {
    std::vector<Box2> cells;
    u_knots(surface_).for_each_piece(range_.low.x, range_.high.x, [&](const Span& u, double left, double right) {
      v_knots(surface_).for_each_piece(range_.low.y, range_.high.y, [&](const Span& v, double low, double high) {
        if (may_close_in(u, v)) cells.push_back({{left, low}, {right, high}});
      });
    });
    for (const Box2& cell : cells) search(cell);
    return std::move(seeds_);
  }

 private:
  [[nodiscard]] double height(Vec2 uv) const { return plane_.height(evaluate(surface_, uv).at); }

  // A closed curve has a point of least v, where the height's numerator and its derivative by u both vanish. The
  // poles bound both.
  [[nodiscard]] bool may_close_in(const Span& u, const Span& v) const {
    if (spline_ == nullptr) return true;
    Box2 bounds;  // of the heights in x, and of their steps along u in y
    const auto columns = static_cast<std::size_t>(spline_->v.pole_count());
    for (int i = u.index - spline_->u.degree; i < u.index; ++i) {
      for (int j = v.index - spline_->v.degree; j <= v.index; ++j) {
        const double here = heights_[i * columns + j];
        const double next = heights_[(i + 1) * columns + j];
        bounds.add(Box2{{std::min(here, next), next - here}, {std::max(here, next), next - here}});
      }
    }
    return bounds.low.x < 0 && bounds.high.x > 0 && bounds.low.y <= 0 && bounds.high.y >= 0;
  }

  // A curve that is wider than the grid crosses one of its lines. A smaller one runs round the cell's best sample, or
  // round the summit that is found from there.
  void search(const Box2& cell) {
    const int count = spline_ != nullptr ? 1 + std::max(spline_->u.degree, spline_->v.degree) : 12;
    const Vec2 step = cell.size() / count;
    const auto place = [&](int i, int j) { return cell.low + Vec2{i * step.x, j * step.y}; };
    std::vector<double> samples;
    for (int j = 0; j <= count; ++j) {
      for (int i = 0; i <= count; ++i) samples.push_back(height(place(i, j)));
    }
    const auto sample = [&](int i, int j) {
      return samples[std::clamp(j, 0, count) * (count + 1) + std::clamp(i, 0, count)];
    };
    for (int j = 0; j <= count; ++j) {
      for (int i = 0; i <= count; ++i) {
        const double here = sample(i, j);
        if (i > 0) add_root(place(i - 1, j), place(i, j), sample(i - 1, j), here);
        if (j > 0) add_root(place(i, j - 1), place(i, j), sample(i, j - 1), here);
        const auto is_beyond = [&](double other) { return other * here >= here * here; };
        if (std::ranges::all_of(std::array{sample(i - 1, j), sample(i + 1, j), sample(i, j - 1), sample(i, j + 1)},
                                is_beyond))
          climb(place(i, j), here, step, cell);
      }
    }
  }

  // Toward the plane, by ever shorter steps, until it is passed.
  void climb(Vec2 from, double reached, Vec2 step, const Box2& cell) {
    constexpr int kMostRounds = 60;
    for (int round = 0, halvings = 0; round < kMostRounds && halvings < 14; ++round) {
      const Vec2 before = from;
      double rise = 0;
      for (const Vec2 move : {Vec2{step.x, 0}, Vec2{-step.x, 0}, Vec2{0, step.y}, Vec2{0, -step.y}}) {
        const Vec2 to{std::clamp(before.x + move.x / 2, cell.low.x, cell.high.x),
                      std::clamp(before.y + move.y / 2, cell.low.y, cell.high.y)};
        if (to == before) continue;
        const double there = height(to);
        if (there * reached < 0) return add_root(from, to, reached, there);
        rise = std::max(rise, std::abs(there - reached));
        if (std::abs(there) >= std::abs(reached)) continue;
        from = to;
        reached = there;
      }
      if (from != before) continue;
      // No neighbour is better, so little is left to gain.
      if (std::abs(reached) > 4 * rise) return;
      step = step / 2;
      ++halvings;
    }
  }

  void add_root(Vec2 a, Vec2 b, double at_a, double at_b) {
    if ((at_a > 0) == (at_b > 0) || std::max(std::abs(at_a), std::abs(at_b)) <= kOnPlane) return;
    const auto along = [&](double share) { return height(a + share * (b - a)); };
    seeds_.push_back(a + root_between(along, 0, 1, at_a, at_b, 1e-4) * (b - a));
  }

  const Surface& surface_;
  Box2 range_;
  const SlicingPlane& plane_;
  const SplineSurface* spline_;
  std::vector<double> heights_;  // of its poles, times their weights
  std::vector<Vec2> seeds_;
};

}  // namespace

std::vector<Vec2> contour_seeds(const Surface& surface, const Box2& range, const SlicingPlane& plane) {
  if (std::holds_alternative<ExtrudedSurface>(surface)) return {};
  const auto* revolved = std::get_if<RevolvedSurface>(&surface);
  if (revolved == nullptr) return SummitSearch(surface, range, plane).seeds();
  return std::holds_alternative<LineCurve>(revolved->profile) ? std::vector<Vec2>() : seeds_on(*revolved, range, plane);
}

}  // namespace guldin
