// What a mass counts: overlaps, duplicates, ignored parts and faces that bound no solid.
#include <fmt/core.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <gp_Pln.hxx>
#include <random>

#include "analyses/mass/request.hpp"
#include "geometry/read/read_model.hpp"
#include "geometry/read/shells.hpp"
#include "study/evaluate/evaluate.hpp"
#include "tests/study/modelled_support.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// A cube of 100 mm, from this x on.
TopoDS_Shape cube(double x) { return BRepPrimAPI_MakeBox({x, 0, 0}, 100, 100, 100).Shape(); }

// Parts named "A", "B" and so on, each of these solids.
Model assembly(const std::vector<std::vector<TopoDS_Shape>>& parts) {
  Model model;
  model.tree = {{"Unit", "", {}}};
  for (const std::vector<TopoDS_Shape>& solids : parts) {
    model.instances.push_back({model.parts.size(), {}, model.tree.size()});
    Part& part = model.parts.emplace_back();
    part.name = std::string(1, static_cast<char>('A' + model.parts.size() - 1));
    if (!solids.empty()) part.geometry = Solids{{solids.begin(), solids.end()}};
    model.tree.push_back({part.name, "", 0});
  }
  return model;
}

// At 1 kg for each cube, but for the rows.
Results weigh(const Model& model, const std::vector<Assignment>& rows = {},
              const std::vector<IgnoredPart>& ignore = {}) {
  Study study;
  study.model.built = std::make_shared<const Model>(model);
  study.ignore = ignore;
  MassRequest request;
  request.material = Material{"", 1e-6};
  request.assignments = rows;
  study.add(mass_task(request));
  return evaluate(study);
}

Assignment weighing(const std::string& part, double mass) { return {part, {}, mass, {}}; }

Results composite(const std::string& parts) {
  return run_text("[mass.m]\ndensity = '1 g/cm^3'\nparts = [" + parts + "]");
}

std::string cube_entry(double x, const std::string& more = "") {
  return fmt::format("{{shape = 'box', at = [{}, 0, 0], size = [100, 100, 100]{}}},", x, more);
}

TEST_CASE("bodies of one part count once, and parts of an assembly each in full") {
  const Results one = weigh(assembly({{cube(0), cube(50)}}));
  CHECK(one.values.number("mass.mass") == near(1.5));
  CHECK(one.values.number("mass.surface_area") == near(80000));
  CHECK(one.values.number("mass.izz") == near(1.5 * (150 * 150 + 100 * 100) / 12));
  CHECK(one.warnings.has("overlap"));
  const Results three = weigh(assembly({{cube(0)}, {cube(50)}, {cube(100)}}));
  CHECK(three.values.number("mass.mass") == near(3));
  REQUIRE(three.warnings.list().size() == 2);
  CHECK(contains(three.warnings.list()[1].message, "part \"B\" and part \"C\" overlap"));
}

TEST_CASE("each use of a part whose bodies overlap counts their union, mirrored or scaled") {
  Model model = assembly({{cube(0), cube(50)}});
  model.tree.push_back({"A", "mirrored", 0});
  model.instances.push_back({0, {-2.0 * Mat3::identity(), {}}, 2});
  const Results results = weigh(model);
  CHECK(results.values.number("mass.mass") == near(13.5));
  CHECK(results.values.number("mass.surface_area") == near(5 * 80000));
  CHECK(results.values.number("mass.cx") == near((75 - 8 * 150) / 9.0));
}

TEST_CASE("the solids of one shape are bodies of one part, and the later one's material counts") {
  const Model model = model_of(Shape(compound_of({cube(0), cube(50)})), "S");
  CHECK(weigh(model, {{"S (solid 2)", Material{"", 3e-6}, {}, {}}}).values.number("mass.mass") == near(3.5));
  CHECK(weigh(model, {weighing("S", 6)}).values.number("mass.density") == near(4e-6));
}

TEST_CASE("a solid that stands twice counts once, and one without mass does not displace it") {
  const Model model = assembly({{cube(0)}, {cube(0)}});
  const Results results = weigh(model, {weighing("B", 7)});
  CHECK(results.values.number("mass.volume") == near(1e6));
  CHECK(results.values.number("mass.mass") == near(7));
  CHECK(results.warnings.has("duplicate-removed"));
  CHECK(weigh(model, {weighing("B", 0)}).values.number("mass.mass") == near(1));
}

TEST_CASE("the weight that a cut carries counts overlapping bodies once") {
  const TopoDS_Shape beam = together({block({0, -5, -10}, {200, 5, 10}), block({100, -5, -10}, {300, 5, 10})});
  const auto shear_at = [&](double x, int sense, const std::string& materials) {
    return run_on_model(beam,
                        fmt::format("elastic = false\n[body.b]\npart = true\nmaterial = 'steel'\nweight = 300\n{}\n"
                                    "[support.root]\ntype = 'fixed'\nat = [0, 0, 0]\n"
                                    "[cut.c]\nthrough = [{}, 0, 0]\nnormal = [{}, 0, 0]",
                                    materials, x, sense))
        .values.number("cut.c.shear");
  };
  for (const int sense : {1, -1}) {
    for (const double x : {50, 150}) {
      CHECK(shear_at(x, sense, "") == near(300 - x));
      CHECK(shear_at(x, sense, "materials = {'m (solid 2)' = {mass = 0}}") == near(1.5 * (200 - x)));
    }
  }
}

TEST_CASE("an ignored part counts for nothing") {
  const Model model = assembly({{cube(0)}, {cube(50)}});
  const Results results = weigh(model, {}, {{"B", {}}});
  CHECK(results.values.number("mass.volume") == near(1e6));
  CHECK(results.warnings.list().empty());
  CHECK(contains(refusal([&] { weigh(model, {}, {{"Unit", {}}}); }), "'ignore'"));
}

TEST_CASE("one of several parts of the same name is told by its number") {
  Model model = assembly({{cube(0)}, {cube(200)}, {cube(400)}});
  for (std::size_t node = 1; node <= 3; ++node) model.tree[node].product = "Bolt";
  const Results results = weigh(model, {weighing("bolt #3", 3)}, {{"Bolt #1", {}}});
  CHECK(results.values.number("mass.mass") == near(4));
  CHECK(results.values.number("mass.cx") == near(400));
}

TEST_CASE("a part of faces alone, or a closed shell beside solids, leaves the mass incomplete") {
  const Shape face(BRepBuilderAPI_MakeFace(gp_Pln(), 5, 10, 0, 4).Shape());
  Model model = assembly({{cube(0)}, {}});
  std::get<Solids>(model.parts[0].geometry).sheets.faces = face;
  CHECK_FALSE(weigh(model).warnings.has("sheet-left-out"));
  model.parts[1].geometry = Sheets{face};
  CHECK(weigh(model).warnings.has("sheet-left-out"));
  CHECK_FALSE(weigh(model, {weighing("B", 0)}).warnings.has("sheet-left-out"));
  CHECK(contains(refusal([&] { weigh(model, {weighing("B", 2)}); }), "'B' has a known mass but no solid"));
  std::get<Solids>(model.parts[0].geometry).sheets.faces =
      Shape(compound_of({face.occt(), BRepPrimAPI_MakeBox(1, 2, 3).Shell()}));
  CHECK(weigh(model, {}, {{"B", {}}}).warnings.has("sheet-left-out"));
}

TEST_CASE("solid shapes count once, with the later one's material, and the entries add up") {
  const std::string bore = "{shape = 'cylinder', base = [75, 50, 0], radius = 10, height = 100, hole = true},";
  const Results results = composite(cube_entry(0) + cube_entry(50, ", density = '3 g/cm^3'") + bore +
                                    "{shape = 'point', at = [10, 10, 10], mass = 2}");
  const Value& mass = *results.values.find("mass.m");
  CHECK(mass.number("mass") == near(0.5 + 3 - 0.03 * kPi + 2));
  CHECK(mass.number("surface_area") == near(80000 + 1800 * kPi));
  CHECK(mass.number("parts.2.mass") == near(-0.03 * kPi));
  CHECK(mass.number("parts.4.mass") == near(-0.5));
  CHECK(results.warnings.has("overlap"));
  CHECK(composite(cube_entry(0) + cube_entry(100)).warnings.list().empty());
  CHECK(composite(cube_entry(0) + cube_entry(0)).values.number("mass.m.mass") == near(1));
  CHECK(composite(cube_entry(0) + cube_entry(50, ", mass = 0")).values.number("mass.m.mass") == near(1));
}

TEST_CASE("a plug in its bore is no overlap, and a buried shape brings its own density") {
  const std::string plug = "{shape = 'cylinder', base = [50, 50, 0], radius = 10, height = 100";
  CHECK(composite(cube_entry(0) + plug + ", hole = true}," + plug + "}").warnings.list().empty());
  const std::string ball = "{shape = 'sphere', center = [50, 50, 50], radius = 30, density = '2 g/cm^3'},";
  const Results buried = composite(cube_entry(0) + ball);
  CHECK(buried.values.number("mass.m.mass") == near(1 + 0.036 * kPi));
  CHECK(buried.values.number("mass.m.surface_area") == near(60000));
  CHECK(composite(ball + cube_entry(0)).values.number("mass.m.mass") == near(1));
}

TEST_CASE("an insert takes the place of what it overlaps of a mesh") {
  const std::string insert =
      "{shape = 'cylinder', base = [50, 50, 80], radius = 10, height = 50, density = '8 g/cm^3'}";
  const auto mass_of = [](const std::string& first, const std::string& second) {
    return run_on_mesh(together({cube(0), cube(200)}),
                       fmt::format("[mass.m]\ndensity = '1 g/cm^3'\nparts = [{}, {}]", first, second))
        .values.number("mass.m.mass");
  };
  CHECK(mass_of("{part = true}", insert) == near(2 + (8 * 0.005 - 0.002) * kPi));
  CHECK(mass_of(insert, "{part = true}") == near(2 + 8 * 0.003 * kPi));
}

TEST_CASE("two balls lose their lens, and two crossed cylinders the solid of Steinmetz") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 4; ++trial) {
    const double d = 10 + 9 * any(random);
    const Vec3 c = d * unit(Vec3{any(random), any(random), any(random)});
    const Results balls =
        composite(fmt::format("{{shape = 'sphere', center = [0, 0, 0], radius = 10}}, {{shape = 'sphere', center = "
                              "[{}, {}, {}], radius = 10}}",
                              c.x, c.y, c.z));
    const double lens = kPi * (40 + d) * (20 - d) * (20 - d) / 12;
    CHECK(balls.values.number("mass.m.volume") == near(8000 * kPi / 3 - lens, 1e-6));
    CHECK(balls.values.number("mass.m.surface_area") == near(20 * kPi * (20 + d), 1e-6));
  }
  const Results crossed = composite(
      "{shape = 'cylinder', base = [0, 0, -50], radius = 10, height = 100},"
      "{shape = 'cylinder', base = [-50, 0, 0], direction = [1, 0, 0], radius = 10, height = 100}");
  CHECK(crossed.values.number("mass.m.volume") == near(20000 * kPi - 16000.0 / 3, 1e-6));
}

TEST_CASE("a shape without a density leaves the mass unknown, and a hole that cuts nothing is refused") {
  const Results bare = run_text("[mass.m]\nparts = [" + cube_entry(0) + cube_entry(50) + "]");
  CHECK(is_null_at(bare, "mass.m.mass"));
  CHECK(bare.values.number("mass.m.cx") == near(75));
  CHECK(bare.values.number("mass.m.ixx_v") == near(1.5e6 * 20000 / 12));
  CHECK(contains(refusal([] { composite(cube_entry(0) + cube_entry(100, ", hole = true")); }), "removes nothing"));
}

}  // namespace
}  // namespace guldin::test
