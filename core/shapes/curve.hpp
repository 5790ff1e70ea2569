// Curves in space, with the parameters that the CAD model gives them. One in a surface's (u, v) has z = 0.
#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "core/numerics/knots.hpp"
#include "core/vector.hpp"

namespace guldin {

struct CurvePoint {
  Vec3 at;
  Vec3 tangent;  // the derivative
};

// origin + t·direction
struct LineCurve {
  Vec3 origin;
  Vec3 direction;
};

// centre + a·cos t + b·sin t
struct EllipseCurve {
  Vec3 centre;
  Vec3 a;
  Vec3 b;
};

struct Pole {
  Vec3 weighted;  // the point times its weight
  double weight = 1;

  [[nodiscard]] Vec3 point() const { return weighted / weight; }
};

struct SplineCurve {
  Knots knots;
  std::vector<Pole> poles;
};

// A curve with no plain form, such as an offset.
struct EvaluatedCurve {
  Knots knots;
  std::function<CurvePoint(double)> evaluate;
};

using Curve = std::variant<LineCurve, EllipseCurve, SplineCurve, EvaluatedCurve>;

const Knots& knots_of(const Curve& curve);
CurvePoint evaluate(const Curve& curve, double t);

// Calls visit(t) at each local maximum of direction·curve(t) inside [low, high], and at each knot there.
// Stretches that cannot reach beyond `floor` may be passed over.
void for_each_peak(const Curve& curve, double low, double high, const Vec3& direction, double floor,
                   const std::function<void(double)>& visit);

// Where a curve passes through a plane, and how close it comes to it without passing.
struct PlaneCrossings {
  std::vector<double> at;        // ascending
  double clearance = kInfinity;  // the least distance from the plane of an end or a turning point
};

PlaneCrossings plane_crossings(const Curve& curve, double low, double high, const Plane& plane);

}  // namespace guldin
