// Sections through modelled parts of different materials.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <random>
#include <sstream>

#include "drivers/command.hpp"
#include "geometry/read/read_model.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

using Parts = std::vector<HostedPart>;

HostedPart part_of(const std::string& name, const TopoDS_Shape& shape, const std::string& material) {
  std::ostringstream brep;
  BRepTools::Write(shape, brep);
  return {name, brep.str(), {}, std::nullopt, material};
}

// A core of radius 10 in a sleeve of radius 12, 100 long.
Parts sleeved(const std::string& core, const std::string& sleeve) {
  const TopoDS_Shape inner = BRepPrimAPI_MakeCylinder(10, 100).Shape();
  return {part_of("Core", inner, core),
          part_of("Sleeve", BRepAlgoAPI_Cut(BRepPrimAPI_MakeCylinder(12, 100).Shape(), inner).Shape(), sleeve)};
}

// A 20 × 30 block under a 20 × 10 one, 100 long.
Parts stacked(const std::string& lower, const std::string& upper) {
  return {part_of("Lower", BRepPrimAPI_MakeBox(20, 30, 100).Shape(), lower),
          part_of("Upper", BRepPrimAPI_MakeBox(gp_Pnt(0, 30, 0), 20, 10, 100).Shape(), upper)};
}

Results section(const Parts& parts, const decltype(Command::options)& options = {}) {
  return prepare({"section", "", std::make_shared<const Model>(model_of(parts, "model")), options})("", {});
}

Results run_on(const Parts& parts, const std::string& study) {
  return prepare({"run", "s.toml", std::make_shared<const Model>(model_of(parts, "model")), {}, study})("s.toml", {});
}

// Of stacked("aluminium", "steel"), whose lower block counts a third.
constexpr double kStackedCy = (200.0 * 15 + 200 * 35) / 400;
constexpr double kStackedIxx = 20.0 * 30 * 30 * 30 / 36 + 20.0 * 10 * 10 * 10 / 12 + 400 * 10 * 10;

void check_stacked(const Results& results, const std::string& path) {
  CHECK(results.values.number(path + ".area") == near(800));
  CHECK(results.values.number(path + ".cy") == near(kStackedCy));
  CHECK(results.values.number(path + ".ixx") == near(kStackedIxx));
  CHECK(results.values.number(path + ".materials.1.modular_ratio") == near(1.0 / 3));
}

TEST_CASE("a cut, a prism and picked faces are transformed to the stiffest of the parts' own materials") {
  const Parts parts = stacked("aluminium", "steel");
  check_stacked(section(parts), "section");
  check_stacked(section(parts, {{"plane", {"z=40"}}}), "section");
  check_stacked(section(parts, {{"plane", {"z=100"}}}), "section");
  check_stacked(run_on(parts, "[section.s]\nface = [{near = [5, 5, 0]}, {near = [5, 35, 0]}]"), "section.s");
  CHECK(section(parts).values.text("section.materials.0.name") == "steel");
}

TEST_CASE("a table comes before one material for all, and that before the parts' own") {
  const Scratch scratch;
  const Parts parts = stacked("nylon", "glass");
  check_stacked(section(parts, {{"materials", {scratch.write("a.csv", "part,material\nUpper,steel")}},
                                {"material", {"aluminium"}}}),
                "section");
  check_stacked(section(parts, {{"materials", {scratch.write("b.csv", "Part name,E (GPa)\nUpper,9\nLower,3")}}}),
                "section");
  check_stacked(run_on(parts, "[section.s]\nmaterials = { Lower = 'aluminium', Upper = 'S355' }"), "section.s");
  CHECK(section(parts, {{"material", {"steel"}}}).values.number("section.cy") == near(20));
}

TEST_CASE("concentric parts add their torsional stiffnesses, however they are placed") {
  Parts parts = sleeved("PA66 GF25", "aluminium");
  parts.front().e = 3000;
  parts.front().poisson = 0.4;
  const double ratio = (3000 / 1.4) / (70000 / 1.33);
  const double j = kPi / 2 * (std::pow(12, 4) - (1 - ratio) * 1e4);
  std::mt19937 random(14);  // NOLINT(cert-msc32-c, cert-msc51-cpp): the test must repeat
  std::uniform_real_distribution<double> any(-1, 1);
  for (const double scale : {1.0, -2.0, 0.1}) {
    const Vec3 x = unit(Vec3{any(random), any(random), any(random)});
    const Vec3 y = unit(cross(x, Vec3{any(random), any(random), any(random)}));
    const Placement placement{Mat3{{scale * x, scale * y, scale * cross(x, y)}}, 100.0 * x};
    for (HostedPart& part : parts) part.placements = {placement};
    CHECK(section(parts).values.number("section.j") == near(std::pow(scale, 4) * j, 1e-4));
  }
}

TEST_CASE("different materials are refused if one in the section has no modulus") {
  Parts parts = stacked("Foam", "steel");
  CHECK(contains(refusal([&] { section(parts); }), "no modulus 'e' is known for 'Lower', of 'Foam'"));
  CHECK(contains(refusal([&] { section(stacked("", "steel")); }), "no modulus 'e' is known for 'Lower'"));
  CHECK(section(parts, {{"plane", {"y=35"}}}).values.number("section.area") == near(2000));
  CHECK(section(stacked("Foam", "foam")).values.number("section.cy") == near(20));
  parts = stacked("", "");
  parts.front().density = 1e-6;
  parts.back().density = 8e-6;
  CHECK(contains(refusal([&] { section(parts); }), "different materials"));
}

TEST_CASE("an ignored part is no part of a section that does not name it") {
  const Parts parts = stacked("Foam", "steel");
  CHECK(run_on(parts, "ignore = ['Lower']\n[section.s]").values.number("section.s.area") == near(200));
  CHECK(contains(refusal([&] { run_on(parts, "ignore = ['Lowr']\n[section.s]"); }), "did you mean 'Lower'"));
  CHECK(contains(refusal([&] { run_on(parts, "ignore = ['Lower', 'Upper']\n[section.s]"); }), "every part"));
  for (const std::string choice : {"part = 'Lower'", "near = [5, 5, 0]"}) {
    CHECK(run_on(parts, "ignore = ['Lower', 'Upper']\n[section.s]\n" + choice).values.number("section.s.area") ==
          near(600));
  }
  check_refused("ignore = ['Lower']\n[section.s]\nprofile = 'IPE100'", "there is none");
}

TEST_CASE("a plane in a step gives the smaller side, and one in a butt joint the softer material") {
  const HostedPart base = part_of("Base", BRepPrimAPI_MakeBox(20, 30, 10).Shape(), "nylon");
  const auto post = [](double width) {
    return part_of("Post", BRepPrimAPI_MakeBox(gp_Pnt(0, 0, 10), width, 30, 10).Shape(), "S355");
  };
  CHECK(section({base, post(5)}, {{"plane", {"z=10"}}}).values.number("section.area") == near(150));
  for (const Parts& parts : {Parts{base, post(20)}, Parts{post(20), base}}) {
    CHECK(is_null_at(section(parts, {{"plane", {"z=10"}}, {"axial", {"1"}}}), "stress.yield"));
  }
}

TEST_CASE("a y axis settles from which side a section is seen") {
  const Results results = section(stacked("aluminium", "steel"), {{"x-axis", {"x"}}, {"y-axis", {"-y"}}});
  CHECK(results.values.number("section.cy") == near(-kStackedCy));
  CHECK(results.values.number("section.ixx") == near(kStackedIxx));
  CHECK(results.values.number("section.centroid.1") == near(kStackedCy));
  CHECK(contains(refusal([] { section(stacked("", ""), {{"y-axis", {"z"}}}); }), "to one side of the x axis"));
}

}  // namespace
}  // namespace guldin::test
