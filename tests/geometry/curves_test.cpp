#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <IGESControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>
#include <random>

#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include "geometry/kernel/edges.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/read/read_model.hpp"
#include "properties/revolution.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "properties/wire.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::test {
namespace {

double length_of(const TopoDS_Shape& shape) { return integrate_wire(wire_of(Shape(shape)), 1e-9).amount; }

TEST_CASE("both theorems agree with the integrator on the solid that is really revolved") {
  std::mt19937 random(11);
  std::uniform_real_distribution<double> any(0, 1);
  for (int trial = 0; trial < 8; ++trial) {
    // A rational spline over a half circle, whose ends it joins.
    const double r = 2 + any(random);
    const std::vector<Segment::Control> controls{
        {{r, 0}}, {{r, 1 + 4 * any(random)}, 0.5 + any(random)}, {{-r * any(random), 5}, 2}, {{-r, 0}}};
    const Region region{{{Segment::bezier(controls), Segment::circular_arc({}, r, kPi, kPi)}}};
    TColgp_Array1OfPnt poles(1, 4);
    TColStd_Array1OfReal weights(1, 4);
    for (int i = 0; i < 4; ++i) {
      poles(i + 1) = gp_Pnt(controls[i].point.x, controls[i].point.y, 0);
      weights(i + 1) = controls[i].weight;
    }
    const Handle(Geom_Curve) spline = new Geom_BezierCurve(poles, weights);
    const TopoDS_Face face = BRepBuilderAPI_MakeFace(
        gp_Pln(), BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(spline),
                                          BRepBuilderAPI_MakeEdge(gp_Circ(gp::XOY(), r), kPi, 2 * kPi)));
    const double bearing = 2 * kPi * any(random);
    const Axis axis{{8 * std::cos(bearing), 8 * std::sin(bearing), 0}, {-std::sin(bearing), std::cos(bearing), 0}};
    const double angle = trial % 2 == 0 ? 2 * kPi : 6 * any(random);
    const gp_Ax1 line({axis.through.x, axis.through.y, 0}, {axis.direction.x, axis.direction.y, 0});
    const Boundary boundary = patches_of(Shape(BRepPrimAPI_MakeRevol(face, line, angle).Shape()));
    const BodyIntegrals solid = integrate_solid(boundary, box_of(boundary), 1e-11);

    const Revolution theorems = revolve(region, {axis, angle});
    const Sweep volume = theorems.volume.value_or(Sweep{});
    CHECK(volume.swept == near(solid.volume.amount, 1e-10));
    CHECK(theorems.surface.swept + (trial % 2 == 0 ? 0 : 2 * volume.generator) == near(solid.area, 1e-10));
    CHECK(revolve(wire_of(Shape(face)), {axis, angle}).surface.swept == near(theorems.surface.swept, 1e-10));
  }
}

TEST_CASE("shared edges count once, and seams and poles not at all") {
  CHECK(length_of(BRepPrimAPI_MakeCylinder(2, 7).Shape()) == near(8 * kPi));
  CHECK(length_of(BRepPrimAPI_MakeSphere(2).Shape()) == 0);
  const Model model = model_of(Shape(BRepPrimAPI_MakeCylinder(2, 7).Shape()), "pin");
  CHECK(integrate_wire(wire_of(model, std::array{2, 2}), 1e-9).amount == near(7));
  CHECK(contains(refusal([&] { wire_of(model, std::array{4}); }), "from 1 to 3"));
}

TEST_CASE("an edge counts once where each face has its own copy of it") {
  const Scratch scratch;
  const auto through_iges = [&](const TopoDS_Shape& shape) {
    IGESControl_Writer iges("MM", 0);
    iges.AddShape(shape);
    iges.Write(scratch.path("faces.iges").c_str());
    return integrate_wire(wire_of(read_model(scratch.path("faces.iges")), {}), 1e-9).amount;
  };
  CHECK(through_iges(BRepPrimAPI_MakeBox(2, 3, 5).Shape()) == near(40, 1e-8));
  CHECK(through_iges(BRepPrimAPI_MakeCylinder(2, 7).Shape()) == near(8 * kPi, 1e-5));  // written as splines
}

TEST_CASE("a helix that is only a path on its cylinder has its length") {
  const Handle(Geom_Surface) cylinder = new Geom_CylindricalSurface(gp::XOY(), 3);
  const Handle(Geom2d_Curve) path = new Geom2d_Line(gp_Pnt2d(), gp_Dir2d(1, 4));
  CHECK(length_of(BRepBuilderAPI_MakeEdge(path, cylinder, 0, 20 * std::sqrt(17.0))) == near(100));
}

TEST_CASE("files that hold only a wire are read") {
  const TopoDS_Wire wire = BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Pnt(5, 0, 12), gp_Pnt(5, 0, 0)),
                                                   BRepBuilderAPI_MakeEdge(gp_Circ(gp::XOY(), 5), 0, kPi));
  const Scratch scratch;
  STEPControl_Writer step;
  step.Transfer(wire, STEPControl_AsIs);
  step.Write(scratch.path("wire.step").c_str());
  IGESControl_Writer iges("MM", 0);
  iges.AddShape(wire);
  iges.Write(scratch.path("wire.iges").c_str());
  BRepTools::Write(wire, scratch.path("wire.brep").c_str());
  for (const std::string name : {"wire.step", "wire.iges", "wire.brep"}) {
    CAPTURE(name);
    const Moments length = integrate_wire(wire_of(read_model(scratch.path(name)), {}), 1e-9);
    CHECK(length.amount == near(12 + 5 * kPi, 1e-8));
    CHECK(length.centroid.z == near(72 / (12 + 5 * kPi), 1e-8));
  }
}

}  // namespace
}  // namespace guldin::test
