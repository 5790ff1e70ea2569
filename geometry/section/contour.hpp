// The curve along which a surface meets a plane, point by point.
#pragma once

#include <optional>
#include <span>

#include "core/shapes/segment_fit.hpp"
#include "geometry/section/passages.hpp"

namespace guldin {

struct TracedPoint {
  Vec2 uv;
  Vec2 at;           // in the plane's frame
  Vec2 tangent;      // of unit length, with what is above the plane on its left as seen from du × dv
  Vec2 rate;         // of (u, v) along it
  Vec2 speeds;       // |du| and |dv|
  double slope = 0;  // the sine of the angle between the surface and the plane

  // To other parameters, over the surface and to first order.
  [[nodiscard]] double distance_to(Vec2 other) const {
    return norm(Vec2{speeds.x * (other.x - uv.x), speeds.y * (other.y - uv.y)});
  }
};

class Contour {
 public:
  // `size` is that of the patch.
  Contour(const Surface& surface, const SlicingPlane& plane, double size)
      : surface_(surface), plane_(plane), size_(size) {}

  // Both use Newton's method from `uv`, and give nothing where that fails.
  [[nodiscard]] std::optional<TracedPoint> nearest(Vec2 uv) const;
  // On the line through `through` that is square to the unit vector `across`.
  [[nodiscard]] std::optional<TracedPoint> crossing(Vec2 uv, Vec2 through, Vec2 across) const;

  // At a share of the chord between two close points.
  [[nodiscard]] std::optional<TracedPoint> between(const TracedPoint& a, const TracedPoint& b, double share) const;

  // A line, a circular arc, or Béziers within the tolerance, through points that lie in order and close together.
  [[nodiscard]] std::optional<SegmentFit> segments(std::span<const TracedPoint> points, double tolerance) const;

 private:
  [[nodiscard]] std::optional<Segment> line_or_arc(std::span<const TracedPoint> points, double tolerance) const;
  void add_knots(const TracedPoint& to, std::vector<std::vector<TracedPoint>>& runs) const;
  [[nodiscard]] std::optional<SegmentFit> fitted(std::span<const TracedPoint> run, double tolerance) const;

  const Surface& surface_;
  const SlicingPlane& plane_;
  double size_;
};

}  // namespace guldin
