#include "core/shapes/segment.hpp"

#include <array>
#include <utility>

#include "core/numerics/bernstein.hpp"

namespace guldin {
namespace {

// A stationary point this near an end is that end.
constexpr double kAtEnd = 1e-12;
constexpr std::size_t kMostNested = 16;  // control points of a curve that is evaluated by nested multiplication

// A control point times its weight, and the weight.
struct Weighted {
  double x;
  double y;
  double w;
};

Weighted mix(const Weighted& a, const Weighted& b, double t) {
  return {(1 - t) * a.x + t * b.x, (1 - t) * a.y + t * b.y, (1 - t) * a.w + t * b.w};
}

// Relative to the first point, so that a curve far from the origin keeps its digits.
void weigh(std::span<const Segment::Control> controls, Weighted* out) {
  for (const Segment::Control& control : controls) {
    const Vec2 p = control.point - controls.front().point;
    *out++ = {control.weight * p.x, control.weight * p.y, control.weight};
  }
}

struct Jet {
  Vec2 offset;  // from the start
  Vec2 first;
  Vec2 second;
};

// De Casteljau's algorithm down to three points, which give both derivatives. The degree is at least 2.
Jet bezier_jet(std::span<const Segment::Control> controls, double t) {
  std::array<Weighted, 32> few;
  std::vector<Weighted> many(controls.size() > few.size() ? controls.size() : 0);
  Weighted* p = many.empty() ? few.data() : many.data();
  weigh(controls, p);
  for (std::size_t count = controls.size(); count > 3; --count) {
    for (std::size_t i = 0; i + 1 < count; ++i) p[i] = mix(p[i], p[i + 1], t);
  }
  const auto degree = static_cast<double>(controls.size() - 1);
  const Weighted before = mix(p[0], p[1], t);
  const Weighted after = mix(p[1], p[2], t);
  const Weighted at = mix(before, after, t);
  const double w1 = degree * (after.w - before.w);
  const double w2 = degree * (degree - 1) * (p[0].w - 2 * p[1].w + p[2].w);
  const Vec2 p1 = degree * Vec2{after.x - before.x, after.y - before.y};
  const Vec2 p2 = degree * (degree - 1) * Vec2{p[0].x - 2 * p[1].x + p[2].x, p[0].y - 2 * p[1].y + p[2].y};
  const Vec2 offset = Vec2{at.x, at.y} / at.w;
  const Vec2 first = (p1 - w1 * offset) / at.w;
  return {offset, first, (p2 - 2 * w1 * first - w2 * offset) / at.w};
}

// The polynomial of this degree with the Bernstein coefficients `coefficient(i)`, by nested multiplication. It takes a
// step for each coefficient, where De Casteljau's algorithm takes one for each pair.
template <class Coefficient>
Vec2 bernstein_sum(std::size_t degree, double t, const Coefficient& coefficient) {
  static constexpr auto kBinomials = [] {
    std::array<std::array<double, kMostNested>, kMostNested> rows{};
    for (std::size_t n = 0; n < kMostNested; ++n) {
      rows[n][0] = 1;
      for (std::size_t i = 1; i <= n; ++i) rows[n][i] = rows[n - 1][i - 1] + rows[n - 1][i];
    }
    return rows;
  }();
  Vec2 sum = coefficient(0);
  double power = 1;
  for (std::size_t i = 1; i <= degree; ++i) {
    power *= t;
    sum = (1 - t) * sum + kBinomials[degree][i] * power * coefficient(i);
  }
  return sum;
}

// The conjugate radii a and b, advanced by an angle.
std::pair<Vec2, Vec2> advanced(Vec2 a, Vec2 b, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return {c * a + s * b, c * b - s * a};
}

// a·(cos θ − 1) + b·sin θ, without cancellation at small θ.
Vec2 arc_offset(Vec2 a, Vec2 b, double angle) {
  const double s = std::sin(angle / 2);
  return 2 * s * (std::cos(angle / 2) * b - s * a);
}

// The numerator of the derivative of dot(point, direction).
Bernstein slope_along(std::span<const Segment::Control> controls, Vec2 direction, bool rational) {
  Bernstein height;
  Bernstein weight;
  for (const Segment::Control& control : controls) {
    height.push_back(control.weight * dot(control.point - controls.front().point, direction));
    weight.push_back(control.weight);
  }
  if (!rational) return bernstein_derivative(height);
  Bernstein slope = bernstein_product(bernstein_derivative(height), weight);
  const Bernstein less = bernstein_product(height, bernstein_derivative(weight));
  for (std::size_t i = 0; i < slope.size(); ++i) slope[i] -= less[i];
  return slope;
}

}  // namespace

Segment Segment::line(Vec2 start, Vec2 end) { return {Kind::line, start, end}; }

Segment Segment::elliptic_arc(Vec2 centre, Vec2 a, Vec2 b, double from, double sweep) {
  const auto [radius, conjugate] = advanced(a, b, from);
  Segment arc(Kind::arc, centre + radius, centre + radius);
  arc.a_ = radius;
  arc.b_ = sweep < 0 ? -conjugate : conjugate;
  arc.sweep_ = std::abs(sweep);
  if (arc.sweep_ != 2 * kPi) arc.end_ += arc_offset(arc.a_, arc.b_, arc.sweep_);
  return arc;
}

Segment Segment::circular_arc(Vec2 centre, double radius, double from, double sweep) {
  return elliptic_arc(centre, {radius, 0}, {0, radius}, from, sweep);
}

Segment Segment::arc_between(Vec2 start, Vec2 end, double sweep) {
  if (sweep == 0) return line(start, end);
  const Vec2 half = 0.5 * (end - start);
  Segment arc(Kind::arc, start, end);
  arc.a_ = -half - perpendicular(half) / std::tan(sweep / 2);
  arc.b_ = sweep < 0 ? -perpendicular(arc.a_) : perpendicular(arc.a_);
  arc.sweep_ = std::abs(sweep);
  return arc;
}

Segment Segment::bezier(std::vector<Control> controls) {
  if (controls.size() <= 2) return line(controls.front().point, controls.back().point);
  Segment curve(Kind::bezier, controls.front().point, controls.back().point);
  curve.controls_ = std::move(controls);
  return curve;
}

bool Segment::is_circular() const {
  const double slack = 1e-14 * dot(a_, a_);
  return kind_ == Kind::arc && std::abs(dot(a_, b_)) <= slack && std::abs(dot(a_, a_) - dot(b_, b_)) <= slack;
}

bool Segment::is_rational() const {
  return std::any_of(controls_.begin(), controls_.end(),
                     [&](const Control& control) { return control.weight != controls_.front().weight; });
}

Vec2 Segment::point(double t) const {
  if (t == 1) return end_;
  if (kind_ == Kind::line) return start_ + t * (end_ - start_);
  if (kind_ == Kind::arc) return start_ + arc_offset(a_, b_, t * sweep_);
  if (controls_.size() > kMostNested || is_rational()) return start_ + bezier_jet(controls_, t).offset;
  return start_ + bernstein_sum(controls_.size() - 1, t, [this](std::size_t i) { return controls_[i].point - start_; });
}

Vec2 Segment::derivative(double t) const {
  if (kind_ == Kind::line) return end_ - start_;
  if (kind_ == Kind::arc) return sweep_ * advanced(a_, b_, t * sweep_).second;
  if (controls_.size() > kMostNested || is_rational()) return bezier_jet(controls_, t).first;
  const std::size_t degree = controls_.size() - 1;
  const auto step = [this](std::size_t i) { return controls_[i + 1].point - controls_[i].point; };
  return static_cast<double>(degree) * bernstein_sum(degree - 1, t, step);
}

Vec2 Segment::second_derivative(double t) const {
  if (kind_ == Kind::line) return {};
  return kind_ == Kind::arc ? -sweep_ * sweep_ * advanced(a_, b_, t * sweep_).first : bezier_jet(controls_, t).second;
}

Segment Segment::reversed() const {
  Segment result = *this;
  std::swap(result.start_, result.end_);
  std::reverse(result.controls_.begin(), result.controls_.end());
  if (kind_ == Kind::arc) {
    const auto [a, b] = advanced(a_, b_, sweep_);
    result.a_ = a;
    result.b_ = -b;
  }
  return result;
}

Segment Segment::piece(double t0, double t1) const {
  if (t0 == 0 && t1 == 1) return *this;
  Segment result(kind_, point(t0), point(t1));
  if (kind_ == Kind::arc) {
    const auto [a, b] = advanced(a_, b_, t0 * sweep_);
    result.a_ = a;
    result.b_ = b;
    result.sweep_ = (t1 - t0) * sweep_;
  } else if (kind_ == Kind::bezier) {
    const std::size_t count = controls_.size();
    std::vector<Weighted> p(count);
    weigh(controls_, p.data());
    // Keep the part before t1, and of that the part after t0.
    for (std::size_t level = 1; level < count; ++level) {
      for (std::size_t i = count - 1; i >= level; --i) p[i] = mix(p[i - 1], p[i], t1);
    }
    for (std::size_t level = 1; level < count; ++level) {
      for (std::size_t i = 0; i + level < count; ++i) p[i] = mix(p[i], p[i + 1], t0 / t1);
    }
    const bool rational = is_rational();
    for (const Weighted& q : p) result.controls_.push_back({start_ + Vec2{q.x, q.y} / q.w, rational ? q.w : 1});
    result.controls_.front().point = result.start_;
    result.controls_.back().point = result.end_;
  }
  return result;
}

Segment Segment::mapped(const Affine2& map) const {
  Segment result = *this;
  result.start_ = map(start_);
  result.end_ = map(end_);
  result.a_ = map.linear(a_);
  result.b_ = map.linear(b_);
  for (Control& control : result.controls_) control.point = map(control.point);
  return result;
}

Segment Segment::with_ends(Vec2 start, Vec2 end) const {
  Segment result = *this;
  result.start_ = start;
  result.end_ = end;
  if (kind_ == Kind::arc) {
    const Vec2 chord = end_ - start_;
    const Vec2 x = Vec2{dot(chord, end - start), cross(chord, end - start)} / dot(chord, chord);
    const Affine2 similarity{x, perpendicular(x), {}};
    result.a_ = similarity.linear(a_);
    result.b_ = similarity.linear(b_);
  } else if (kind_ == Kind::bezier) {
    result.controls_.front().point = start;
    result.controls_.back().point = end;
  }
  return result;
}

std::vector<double> Segment::stationary(Vec2 direction) const {
  std::vector<double> found;
  if (kind_ == Kind::bezier) {
    found = bernstein_roots(slope_along(controls_, direction, is_rational()));
  } else if (kind_ == Kind::arc) {
    const double first = std::atan(dot(b_, direction) / dot(a_, direction));
    for (int half_turns = 0; first + half_turns * kPi < sweep_; ++half_turns) {
      found.push_back((first + half_turns * kPi) / sweep_);
    }
  }
  std::erase_if(found, [](double t) { return t < kAtEnd || t > 1 - kAtEnd; });
  return found;
}

double Segment::project(Vec2 target, double guess) const {
  double t = guess;
  for (int step = 0; step < 30; ++step) {
    const Vec2 away = point(t) - target;
    const Vec2 tangent = derivative(t);
    const double speed = dot(tangent, tangent);
    if (speed == 0) break;
    // Newton's step, held back where the distance is not convex.
    const double bend = std::max(speed + dot(away, second_derivative(t)), speed / 2);
    const double before = std::exchange(t, std::clamp(t - dot(away, tangent) / bend, 0.0, 1.0));
    if (kind_ == Kind::line || std::abs(t - before) < 1e-10) break;
  }
  return t;
}

Box2 Segment::box() const {
  Box2 box;
  box.add(start_);
  box.add(end_);
  if (kind_ == Kind::line) return box;
  for (const Vec2 direction : {Vec2{1, 0}, Vec2{0, 1}}) {
    for (const double t : stationary(direction)) box.add(point(t));
  }
  return box;
}

}  // namespace guldin
