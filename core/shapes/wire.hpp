// Curves taken together, open or closed, in any order.
#pragma once

#include <span>
#include <vector>

#include "core/shapes/curve.hpp"
#include "core/shapes/region.hpp"

namespace guldin {

// origin + curve(t), for t from `first` to `last`, which is the greater.
struct TrimmedCurve {
  Vec3 origin;  // near the curve, so that one far from the model's origin keeps its digits
  Curve curve;
  double first = 0;
  double last = 1;

  static TrimmedCurve line(const Vec3& start, const Vec3& end) { return {start, LineCurve{{}, end - start}, 0, 1}; }
};

struct Wire {
  std::vector<Segment> segments;  // in the plane z = 0
  std::vector<TrimmedCurve> curves;
  double gap = 0;  // the distance by which the curves may be off
};

std::vector<TrimmedCurve> polyline(std::span<const Vec3> points);
Wire outline_of(const Region& region);

// The segment, taken to lie at z = 0, where the placement puts it.
TrimmedCurve placed(const Segment& segment, const Placement& placement);

// The greatest of (point − from)·direction on the true curves.
double reach_of(const Wire& wire, const Vec3& from, const Vec3& direction);
Box3 box_of(const Wire& wire);

// A line in space. One in a section's plane has z = 0.
struct Axis {
  Vec3 through;
  Vec3 direction{0, 1, 0};  // of unit length
};

// Right-handed axes about a normal of unit length. x is the model's X, projected; or its Y, if the normal is along X.
Frame frame_about(const Vec3& origin, const Vec3& normal);

}  // namespace guldin
