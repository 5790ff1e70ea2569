// The nearest point of an edge's curve or a face's surface. Unlike the kernel's own projections these keep no state, so
// threads may share them. For this folder's sources only.
#pragma once

#include <GeomAbs_SurfaceType.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

class CurveProjection {
 public:
  explicit CurveProjection(const TopoDS_Edge& edge);

  [[nodiscard]] bool is_straight() const { return is_straight_; }
  // At this share of its parameter's range.
  [[nodiscard]] Vec3 point_at(double share) const;
  [[nodiscard]] Vec3 nearest(const Vec3& point) const;

 private:
  Handle(Geom_Curve) curve_;
  double first_ = 0;
  double last_ = 0;
  bool is_straight_ = false;
  std::vector<Vec3> samples_;  // in the middles of equal steps of the parameter
};

class SurfaceProjection {
 public:
  explicit SurfaceProjection(const TopoDS_Face& face);

  [[nodiscard]] bool is_flat() const { return is_flat_; }
  // At these shares of its parameters' ranges.
  [[nodiscard]] Vec3 point_at(double u, double v) const;
  [[nodiscard]] Vec3 nearest(const Vec3& point) const;

 private:
  [[nodiscard]] Vec2 parameters_at(double u, double v) const;
  [[nodiscard]] Vec3 descend(Vec2 parameters, const Vec3& point) const;

  Handle(Geom_Surface) surface_;
  Vec2 low_;
  Vec2 high_;
  bool is_flat_ = false;
  std::vector<std::pair<Vec2, Vec3>> samples_;
};

}  // namespace guldin
