// Whole jobs by mouse and keys, from a model's file to a verdict that follows a changed dimension.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <QTabWidget>
#include <QTableWidget>

#include "tests/support/scratch.hpp"
#include "tests/ui/measuring.hpp"
#include "tests/ui/parts.hpp"

namespace guldin::test {
namespace {

constexpr double kYield = 235;  // of S235 up to 16 mm thick

// Its outline in x and z is mirrored in z = 0, and its thickness lies about y = 0.
TopoDS_Shape plate(const std::vector<Vec2>& upper_outline, double thickness) {
  BRepBuilderAPI_MakePolygon outline;
  for (const Vec2& corner : upper_outline) outline.Add({corner.x, -thickness / 2, corner.y});
  for (auto corner = upper_outline.rbegin(); corner != upper_outline.rend(); ++corner)
    outline.Add({corner->x, -thickness / 2, -corner->y});
  outline.Close();
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, thickness, 0)).Shape();
}

// At s from its tip, each arm below is 6 + 0.3·s deep. Its bending stress is greatest at s = 20, where it is 12 deep.
double arm_stress(double force, double thickness) { return 6 * force * 20 / (thickness * 12 * 12); }

NamedParts bracket(double thickness) {
  TopoDS_Shape shape = plate({{0, 39}, {70, 39}, {310, 3}}, thickness);
  for (const double x : {16, 54}) {
    for (const double z : {-20, 20})
      shape = BRepAlgoAPI_Cut(shape, BRepPrimAPI_MakeCylinder(gp_Ax2({x, -10, z}, gp::DY()), 6, 20).Shape()).Shape();
  }
  return {{"Bracket", shape}};
}

// Its journals are at 0, 200 and 400, and a pulley's seat is at 100.
NamedParts shaft(double diameter) {
  const auto round = [](double from, double length, double across) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2({from, 0, 0}, gp::DX()), across / 2, length).Shape();
  };
  TopoDS_Shape shape = round(0, 400, diameter);
  for (const double x : {0, 100, 200, 400}) shape = BRepAlgoAPI_Fuse(shape, round(x - 5, 10, 20)).Shape();
  return {{"Shaft", shape}};
}

NamedParts assembly(double thickness) {
  return {{"Root", plate({{0, 24}, {40, 24}}, thickness)}, {"Arm", plate({{40, 24}, {180, 3}}, thickness)}};
}

}  // namespace

TEST_SUITE_BEGIN("jobs");

TEST_CASE("a bracket is held by its holes") {
  const Scratch scratch;
  const std::string file = scratch.path("bracket.step");
  StaticsUser user(write_step(file, bracket(8)));
  user.press("add-support");
  user.click_closely({10, 0, 20}, {0.6, -1, 0});
  CHECK(child<QAbstractButton>(user.panel(), "offer-pattern").text() == "Add the 3 other holes like it");
  screenshot(user.window, "job-pattern");
  user.press("offer-pattern");
  CHECK(user.line("at").text().count("face near") == 4);
  CHECK_FALSE(child<QAbstractButton>(user.panel(), "offer-pattern").isVisible());
  user.press("add-load");
  user.click_closely({310, 0, 0}, {1, -0.5, 0.3});
  user.type("force", "0, 0, -1200");
  user.type("body-material", "S235");
  CHECK(user.verdict().startsWith("It stands, but nothing is checked: "));
  CHECK(user.window.view().contours().contours != nullptr);
  user.press("add-check");
  CHECK(user.line("that").text() == "elastic.safety_factor >= 1.5");
  CHECK(user.verdict().startsWith("✓"));
  CHECK(user.figure_after("safety factor") == within(0.05, kYield / arm_stress(1200, 8)));
  user.window.view().reset_camera();
  screenshot(user.window, "job-bracket");

  change_model(user, file, bracket(6));
  CHECK(user.verdict().startsWith("✗ The check failed"));
  CHECK(user.figure_after("safety factor") == within(0.05, kYield / arm_stress(1200, 6)));
}

TEST_CASE("a shaft lies in three bearings") {
  const Scratch scratch;
  const std::string file = scratch.path("shaft.step");
  StaticsUser user(write_step(file, shaft(16)));
  for (const double x : {0, 200, 400}) {
    user.press("add-support");
    user.click_closely({x, -10, 0}, {0, -1, 0});
    if (x > 0) continue;
    user.choose("type", "custom");
    user.type("holds", "x, y, z, rx");
  }
  user.press("add-load");
  user.click_closely({100, -10, 0}, {0, -1, 0});
  user.type("force", "0, 0, -1400");
  user.press("add-check");
  user.type("body-material", "S235");
  // By the three-moment equation, the bearings take 13/32, 22/32 and -3/32 of the load. The seat ends at x = 95.
  const auto factor = [](double diameter) {
    return kYield * kPi * std::pow(diameter, 3) / 32 / (1400 * 13.0 / 32 * 95);
  };
  CHECK(user.verdict().startsWith("✓"));
  CHECK(user.figure_after("safety factor") == within(0.08, factor(16)));
  CHECK(user.reaction("support2", "Fz") == within(0.03, 1400 * 22.0 / 32));
  user.window.view().reset_camera();
  screenshot(user.window, "job-shaft");

  change_model(user, file, shaft(14));
  CHECK(user.verdict().startsWith("✗ The check failed"));
  CHECK(user.figure_after("safety factor") == within(0.08, factor(14)));
}

TEST_CASE("an assembly of two parts is weighed and then checked, with its materials given once") {
  const Scratch scratch;
  const std::string file = scratch.path("assembly.step");
  StaticsUser user(write_step(file, assembly(6)));
  auto& tabs = child<QTabWidget>(user.window, "panel_tabs");
  tabs.setCurrentIndex(1);
  QTableWidget& table = open_part_table(user.window);
  type_into(table, "Root", 1, "S355");
  type_into(table, "Arm", 1, "S235");
  press(user.window, "close_materials");
  settle(user.window);
  tabs.setCurrentIndex(2);
  user.press("add-support");
  user.click_closely({0, 0, 10}, {-1, -0.3, 0.3});
  user.press("add-load");
  user.click_closely({180, 0, 0}, {1, -0.5, 0.3});
  user.type("force", "0, 0, -1200");
  user.press("add-check");
  CHECK(user.verdict().startsWith("✗ The check failed"));
  CHECK(user.verdict().contains(" in Arm "));
  CHECK(user.figure_after("safety factor") == within(0.05, kYield / arm_stress(1200, 6)));
  const double weight = 7850e-9 * 9.80665 * 6 * (40 * 48 + 140 * 27);
  CHECK(user.reaction("support1", "Fz") - 1200 == within(1e-3, weight));
  CHECK(user.count_marks("centroid") + user.count_marks("axis") == 0);
  const QString results = user.document().plain_text();
  CHECK(results.indexOf("Mass properties") > results.indexOf("Reactions"));
  user.window.view().reset_camera();
  screenshot(user.window, "job-assembly");

  change_model(user, file, assembly(8));
  CHECK(user.verdict().startsWith("✓"));
  CHECK(user.figure_after("safety factor") == within(0.05, kYield / arm_stress(1200, 8)));
}

TEST_SUITE_END();

}  // namespace guldin::test
