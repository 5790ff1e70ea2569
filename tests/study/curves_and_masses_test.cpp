#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepTools.hxx>

#include "drivers/command.hpp"
#include "drivers/run.hpp"
#include "study/evaluate/evaluate.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::test {
namespace {

Results run(const std::string& study) {
  const Scratch scratch;
  return run_study(scratch.write("study.toml", study));
}

Value curve_of(const std::string& parts) { return run("[curve.c]\nparts = [" + parts + "]").values["curve"]["c"]; }

TEST_CASE("curves in a study have their closed forms") {
  const Value parabola = curve_of(R"({ shape = "function", y = "x^2", x = [0, 1] })");
  CHECK(parabola.number("length") == near(std::sqrt(5.0) / 2 + std::asinh(2.0) / 4, 1e-10));
  CHECK(curve_of(R"~({ shape = "function", y = "sqrt(4 - x^2)", x = [-2, 2] })~").number("length") ==
        near(2 * kPi, 1e-7));
  const Value helix = curve_of(R"({ shape = "helix", center = [0, 0], radius = 3, pitch = "-8*pi", turns = 1.5 })");
  CHECK(helix.number("length") == near(15 * kPi));
  CHECK(helix.number("cy") == near(-2 / kPi));
  CHECK(helix.number("cz") == near(6 * kPi));
  const Value upright =
      curve_of(R"({ shape = "arc", center = [0, 0, 1], radius = 2, from = 0, to = 180, normal = "x" })");
  CHECK(upright.number("cz") == near(1 + 4 / kPi));
}

TEST_CASE("a revolution follows the study's units, and a curve sweeps no volume") {
  const std::string study = R"(
    section.s.parts = [{ shape = "polygon", points = [[0, 0], [3, 0], [0, 4]] }]
    curve.c.parts = [{ shape = "polyline", points = [[3, 0], [0, 4]] }]
    revolve.cone = { of = "s", axis = "y", angle = 180 }
    revolve.mantle = { of = "c", axis = { through = [0, 9], direction = [0, -2] } })";
  for (const auto& [unit, size] : {std::pair{"mm", 1.0}, {"in", 25.4}}) {
    const Value values = run(std::string("units.length = '") + unit + "'" + study).values;
    CHECK(values.number("revolve.cone.volume") == near(6 * kPi * size * size * size));
    CHECK(values.number("revolve.cone.surface_area") == near(12 * kPi * size * size));
    CHECK(values.number("revolve.mantle.surface_area") == near(15 * kPi * size * size));
    CHECK(std::isnan(values.number("revolve.mantle.volume")));
  }
  CHECK(contains(refusal([&] { run(study + "\nrevolve.r = { of = 's', axis = 'y', angle = 361 }"); }), "360"));
  CHECK(contains(refusal([&] { run(study + "\nrevolve.r = { of = 'none', axis = 'y' }"); }), "no section or curve"));
}

TEST_CASE("a list of points is closed for a section, but not for a curve") {
  const Scratch scratch;
  const std::string file = scratch.write("points.csv", "x,y\n0,0\n3,0\n0,4\n");
  const auto answer = [&](const std::string& command, const decltype(Command::options)& options) {
    return evaluate(to_study({command, file, nullptr, options})).values;
  };
  CHECK(answer("curve", {}).number("curve.length") == near(8));
  CHECK(answer("revolve", {{"axis", {"x"}}}).number("revolve.surface_area") == near(36 * kPi));
  CHECK(answer("revolve", {{"axis", {"0,0:1,0"}}, {"as-curve", {}}}).number("revolve.surface_area") == near(20 * kPi));
}

TEST_CASE("a hole takes each part's own density, and the parts add up to the whole") {
  const Results results = run(R"([mass.m]
    parts = [
      { shape = "box", at = [0, 0, 0], size = [100, 100, 100], mass = 8 },
      { shape = "box", at = [0, 0, 100], size = [100, 100, 100], density = "2 g/cm^3" },
      { shape = "box", at = [0, 0, 50], size = [50, 500, 100], hole = true },
      { shape = "rod", from = [0, 0, 0], to = [0, 0, -300], mass = 1 },
    ])");
  const Value& mass = *results.values.find("mass.m");
  CHECK(results.warnings.list().empty());
  CHECK(mass.number("mass") == near(8.5));
  CHECK(mass.number("cz") == near((8 * 50 + 2 * 150 - 2 * 75 - 0.5 * 125 - 150) / 8.5));
  CHECK(mass.number("parts.2.mass") == near(-2.5));
  CHECK(mass.number("parts.3.ixx") == near(300.0 * 300 / 12));
  double about_origin = 0;
  for (const Value& part : mass.list("parts")) about_origin += part.number("ixx_o");
  CHECK(about_origin == near(mass.number("ixx_o")));
}

TEST_CASE("a part of the model is drilled and weighed beside simple bodies") {
  const Scratch scratch;
  BRepTools::Write(BRepPrimAPI_MakeBox(10, 20, 30).Shape(), scratch.path("block.brep").c_str());
  const Value values = run("model = '" + scratch.path("block.brep") + R"('
    mass.m.parts = [
      { part = true, mass = 6 },
      { shape = "cylinder", base = [5, 10, 20], radius = 2, height = 50, hole = true },
      { shape = "point", at = [0, 0, 0], mass = 1 },
    ])")
                           .values;
  const double drilled = 0.04 * kPi;
  CHECK(values.number("mass.m.mass") == near(7 - drilled));
  CHECK(values.number("mass.m.cz") == near((6 * 15 - 25 * drilled) / (7 - drilled)));
}

TEST_CASE("a check on what cannot be known fails, and says why") {
  const Results results = run(R"(
    curve.c.parts = [{ shape = "polyline", points = [[3, 0], [0, 4]] }]
    revolve.r = { of = "c", axis = "y" }
    check.small.that = "revolve.r.volume <= 1 m^3")");
  CHECK_FALSE(results.passed);
  CHECK(results.warnings.has("check-unknown"));
}

TEST_CASE("info lists a drawing's loops, the greatest first") {
  const Scratch scratch;
  const std::string file = scratch.write(
      "ring.dxf",
      "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n1\n20\n0\n40\n1\n0\nCIRCLE\n10\n0\n20\n0\n40\n3\n0\nENDSEC\n0\nEOF\n");
  const Value values = evaluate(to_study({"info", file, nullptr, {}})).values;
  CHECK(values.number("info.loops.0.area") == near(9 * kPi));
  CHECK(values.number("info.loops.1.perimeter") == near(2 * kPi));
  CHECK(values.number("info.loops.1.cx") == near(1));
}

TEST_CASE("a composite that cannot be weighed is refused") {
  const auto refused = [](const std::string& parts) { return refusal([&] { run("mass.m.parts = [" + parts + "]"); }); };
  CHECK(contains(refused(R"({ shape = "disc", center = [0, 0], radius = 1, material = "steel" })"), "thickness"));
  CHECK(contains(refused(R"({ shape = "sphere", center = [0, 0], radius = 1, mass = 1 },
                            { shape = "sphere", center = [0, 0], radius = 2, hole = true })"),
                 "nothing is left"));
}

}  // namespace
}  // namespace guldin::test
