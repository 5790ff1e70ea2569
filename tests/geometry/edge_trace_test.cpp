#include "geometry/section/edge_trace.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <TopoDS_Edge.hxx>

#include <TColgp_Array1OfPnt.hxx>
#include <TColgp_Array1OfPnt2d.hxx>
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

TEST_CASE("an edge that is only a fit carries its misfit into the error") {
  // The usual cubic for a quarter of the unit circle, which it misses by 2.7e-4.
  constexpr double kHandle = 0.5522847498;
  TColgp_Array1OfPnt poles(1, 4);
  poles(1) = {1, 0, 0};
  poles(2) = {1, kHandle, 0};
  poles(3) = {kHandle, 1, 0};
  poles(4) = {0, 1, 0};
  const Handle(Geom_Curve) curve = new Geom_BezierCurve(poles);
  const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(curve);
  CHECK(trace_edge(edge, {}).deviation < 1e-14);
  TColgp_Array1OfPnt2d ends(1, 2);
  ends(1) = {0, 0};
  ends(2) = {kPi / 2, 0};
  BRep_Builder().UpdateEdge(edge, new Geom2d_BezierCurve(ends), new Geom_CylindricalSurface(gp_Ax3(), 1), {}, 0.1);
  const EdgeTrace trace = trace_edge(edge, {});
  CHECK(trace.deviation > 2e-4);
  CHECK(trace.deviation < 4e-4);
}

}  // namespace
}  // namespace guldin::test
