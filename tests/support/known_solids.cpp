#include "tests/support/known_solids.hpp"

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_OffsetCurve.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopoDS_Face.hxx>

namespace guldin::test {
namespace {

TopoDS_Shape below(const TopoDS_Shape& shape, const gp_Pnt& origin, const gp_Dir& normal) {
  const gp_Ax2 axes(origin, normal);
  const gp_Vec corner = -500 * (gp_Vec(axes.XDirection()) + gp_Vec(axes.YDirection()));
  return BRepAlgoAPI_Cut(shape, BRepPrimAPI_MakeBox(axes.Translated(corner), 1000, 1000, 1000).Shape()).Shape();
}

// Between z = 1 − x² and the x axis for 0 ≤ x ≤ 1, the parabola being a spline of many spans.
TopoDS_Face parabolic_face() {
  const std::array<gp_Pnt, 3> poles{gp_Pnt(0, 0, 1), gp_Pnt(0.5, 0, 1), gp_Pnt(1, 0, 0)};
  const std::array<double, 2> knots{0, 1};
  const std::array<int, 2> counts{3, 3};
  const Handle(Geom_BSplineCurve) parabola =
      new Geom_BSplineCurve(TColgp_Array1OfPnt(poles[0], 1, 3), TColStd_Array1OfReal(knots[0], 1, 2),
                            TColStd_Array1OfInteger(counts[0], 1, 2), 2);
  for (int i = 1; i < 9; ++i) parabola->InsertKnot(i * i / 81.0);
  return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(parabola),
                                                         BRepBuilderAPI_MakeEdge(poles[2], gp_Pnt()),
                                                         BRepBuilderAPI_MakeEdge(gp_Pnt(), poles[0])));
}

// Steiner's formulae give the area and perimeter of a convex curve's offset.
KnownSolid offset_ellipse_prism() {
  const Handle(Geom_Curve) outline = new Geom_OffsetCurve(new Geom_Ellipse(gp_Ax2(), 5, 3), 1, gp::DZ());
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(outline)));
  const double perimeter = 20 * std::comp_ellint_2(0.8);
  const double area = 15 * kPi + perimeter + kPi;
  return {"extruded offset curve", BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, 2)).Shape(), 2 * area,
          2 * area + 2 * (perimeter + 2 * kPi)};
}

std::vector<KnownSolid> make_known_solids() {
  const TopoDS_Shape cylinder = BRepPrimAPI_MakeCylinder(10, 40).Shape();
  const TopoDS_Shape sphere = BRepPrimAPI_MakeSphere(10).Shape();
  const TopoDS_Shape cross_rod = BRepPrimAPI_MakeCylinder(gp_Ax2({-20, 0, 20}, gp::DX()), 10, 40).Shape();
  const double parabola_length = std::sqrt(5.0) / 2 + std::asinh(2.0) / 4;
  const double flat = 2e5;  // a radius far greater than the part
  const double half_angle = std::asin(5 / flat);
  const double segment = flat * flat * (2 * std::pow(half_angle, 3) / 3 - 2 * std::pow(half_angle, 5) / 15);
  const double side = 4 - 2 * flat * std::pow(std::sin(half_angle / 2), 2);
  const TopoDS_Shape crowned =
      BRepAlgoAPI_Common(BRepPrimAPI_MakeBox(gp_Pnt(-5, -4, 0), 10, 10, 3).Shape(),
                         BRepPrimAPI_MakeCylinder(gp_Ax2({0, -flat, -1}, gp::DZ()), flat, 5).Shape());
  std::vector<KnownSolid> solids{
      {"box", BRepPrimAPI_MakeBox(2, 3, 5).Shape(), 30, 62},
      {"cylinder", cylinder, 4000 * kPi, 1000 * kPi},
      {"cone", BRepPrimAPI_MakeCone(3, 0, 4).Shape(), 12 * kPi, 24 * kPi},
      {"sphere", sphere, 4000 * kPi / 3, 400 * kPi},
      {"torus", BRepPrimAPI_MakeTorus(50, 10).Shape(), 10000 * kPi * kPi, 2000 * kPi * kPi},
      {"thin tube", BRepAlgoAPI_Cut(cylinder, BRepPrimAPI_MakeCylinder(9.99, 40).Shape()).Shape(),
       40 * kPi * 0.01 * 19.99, 80 * kPi * 19.99 + 2 * kPi * 0.01 * 19.99},
      {"extruded spline", BRepPrimAPI_MakePrism(parabolic_face(), gp_Vec(0, 3, 0)).Shape(), 2,
       4.0 / 3 + 3 * (2 + parabola_length)},
      {"revolved spline", BRepPrimAPI_MakeRevol(parabolic_face(), gp::OZ()).Shape(), kPi / 2,
       kPi + kPi / 6 * (5 * std::sqrt(5.0) - 1)}};
  for (std::size_t i = 0, count = solids.size(); i < count; ++i) {
    solids.push_back({solids[i].name + " as NURBS", as_nurbs(solids[i].shape), solids[i].volume, solids[i].area});
  }
  solids.push_back(offset_ellipse_prism());
  solids.push_back({"crowned block", crowned, 3 * (10 * side + segment),
                    2 * (10 * side + segment) + 3 * (10 + 2 * side + 2 * flat * half_angle)});
  solids.push_back({"slanted cylinder", below(cylinder, {0, 0, 20}, {0.6, 0, 0.8}), 2000 * kPi, 625 * kPi});
  solids.push_back({"slanted sphere", below(sphere, {2.4, 0, 3.2}, {0.6, 0, 0.8}), 196 * kPi * 16 / 3, 364 * kPi});
  solids.push_back({"crossed cylinders", BRepAlgoAPI_Common(cylinder, cross_rod).Shape(), 16000.0 / 3, 1600});
  return solids;
}

}  // namespace

const std::vector<KnownSolid>& known_solids() {
  static const std::vector<KnownSolid> solids = make_known_solids();
  return solids;
}

TopoDS_Shape as_nurbs(const TopoDS_Shape& shape) { return BRepBuilderAPI_NurbsConvert(shape, true).Shape(); }

TopoDS_Shape moved(const TopoDS_Shape& shape, const Placement& placement) {
  const Mat3& m = placement.linear;
  const Vec3& shift = placement.shift;
  gp_Trsf motion;
  motion.SetValues(m[0].x, m[0].y, m[0].z, shift.x, m[1].x, m[1].y, m[1].z, shift.y, m[2].x, m[2].y, m[2].z, shift.z);
  return BRepBuilderAPI_Transform(shape, motion, true).Shape();
}

}  // namespace guldin::test
