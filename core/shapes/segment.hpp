// The plane curve of which every outline is made.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// An axis-aligned box; empty until it takes in a point.
struct Box2 {
  Vec2 low{kInfinity, kInfinity};
  Vec2 high{-kInfinity, -kInfinity};

  void add(Vec2 p) { add(Box2{p, p}); }
  void add(const Box2& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] Vec2 size() const { return high - low; }
  [[nodiscard]] Vec2 middle() const { return 0.5 * (low + high); }
};

// p ↦ p.x·x + p.y·y + shift.
struct Affine2 {
  Vec2 x{1, 0};
  Vec2 y{0, 1};
  Vec2 shift;

  static Affine2 move(Vec2 by) { return {{1, 0}, {0, 1}, by}; }
  // Counter-clockwise about the origin.
  static Affine2 turn(double angle) {
    const Vec2 along{std::cos(angle), std::sin(angle)};
    return {along, perpendicular(along), {}};
  }
  [[nodiscard]] Vec2 linear(Vec2 v) const { return v.x * x + v.y * y; }
  [[nodiscard]] Vec2 operator()(Vec2 p) const { return linear(p) + shift; }
  [[nodiscard]] bool mirrors() const { return cross(x, y) < 0; }
};

// `inner` first, then `outer`.
inline Affine2 operator*(const Affine2& outer, const Affine2& inner) {
  return {outer.linear(inner.x), outer.linear(inner.y), outer(inner.shift)};
}

// A line, an elliptic arc or a rational Bézier curve, over t in [0, 1]. It is smooth between its ends.
class Segment {
 public:
  enum class Kind { line, arc, bezier };

  // centre + a·cos θ + b·sin θ, for θ from 0 to sweep > 0. a and b are conjugate radii.
  struct Arc {
    Vec2 centre;
    Vec2 a;
    Vec2 b;
    double sweep = 0;
  };

  struct Control {
    Vec2 point;
    double weight = 1;  // positive
  };

  static Segment line(Vec2 start, Vec2 end);
  // centre + a·cos θ + b·sin θ, for θ from `from` to `from + sweep`. The sweep has either sign, and is at most a turn.
  static Segment elliptic_arc(Vec2 centre, Vec2 a, Vec2 b, double from, double sweep);
  // Counter-clockwise if the sweep is positive.
  static Segment circular_arc(Vec2 centre, double radius, double from, double sweep);
  // The circular arc that turns left by `sweep`, less than a turn, between two points. It keeps its digits however
  // flat it is, and is a line for a sweep of 0.
  static Segment arc_between(Vec2 start, Vec2 end, double sweep);
  // Two controls make a line.
  static Segment bezier(std::vector<Control> controls);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_circular() const;
  [[nodiscard]] bool is_rational() const;                                        // a Bézier of unequal weights
  [[nodiscard]] Arc arc() const { return {start_ - a_, a_, b_, sweep_}; }        // of an arc
  [[nodiscard]] std::span<const Control> controls() const { return controls_; }  // of a Bézier

  [[nodiscard]] Vec2 start() const { return start_; }
  [[nodiscard]] Vec2 end() const { return end_; }
  [[nodiscard]] Vec2 point(double t) const;
  [[nodiscard]] Vec2 derivative(double t) const;
  [[nodiscard]] Vec2 second_derivative(double t) const;

  [[nodiscard]] Segment reversed() const;
  // From point(t0) to point(t1), for t0 < t1.
  [[nodiscard]] Segment piece(double t0, double t1) const;
  [[nodiscard]] Segment mapped(const Affine2& map) const;
  // With its ends moved a little. An arc keeps its shape, so its ends must lie well apart.
  [[nodiscard]] Segment with_ends(Vec2 start, Vec2 end) const;

  // The parameters strictly between the ends at which dot(point, direction) is stationary, ascending.
  [[nodiscard]] std::vector<double> stationary(Vec2 direction) const;
  // The parameter of the point closest to `target`, searched from `guess`.
  [[nodiscard]] double project(Vec2 target, double guess) const;
  // The smallest box that holds the curve.
  [[nodiscard]] Box2 box() const;

 private:
  Segment(Kind kind, Vec2 start, Vec2 end) : kind_(kind), start_(start), end_(end) {}

  Kind kind_;
  Vec2 start_;
  Vec2 end_;
  // An arc is evaluated from its start, not from its centre, which may be very far away.
  Vec2 a_;
  Vec2 b_;
  double sweep_ = 0;
  std::vector<Control> controls_;
};

}  // namespace guldin
