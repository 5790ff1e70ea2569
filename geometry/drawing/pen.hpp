// Draws curves that are given in space onto the xy plane, and notes how far they leave it.
#pragma once

#include <vector>

#include "core/shapes/wire.hpp"
#include "geometry/drawing/splines.hpp"

namespace guldin {

// The axes that DXF gives a plane with this normal, by its arbitrary axis algorithm.
Frame axes_about(const Vec3& normal);

// From a frame's coordinates to those of space.
Placement placement_of(const Frame& frame);

class DrawingPen {
 public:
  // The points that span each curve in space are added to `hull`, and the curve itself to `in_space`, if that is given.
  DrawingPen(const Placement& placement, std::vector<Vec3>& hull, std::vector<TrimmedCurve>* in_space = nullptr)
      : placement_(placement), hull_(hull), in_space_(in_space) {}

  // What follows is given in the axes of the plane with this normal.
  void enter_plane(const Vec3& normal, double elevation = 0);
  // What follows is given from this point.
  void shift(const Vec3& origin) { placement_.shift = placement_(origin); }

  // A line, or an arc whose bulge is the tangent of a quarter of its counter-clockwise sweep.
  void edge(const Vec3& from, const Vec3& to, double bulge = 0);
  // centre + a·cos θ + b·sin θ
  void ellipse(const Vec3& centre, const Vec3& a, const Vec3& b, double from, double sweep);
  void spline(const std::vector<Bezier>& spans);

  // The boundary of an area in the plane, as it is seen.
  Loop area(const Loop& boundary);

  // What was drawn since the last call, without curves of no length.
  std::vector<Segment> take();

 private:
  Vec2 place(const Vec3& point);
  [[nodiscard]] Affine2 flat_map(double z) const;
  void add(Segment curve, double size);

  Placement placement_;
  std::vector<Vec3>& hull_;
  std::vector<TrimmedCurve>* in_space_;
  std::vector<Segment> curves_;
};

}  // namespace guldin
