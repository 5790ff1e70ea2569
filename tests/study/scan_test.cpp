#include <fmt/core.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <cmath>
#include <random>

#include "drivers/command.hpp"
#include "geometry/read/read_model.hpp"
#include "tests/study/study_support.hpp"

using namespace guldin;
using test::near;

namespace {

Results scan(const TopoDS_Shape& shape, TypedOptions options) {
  options.try_emplace("no-torsion");
  return prepare({"scan", "", std::make_shared<const Model>(model_of(Shape(shape), "part")), options})("", {});
}

TopoDS_Shape rod(const gp_Pnt& base, const gp_Dir& direction, double radius, double length) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2(base, direction), radius, length).Shape();
}

// 400 × 20 × 40, with a hole of 4 across it at x = 133.3, and thinned from 20 to 18.5 between 251 and 252.
TopoDS_Shape drilled_bar() {
  const TopoDS_Shape bar =
      BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(400, 20, 40).Shape(), rod({133.3, -1, 20}, gp::DY(), 2, 22)).Shape();
  return BRepAlgoAPI_Cut(bar, BRepPrimAPI_MakeBox(gp_Pnt(251, -1, -1), 1, 2.5, 42).Shape()).Shape();
}

// A polygon of radius 10 along z from 0 to 100, with a V-groove down to 7 at z = 41.
std::string grooved_mesh(int sides) {
  const std::vector<Vec2> outline{{0, 0}, {10, 0}, {10, 40.5}, {7, 41}, {10, 42}, {10, 100}, {0, 100}};
  const auto vertex = [&](std::size_t ring, int side) {
    const double angle = 2 * kPi * (side % sides) / sides;
    const Vec2 p = outline[ring];
    return fmt::format("vertex {} {} {}\n", p.x * std::cos(angle) + 0.0, p.x * std::sin(angle) + 0.0, p.y);
  };
  std::string text = "solid rod\n";
  const auto facet = [&text](const std::string& corners) {
    text += "facet normal 0 0 0\nouter loop\n" + corners + "endloop\nendfacet\n";
  };
  for (std::size_t i = 0; i + 1 < outline.size(); ++i) {
    for (int j = 0; j < sides; ++j) {
      if (outline[i].x > 0) facet(vertex(i, j) + vertex(i, j + 1) + vertex(i + 1, j + 1));
      if (outline[i + 1].x > 0) facet(vertex(i, j) + vertex(i + 1, j + 1) + vertex(i + 1, j));
    }
  }
  return text + "endsolid rod\n";
}

}  // namespace

TEST_CASE("the stations of a cone are discs, and the last is the weakest") {
  const Value v = scan(BRepPrimAPI_MakeCone(gp_Ax2({50, 3, 4}, gp::DX()), 20, 0, 200).Shape(),
                       {{"along", {"50,0,0:2,0,0"}}, {"no-torsion", {"false"}}})
                      .values;
  REQUIRE(v.list("scan.stations").size() == 20);
  double position = 5;
  for (const Value& station : v.list("scan.stations")) {
    const double radius = 20 - position / 10;
    CHECK(station.number("position") == near(position, 1e-9));
    CHECK(station.number("centroid.0") == near(50 + position, 1e-9));
    CHECK(station.number("centroid.2") == near(4, 1e-9));
    CHECK(station.number("area") == near(kPi * radius * radius, 1e-8));
    CHECK(station.number("ixx") == near(kPi * std::pow(radius, 4) / 4, 1e-8));
    CHECK(station.number("wel_min") == near(kPi * std::pow(radius, 3) / 4, 1e-8));
    position += 10;
  }
  CHECK(v.number("scan.weakest.position") == near(195, 1e-9));
  CHECK(v.number("scan.weakest.j") == near(kPi / 32, 1e-4));
}

TEST_CASE("a hole and a slot between stations are found, however the part is turned") {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int round = 0; round < 3; ++round) {
    gp_Trsf move;
    move.SetRotation(gp_Ax1({100 * any(random), 70, 0}, {any(random), any(random), 1}), round * (1 + any(random)));
    const gp_Pnt start = gp_Pnt().Transformed(move);
    const gp_Dir along = gp::DX().Transformed(move);
    const std::string axis =
        fmt::format("{},{},{}:{},{},{}", start.X(), start.Y(), start.Z(), along.X(), along.Y(), along.Z());
    const Value v =
        scan(BRepBuilderAPI_Transform(drilled_bar(), move, true).Shape(), {{"along", {axis}}, {"count", {"4"}}}).values;
    CHECK(v.number("scan.stations.1.area") == near(800, 1e-9));
    CHECK(v.number("scan.weakest.position") == near(133.3, 1e-6));
    CHECK(v.number("scan.weakest.area") == near(720, 1e-8));
    CHECK(v.number("scan.weakest.pieces") == 2);
    CHECK(v.number("scan.weakest.at.1") == near(gp_Pnt(133.3, 10, 20).Transformed(move).Y(), 1e-6));
    CHECK(v.number("scan.weakest_bending.wel_min") == near(40 * 18.5 * 18.5 / 6, 1e-8));
    CHECK(v.number("scan.weakest_bending.position") == near(251.5, 2.1e-3));
  }
}

TEST_CASE("a round groove is weakest at its root") {
  const TopoDS_Shape ring = BRepPrimAPI_MakeTorus(gp_Ax2({0, 0, 61.7}, gp::DZ()), 10.2, 1.2).Shape();
  const Value v = scan(BRepAlgoAPI_Cut(rod({}, gp::DZ(), 10, 200), ring).Shape(), {{"along", {"-z"}}}).values;
  CHECK(v.number("scan.weakest.position") == near(-61.7, 1e-4));
  CHECK(v.number("scan.weakest.area") == near(81 * kPi, 1e-6));
  CHECK(v.number("scan.weakest_bending.wel_min") == near(729 * kPi / 4, 1e-6));
}

TEST_CASE("a cut finds the notch in a fine mesh too") {
  const test::Scratch scratch;
  scratch.write("rod.stl", grooved_mesh(500));
  const Results results = run_study(scratch.write("s.toml", R"(
    model = 'rod.stl'
    gravity = false
    body.rod = { part = true, material = 's235' }
    support.foot = { type = 'fixed', at = [0, 0, 0] }
    load.pull = { at = [0, 0, 100], force = [0, 0, 1000] }
    cut.worst = { from = [0, 0, 1], to = [0, 0, 99], count = 3 })"));
  CHECK(results.values.number("cut.worst.normal_stress_max") == near(1000 / (24.5 * 500 * std::sin(kPi / 250)), 1e-3));
  CHECK_FALSE(results.warnings.has("search-thinned"));
}

TEST_CASE("a study finds the notch in a coarse mesh and in a fine one") {
  for (const int sides : {8, 500}) {
    const test::Scratch scratch;
    scratch.write("rod.stl", grooved_mesh(sides));
    const Results results = run_study(scratch.write("s.toml",
                                                    "model='rod.stl'\nscan.rod={along=[0,0,1], count=3, "
                                                    "torsion=false}\ncheck.neck.that='scan.rod.weakest.area>200'"));
    CHECK(results.values.number("scan.rod.weakest.position") == near(41, 1e-9));
    CHECK(results.values.number("scan.rod.weakest.area") == near(24.5 * sides * std::sin(2 * kPi / sides), 1e-6));
    CHECK_FALSE(results.passed);
  }
}

TEST_CASE("a station between solids is null, and a warning tells of the gap") {
  const TopoDS_Shape pair = BRepAlgoAPI_Fuse(rod({}, gp::DZ(), 2, 10), rod({0, 0, 20}, gp::DZ(), 1, 10)).Shape();
  const Results results = scan(pair, {{"along", {"z"}}, {"count", {"3"}}});
  CHECK(results.values.number("scan.stations.1.pieces") == 0);
  CHECK(results.values.find("scan.stations.1.area")->as<std::monostate>() != nullptr);
  CHECK(results.values.number("scan.weakest.area") == near(kPi, 1e-9));
  CHECK(results.warnings.has("not-joined"));

  const auto refused = [&pair](const TypedOptions& options) { return test::refusal([&] { scan(pair, options); }); };
  CHECK(test::contains(refused({{"along", {"z"}}, {"count", {"1"}}}), "between the solids"));
  CHECK(test::contains(refused({}), "--along"));
  CHECK(test::contains(refused({{"along", {"w"}}}), "not an axis"));
  CHECK(test::contains(refused({{"along", {"0,0,0"}}}), "no direction"));
  CHECK(test::contains(refused({{"along", {"z"}}, {"count", {"0"}}}), "at least one station"));
  CHECK(test::contains(refused({{"along", {"z"}}, {"count", {"1001"}}}), "1,000 stations"));
}
