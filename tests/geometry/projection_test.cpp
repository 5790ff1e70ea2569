#include "geometry/volume/projection.hpp"

#include <doctest/doctest.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <TopoDS.hxx>

#include "geometry/kernel/convert.hpp"

using namespace guldin;

TEST_CASE("each point of a wavy periodic spline, and of its prism, is its own nearest") {
  constexpr int kPoints = 200;
  const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, kPoints);
  for (int i = 0; i < kPoints; ++i) {
    const double angle = 2 * kPi * i / kPoints;
    const double radius = 10 + std::cos(20 * angle);
    points->SetValue(i + 1, {radius * std::cos(angle), radius * std::sin(angle), 0});
  }
  GeomAPI_Interpolate spline(points, true, 1e-7);
  spline.Perform();
  const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(spline.Curve());
  const CurveProjection curve(edge);
  const SurfaceProjection surface(TopoDS::Face(BRepPrimAPI_MakePrism(edge, gp_Vec(0, 0, 10)).Shape()));
  for (int i = 1; i <= kPoints; ++i) {
    const Vec3 point = to_vec(points->Value(i));
    CHECK(norm(curve.nearest(point) - point) < 1e-6);
    const Vec3 raised = point + Vec3{0, 0, 0.04 * i};
    CHECK(norm(surface.nearest(raised) - raised) < 1e-6);
  }
}
