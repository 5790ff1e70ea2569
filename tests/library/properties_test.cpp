#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <cmath>
#include <future>
#include <guldin/properties.hpp>
#include <sstream>

#include "tests/support/checks.hpp"
#include "tests/support/known_solids.hpp"

namespace guldin::test {
namespace {

using api::mass_properties;
using api::section_properties;

TopoDS_Shape bar() { return BRepPrimAPI_MakeBox(20, 30, 100).Shape(); }

// With legs of 6 along x and 9 along y.
TopoDS_Shape triangle() {
  return BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakePolygon({0, 0, 0}, {6, 0, 0}, {0, 9, 0}, true).Wire()).Shape();
}

std::string text_of(const TopoDS_Shape& shape) {
  std::ostringstream text;
  BRepTools::Write(shape, text);
  return text.str();
}

template <class Call>
std::string code_of(const Call& call) {
  try {
    call();
  } catch (const api::Error& error) {
    return error.code();
  }
  return {};
}

TEST_CASE("every section property of a rectangle") {
  const auto s = section_properties(bar(), {.plane = gp_Pln({0, 0, 40}, {0, 0, 1})});
  const std::vector<std::pair<double, double>> exact{{s.area, 600},
                                                     {s.perimeter, 100},
                                                     {s.width, 20},
                                                     {s.height, 30},
                                                     {s.cx, 10},
                                                     {s.cy, 15},
                                                     {s.centroid[2], 40},
                                                     {s.frame.origin[2], 40},
                                                     {s.frame.x[0], 1},
                                                     {s.frame.y[1], 1},
                                                     {s.frame.normal[2], 1},
                                                     {s.ixx, 45000},
                                                     {s.iyy, 20000},
                                                     {s.ip, 65000},
                                                     {s.i1, 45000},
                                                     {s.i2, 20000},
                                                     {s.rx * s.r1, 75},
                                                     {s.ry * s.r2, 100. / 3},
                                                     {s.wel_x_top, 3000},
                                                     {s.wel_x_bottom, 3000},
                                                     {s.wel_y_left, 2000},
                                                     {s.wel_y_right, 2000},
                                                     {s.wel_1, 3000},
                                                     {s.wel_2, 2000},
                                                     {s.wpl_x, 4500},
                                                     {s.wpl_y, 3000},
                                                     {s.wpl_1, 4500},
                                                     {s.wpl_2, 3000},
                                                     {s.pna_x, 10},
                                                     {s.pna_y, 15}};
  for (const auto& [value, expected] : exact) CHECK(value == near(expected, 1e-10));
  // Timoshenko and Goodier's coefficients for sides of 1.5 to 1; 5/6 holds for a Poisson's ratio of 0.
  CHECK(s.j == near(0.196 * 30 * 8000, 3e-3));
  CHECK(s.wt == near(0.231 * 30 * 400, 3e-3));
  for (const double area : {s.asx, s.asy}) CHECK(area == near(500, 1e-3));
  CHECK(s.scx == near(10, 1e-3));
  CHECK(s.scy == near(15, 1e-3));
  CHECK(s.cw > 0);
  const auto& e = s.error;
  for (const double error :
       {e.area, e.perimeter, e.centroid, e.ixx, e.iyy, e.ixy, e.ip, e.i1, e.i2, e.wel, e.wpl, e.pna})
    CHECK(error < 1e-9);
  for (const double error : {e.j, e.wt, e.cw, e.shear_centre, e.shear_areas}) CHECK(error < 1e-2);
  CHECK(s.warnings.empty());
}

TEST_CASE("a face's product is +∫xy, its angle is in degrees, and what was not solved is NaN") {
  const auto s = section_properties(triangle(), {.torsion = false});
  CHECK(s.ixy == near(-36.0 * 81 / 72));
  CHECK(s.angle == near(std::atan2(81, 121.5 - 54) / 2 * 180 / kPi));
  for (const double value : {s.j, s.wt, s.cw, s.scx, s.asx, s.error.j}) CHECK(std::isnan(value));
  CHECK(section_properties(triangle(), {.x_axis = gp_Dir(0, 1, 0), .torsion = false}).ixx == near(54));
}

TEST_CASE("the shear area of a circle follows Poisson's ratio") {
  const double nu = 0.3;
  const auto s = section_properties(BRepPrimAPI_MakeCylinder(5, 40).Shape(), {.poisson = nu, .tolerance = 1e-5});
  CHECK(s.asx / s.area == near(6 * (1 + nu) * (1 + nu) / (7 + 14 * nu + 8 * nu * nu), 1e-4));
}

TEST_CASE("every mass property of a bar") {
  const auto m =
      mass_properties(bar(), {.density = 7850, .about = gp_Pnt(-10, 0, 1e-30), .axis = gp_Ax1({0, 0, 7}, {0, 0, -1})});
  const double kg = 0.471;
  const std::vector<std::pair<double, double>> exact{{m.mass, kg},
                                                     {m.volume, 60000},
                                                     {m.surface_area, 11200},
                                                     {m.cx, 10},
                                                     {m.cy, 15},
                                                     {m.cz, 50},
                                                     {m.ixx, kg * 10900 / 12},
                                                     {m.iyy, kg * 10400 / 12},
                                                     {m.izz, kg * 1300 / 12},
                                                     {m.i1, m.ixx},
                                                     {m.i2, m.iyy},
                                                     {m.i3, m.izz},
                                                     {m.tensor[1][1], m.iyy},
                                                     {std::abs(m.axes[2][2]), 1},
                                                     {m.tensor_o[0][1], -kg * 20 * 15},
                                                     {m.i_axis, kg * 1300 / 3}};
  for (const auto& [value, expected] : exact) CHECK(value == near(expected));
  for (const double product : {m.ixy, m.ixz, m.iyz}) CHECK(product == near(0, 1e-12, m.i1));
  const auto& e = m.error;
  for (const double error :
       {e.mass, e.volume, e.surface_area, e.centroid, e.ixx, e.iyy, e.izz, e.ixy, e.ixz, e.iyz, e.i1, e.i2, e.i3})
    CHECK(error < 1e-8);
  CHECK(m.warnings.empty());
}

TEST_CASE("without a density the mass is unknown, and the volume's moments stand") {
  const auto m = mass_properties(BRepPrimAPI_MakePrism(triangle(), gp_Vec(0, 0, 10)).Shape());
  CHECK(std::isnan(m.mass));
  CHECK(std::isnan(m.tensor[0][1]));
  CHECK(m.cz == near(5));
  CHECK(m.ixy_v == near(-40.5 * 10));
  REQUIRE(m.warnings.size() == 1);
  CHECK(m.warnings[0].code == "no-density");
}

TEST_CASE("the tensor holds the negated products") {
  const auto m = mass_properties(BRepPrimAPI_MakePrism(triangle(), gp_Vec(0, 0, 10)).Shape(), {.density = 1000});
  CHECK(m.ixy == near(-40.5 * 10 * 1e-6));
  CHECK(m.tensor[0][1] == -m.ixy);
  CHECK(std::isnan(m.i_axis));
  CHECK(mass_properties(triangle(), {.material = "steel", .thickness = 2}).mass == near(54 * 7850e-9));
}

TEST_CASE("a shape's location counts") {
  gp_Trsf turn;
  turn.SetRotation(gp_Ax1({0, 0, 0}, {0, 0, 1}), kPi / 2);
  CHECK(mass_properties(bar().Moved(turn)).cx == near(-15));
  CHECK(section_properties(bar().Moved(turn), {.torsion = false}).ixx == near(20000));
}

TEST_CASE("the shape and the kernel's printers stay as they were") {
  const Handle(Message_Printer) printer = new Message_PrinterOStream;
  Message::DefaultMessenger()->AddPrinter(printer);
  for (const KnownSolid& solid : known_solids()) {
    CAPTURE(solid.name);
    const std::string before = text_of(solid.shape);
    const auto m = mass_properties(solid.shape);
    CHECK(m.volume == near(solid.volume, 1e-8));
    code_of([&] { return section_properties(solid.shape, {gp_Pln({m.cx, m.cy, m.cz}, {1, 2, 3}), {}, false}); });
    CHECK((text_of(solid.shape) == before));
  }
  CHECK(Message::DefaultMessenger()->RemovePrinter(printer));
}

TEST_CASE("a shape that is mended stays as it was") {
  const BRep_Builder builder;
  TopoDS_Compound loose;
  TopoDS_Shell muddled;
  builder.MakeCompound(loose);
  builder.MakeShell(muddled);
  int count = 0;
  for (TopExp_Explorer face(bar(), TopAbs_FACE); face.More(); face.Next()) {
    builder.Add(loose, BRepBuilderAPI_Copy(face.Current()).Shape());
    builder.Add(muddled, ++count == 3 ? face.Current().Reversed() : face.Current());
  }
  for (const TopoDS_Shape& shape : {TopoDS_Shape(loose), TopoDS_Shape(muddled)}) {
    const std::string before = text_of(shape);
    CHECK(mass_properties(shape).volume == near(60000));
    CHECK((text_of(shape) == before));
  }
}

TEST_CASE("calls from several threads") {
  const TopoDS_Shape shape = bar();
  std::vector<std::future<double>> volumes(4);
  for (auto& volume : volumes) volume = std::async(std::launch::async, [&] { return mass_properties(shape).volume; });
  for (auto& volume : volumes) CHECK(volume.get() == near(60000));
}

TEST_CASE("what has no answer is an Error") {
  TopoDS_Compound empty;
  BRep_Builder().MakeCompound(empty);
  CHECK(code_of([] { return mass_properties({}); }) == "no-model");
  for (const TopoDS_Shape& shape : {TopoDS_Shape(empty), triangle()}) {
    const std::string code = code_of([&] { return mass_properties(shape); });
    CHECK((!code.empty() && code != "internal-error"));
  }
  for (const double density : {0.0, -1.0, api::kUnknown, kInfinity})
    CHECK(code_of([&] { return mass_properties(bar(), {.density = density}); }) == "bad-value");
  CHECK(code_of([] { return mass_properties(bar(), {.density = 1, .material = "steel"}); }) == "usage");
  CHECK(code_of([] { return section_properties(bar(), {.poisson = 0.6}); }) == "bad-value");
  const std::string missed = code_of([] { return section_properties(bar(), {gp_Pln({0, 0, 101}, {0, 0, 1})}); });
  CHECK((!missed.empty() && missed != "internal-error"));
}

}  // namespace
}  // namespace guldin::test
