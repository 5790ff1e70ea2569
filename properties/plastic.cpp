// With u along the line and h across it, Green's theorem gives the area ∮ u dh and the moment ∮ u·h dh. The line itself
// has dh = 0, so the part of a section below it needs only the stretches of the boundary that lie below it.
#include "properties/plastic.hpp"

#include <optional>

#include "core/numerics/roots.hpp"
#include "properties/boundary_integral.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 4 * std::numeric_limits<double>::epsilon();
constexpr int kMostSteps = 200;

template <class Number>
struct Sums {
  Number area = 0;
  Number moment = 0;

  void add(const Sums<double>& other) {
    area += other.area;
    moment += other.moment;
  }
};

// A piece of the boundary along which h only rises or only falls.
struct MonotonePiece {
  const Segment* curve;  // none for a line
  double from;
  double to;
  Vec2 start;  // as (u, h)
  Vec2 end;
  double weight;
  Sums<double> sums = {};

  [[nodiscard]] double low() const { return std::min(start.y, end.y); }
  [[nodiscard]] double high() const { return std::max(start.y, end.y); }
};

// The levels that one loop spans.
struct Band {
  double low = kInfinity;
  double high = -kInfinity;
  Sums<long double> sums;
};

// What lies below a level, and the section's width there.
struct Below {
  Sums<long double> sums;
  double width = 0;
};

class Halving {
 public:
  Halving(std::span<const WeightedRegion> parts, Vec2 direction, double tolerance)
      : direction_(direction), tolerance_(tolerance) {
    std::size_t count = 0;
    for (const WeightedRegion& part : parts) {
      for (const Loop& loop : part.region.loops) count += loop.size();
    }
    stretches_.reserve(count + count / 4 + 4);
    for (const WeightedRegion& part : parts) {
      for (const Loop& loop : part.region.loops) add_loop(loop, part.weight);
    }
  }

  PlasticAxis solve(double doubt) && {
    doubt += error_;
    if (const std::optional<PlasticAxis> axis = in_gap(doubt)) return *axis;
    const double size = whole_.high - whole_.low;
    const auto area = static_cast<double>(whole_.sums.area);
    double low = whole_.low;
    double high = whole_.high;
    double level = std::clamp(static_cast<double>(whole_.sums.moment) / area, low, high);
    double last_step = size;
    for (int count = 1;; ++count) {
      const Below part = below(level);
      const auto excess = static_cast<double>(part.sums.area - whole_.sums.area / 2);
      (excess < 0 ? low : high) = level;
      if (std::abs(excess) <= kRoundOff * std::max(area, size * part.width) / 4 || high - low <= kRoundOff * size ||
          count == kMostSteps) {
        // Where the section narrows to a point, the area grows with the square of the distance from it.
        const double unsure = doubt + std::abs(excess);
        const double at_point = size * std::sqrt(unsure / area);
        return axis_at(level, part.sums, doubt, part.width > 0 ? std::min(unsure / part.width, at_point) : at_point);
      }
      settle(low, high);
      // Newton's step, or a bisection where that leaves the bracket or does not shrink.
      double next = level - excess / part.width;
      if (!(next > low && next < high && std::abs(next - level) < 0.7 * last_step)) next = (low + high) / 2;
      last_step = std::abs(next - level);
      level = next;
    }
  }

 private:
  [[nodiscard]] Vec2 turned(Vec2 p) const { return {dot(direction_, p), cross(direction_, p)}; }

  // Whether the control polygon shows that h never turns back, which saves the search for where it does.
  [[nodiscard]] bool plainly_monotone(const Segment& curve) const {
    const auto lower = [&](const Segment::Control& a, const Segment::Control& b) {
      return turned(a.point).y < turned(b.point).y;
    };
    const std::span<const Segment::Control> controls = curve.controls();
    return !controls.empty() && (std::is_sorted(controls.begin(), controls.end(), lower) ||
                                 std::is_sorted(controls.rbegin(), controls.rend(), lower));
  }

  void add_loop(const Loop& loop, double weight) {
    if (loop.empty()) return;
    Band band;
    Vec2 last = turned(loop.back().end());
    const auto extend = [&](const Segment* curve, double from, double to, Vec2 end) {
      MonotonePiece stretch{curve, from, to, last, turned(end), weight};
      last = stretch.end;
      if (stretch.start.y == stretch.end.y) return;
      stretch.sums = integrate(stretch, error_);
      band.low = std::min(band.low, stretch.low());
      band.high = std::max(band.high, stretch.high());
      band.sums.add(stretch.sums);
      whole_.sums.add(stretch.sums);
      stretches_.push_back(stretch);
    };
    for (const Segment& segment : loop) {
      extend(nullptr, 0, 1, segment.start());  // closes what round-off left open
      const bool straight = segment.kind() == Segment::Kind::line;
      double from = 0;
      if (!straight && !plainly_monotone(segment)) {
        for (const double to : segment.stationary(perpendicular(direction_))) {
          extend(&segment, from, to, segment.point(to));
          from = to;
        }
      }
      extend(straight ? nullptr : &segment, from, 1, segment.end());
    }
    whole_.low = std::min(whole_.low, band.low);
    whole_.high = std::max(whole_.high, band.high);
    if (band.low < band.high) bands_.push_back(band);
  }

  Sums<double> integrate(const MonotonePiece& stretch, double& error) const {
    const Vec2 a = stretch.start;
    const Vec2 b = stretch.end;
    if (stretch.curve == nullptr) {
      const double rise = stretch.weight * (b.y - a.y);
      error += kRoundOff * std::abs(rise) * (std::abs(a.x) + std::abs(b.x));
      return {rise * (a.x + b.x) / 2, rise * (a.x * (2 * a.y + b.y) + b.x * (a.y + 2 * b.y)) / 6};
    }
    const double reach = std::max(std::abs(a.y), std::abs(b.y));
    if (reach == 0) return {};
    BoundaryIntegral<2> sum(tolerance_);
    const auto integrand = [&](double t) {
      const Vec2 p = turned(stretch.curve->point(t));
      const Vec2 d = turned(stretch.curve->derivative(t));
      return Sample<2>{{p.x * d.y, p.x * d.y * p.y / reach},
                       (std::abs(p.x) + std::abs(p.y)) * (std::abs(d.x) + std::abs(d.y))};
    };
    sum.add_moments(integrand, *stretch.curve, stretch.from, stretch.to);
    error += stretch.weight * sum.error();
    return {stretch.weight * sum[0], stretch.weight * sum[1] * reach};
  }

  // Adds the lower part of a stretch that crosses the level.
  void add_crossing(MonotonePiece stretch, double level, Below& part) const {
    const Vec2 a = stretch.start;
    const Vec2 b = stretch.end;
    const bool rising = a.y < b.y;
    double u = a.x + (level - a.y) / (b.y - a.y) * (b.x - a.x);
    if (const Segment* curve = stretch.curve) {
      const auto above = [&](double t) { return turned(curve->point(t)).y - level; };
      const double found = a.y == level
                               ? stretch.from
                               : root_between(above, stretch.from, stretch.to, a.y - level, b.y - level, kRoundOff);
      const double t = std::clamp(found, stretch.from, stretch.to);
      (rising ? stretch.to : stretch.from) = t;
      u = turned(curve->point(t)).x;
    }
    (rising ? stretch.end : stretch.start) = {u, level};
    double error = 0;  // no more than that of the whole stretch
    part.sums.add(integrate(stretch, error));
    part.width += stretch.weight * (rising ? u : -u);
  }

  [[nodiscard]] Below below(double level) const {
    Below part{settled_};
    for (const MonotonePiece& stretch : stretches_) {
      if (stretch.high() <= level) {
        part.sums.add(stretch.sums);
      } else if (stretch.low() <= level) {
        add_crossing(stretch, level, part);
      }
    }
    return part;
  }

  // Sets aside the pieces of the boundary that no level between `low` and `high` crosses.
  void settle(double low, double high) {
    for (const MonotonePiece& stretch : stretches_) {
      if (stretch.high() <= low) settled_.add(stretch.sums);
    }
    std::erase_if(stretches_,
                  [&](const MonotonePiece& stretch) { return stretch.high() <= low || stretch.low() > high; });
  }

  // The axis, if half the area lies on either side of a gap between pieces, or of a point at which they touch.
  std::optional<PlasticAxis> in_gap(double doubt) {
    std::sort(bands_.begin(), bands_.end(), [](const Band& a, const Band& b) { return a.low < b.low; });
    const double touch = kRoundOff * (whole_.high - whole_.low);
    Sums<long double> sums;
    double top = -kInfinity;
    for (const Band& band : bands_) {
      if (top > whole_.low && band.low >= top - touch && std::abs(sums.area - whole_.sums.area / 2) <= doubt) {
        return axis_at((top + band.low) / 2, sums, doubt, touch);
      }
      sums.area += band.sums.area;
      sums.moment += band.sums.moment;
      top = std::max(top, band.high);
    }
    return {};
  }

  // The modulus is least at the neutral axis, so an error in the level hardly changes it.
  [[nodiscard]] PlasticAxis axis_at(double level, const Sums<long double>& lower, double doubt,
                                    double level_error) const {
    const long double modulus = whole_.sums.moment - 2 * lower.moment - level * (whole_.sums.area - 2 * lower.area);
    return {level, static_cast<double>(modulus), level_error,
            doubt * std::max(whole_.high - level, level - whole_.low)};
  }

  Vec2 direction_;
  double tolerance_;
  std::vector<MonotonePiece> stretches_;
  std::vector<Band> bands_;
  Band whole_;
  Sums<long double> settled_;
  double error_ = 0;  // as an area
};

}  // namespace

PlasticAxis plastic_axis(std::span<const WeightedRegion> parts, Vec2 direction, double doubt, double tolerance) {
  return Halving(parts, direction, tolerance).solve(doubt);
}

}  // namespace guldin
