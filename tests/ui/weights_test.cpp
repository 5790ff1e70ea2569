// What follows from a mass, in the statics panel.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <gp_Ax2.hxx>

#include "tests/support/scratch.hpp"
#include "tests/ui/parts.hpp"

namespace guldin::test {
namespace {

void open_part(StaticsUser& user, const Scratch& scratch, const TopoDS_Shape& shape) {
  open_in(user.window, write_step(scratch.path("part.step"), {{"Part", shape}}));
  user.window.panels().show_statics();
  user.wait();
}

// 400 × 300 × 100 outside, with walls and a floor of 5: 1 255 500 mm³.
TopoDS_Shape tray() {
  return BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(400, 300, 100).Shape(),
                         BRepPrimAPI_MakeBox(gp_Pnt(5, 5, 5), 390, 290, 100).Shape())
      .Shape();
}

}  // namespace

TEST_SUITE_BEGIN("weights");

TEST_CASE("a cabinet's tipping takes a click on its floor, and a check reads it") {
  StaticsUser user("examples/parts/cabinet.step");
  user.add_more("Tipping");
  CHECK(user.message().startsWith("Click a flat face"));
  user.window.view().look_from({1, -1, -0.6});
  user.click({200, 300, 0});
  const double hollow = 382.0 * 564 * 1464;
  const double back = (400.0 * 600 * 1500 * 200 - hollow * 209) / (400.0 * 600 * 1500 - hollow);
  CHECK(user.verdict() == QString("Solved: it tips at %1°").arg(std::atan(back / 750) * 180 / kPi, 0, 'g', 4));
  CHECK(user.count_marks("footprint") == 1);
  user.type("body-material", "aluminium");
  user.window.view().look_from({1, -2, 0.5});
  screenshot(user.window, "weights-tipping");
  user.press("add-check");
  user.type("that", "tipping.tipping1.angle >= 15");
  CHECK(user.verdict().startsWith("✗ The check failed"));
}

TEST_CASE("a tray is lifted by its corners, floated and filled, with one mass") {
  const Scratch scratch;
  StaticsUser user;
  open_part(user, scratch, tray());
  user.window.view().look_from({0.4, -1, 1.5});
  user.add_more("Lift");
  for (const Vec3& lug : {Vec3{0, 0, 100}, {400, 0, 100}, {400, 300, 100}, {0, 300, 100}}) user.click(lug);
  user.type("height", "250");
  CHECK(user.verdict() == "Not solved: it needs a material");
  user.type("body-material", "steel");
  // Two legs at 45° carry all.
  CHECK(user.figure_after("up to") == doctest::Approx(1255500 * 7850e-9 * 9.80665 / std::sqrt(2)).epsilon(1e-3));
  screenshot(user.window, "weights-lift");

  user.add_more("Float");
  CHECK(user.figure_after("draught of") == doctest::Approx(1255500 * 7.85 / (400 * 300)).epsilon(1e-3));
  CHECK(user.text().count("[mass.") == 1);

  user.add_more("Liquid");
  user.type("level", "55");
  CHECK(user.figure_after("weighs") == doctest::Approx(390 * 290 * 50e-6).epsilon(1e-3));
  QTest::mouseClick(&child<QToolButton>(child<QWidget>(user.panel(), "field-inside"), {}), Qt::LeftButton);
  user.click({100, 200, 5});
  CHECK(user.line("inside").text().contains(", 5.5"));
  CHECK(user.figure_after("weighs") == doctest::Approx(390 * 290 * 50e-6).epsilon(1e-3));
  screenshot(user.window, "weights-liquid");
}

TEST_CASE("a rotor's picked axis brings its point along") {
  const Scratch scratch;
  const auto rod = [](double x, double radius) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2({x, 50, 20}, {0, 0, 1}), radius, 40).Shape();
  };
  StaticsUser user;
  open_part(user, scratch, BRepAlgoAPI_Cut(rod(200, 100), rod(260, 10)).Shape());
  user.window.view().look_from({0, -1, 0.8});
  user.add_more("Balance");
  user.click({200, -50, 40});
  CHECK(user.line("axis.through").text() == "200, 50, 0");
  user.type("planes", "40");
  user.type("radius", "80");
  user.type("body-material", "steel");
  CHECK(user.figure_after("unbalance is") == doctest::Approx(kPi * 100 * 40 * 7850e-9 * 60).epsilon(1e-3));
  screenshot(user.window, "weights-balance");
}

TEST_SUITE_END();

}  // namespace guldin::test
