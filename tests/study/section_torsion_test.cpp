#include <algorithm>

#include "analyses/section/result.hpp"
#include "drivers/command.hpp"
#include "study/evaluate/evaluate.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

constexpr double kSquareJ = 0.140577014955;  // Saint-Venant's series, for a side of 1

std::string section(const std::string& parts, const std::string& keys = "") {
  return "[section.s]\nparts = [" + parts + "]\n" + keys + "\n";
}

std::string square(const std::string& at = "0, 0") {
  return "{shape='rectangle', width=10, height=10, at=[" + at + "]}";
}

bool is_null(const Results& results, const std::string& name) {
  return guldin::test::is_null_at(results, "section.s." + name);
}

TEST_CASE("a section has its torsion properties, within their estimated errors") {
  const Results results = run_text(section("{shape='ellipse', center=[5, 7], a=60, b=30}"));
  const Value& s = *results.values.find("section.s");
  CHECK(s.number("error.j") <= 1e-4);
  CHECK(s.number("j") == near(kPi * std::pow(60 * 30, 3) / (60 * 60 + 30 * 30), s.number("error.j")));
  CHECK(s.number("wt") == near(kPi * 60 * 30 * 30 / 2, s.number("error.wt")));
  CHECK(s.number("scx") == near(5, 1e-3));
  CHECK(results.warnings.list().empty());
  CHECK(run_text(section(square(), "torsion = false")).values.find("section.s.j") == nullptr);
}

TEST_CASE("the shear centre is given in the reference axes, which have their place in the model") {
  const Results results = run_text(
      section("{shape='sector', center=[0, 0], radius=100, from=-90, to=90}", "axes = {origin=[10, 20], angle=90}"));
  const double centre = 8 * 100 / (5 * kPi);  // of a half disc
  CHECK(results.values.number("section.s.scx") == near(-20, 1e-3));
  CHECK(results.values.number("section.s.scy") == near(10 - centre, 1e-4));
  const auto& result = results.structs.at<SectionResult>("section.s");
  CHECK(norm(result.axes.lift(result.torsion.value().warping.value().shear_centre) - Vec3{centre, 0, 0}) < 5e-3);
}

TEST_CASE("Poisson's ratio reaches the shear areas") {
  // A circle's area over its shear area is (7 + 14ν + 8ν²) / (6(1 + ν)²).
  const auto shear_area = [](double nu) { return 25 * kPi * 6 * (1 + nu) * (1 + nu) / (7 + 14 * nu + 8 * nu * nu); };
  const std::string disc = "{shape='circle', center=[0, 0], radius=5}";
  CHECK(run_text(section(disc)).values.number("section.s.asx") == near(shear_area(0), 5e-4));
  CHECK(run_text(section(disc, "material = 'm'\n[material.m]\npoisson = 0.5")).values.number("section.s.asx") ==
        near(shear_area(0.5), 5e-4));

  Command command;
  command.name = "section";
  command.options = {{"material", {"steel"}}, {"poisson", {"0.25"}}};
  command.file = "IPE200";
  const Results results = evaluate(to_study(command));
  CHECK(results.structs.at<SectionResult>("section").section.zones.front().poisson == 0.25);
  command.options["poisson"] = {"0.6"};
  CHECK(contains(refusal([&] { to_study(command); }), "--poisson: Poisson's ratio lies above"));
}

TEST_CASE("separate pieces add their j, and have no shear centre") {
  const Results results = run_text(section(square() + ", " + square("30, 0")));
  CHECK(results.values.number("section.s.j") == near(2e4 * kSquareJ, 1e-4));
  CHECK(results.warnings.has("disconnected"));
  for (const char* name : {"cw", "scx", "scy", "asx", "asy", "beta_x", "beta_y"}) CHECK(is_null(results, name));
}

TEST_CASE("a sharp inner corner is told, in the study's units") {
  const Results results =
      run_text("units = {length='cm'}\n" + section(square() + ", " + square("10, 0") + ", " + square("0, 10")));
  REQUIRE(results.warnings.has("sharp-corner"));
  CHECK(contains(results.warnings.list().front().message, "(10, 10) cm"));
  CHECK(results.values.list("section.s.sharp_corners").size() == 1);
  CHECK(results.values.number("section.s.sharp_corners.0.x") == near(100));
  CHECK(results.values.number("section.s.averaging_length") > 0);
}

TEST_CASE("a tolerance out of reach is told, and a loose one leaves the integrals exact") {
  const Results tight = run_text("tolerance = 1e-13\n" + section(square()));
  CHECK(tight.warnings.has("not-converged"));
  CHECK(tight.values.number("section.s.j") == near(1e4 * kSquareJ, 1e-7));
  const Results loose = run_text("tolerance = 0.5\n" + section("{shape='ellipse', center=[0, 0], a=2, b=1}"));
  CHECK(loose.values.number("section.s.perimeter") == near(9.688448220547675, 1e-9));
}

TEST_CASE("unconverged torsion fails a check on it, and none on the area") {
  const std::string study = "tolerance = 1e-13\n" + section(square()) + "[check.c]\nthat = ";
  CHECK(run_text(study + "'section.s.area > 1'").passed);
  CHECK(!run_text(study + "'section.s.j > 1'").passed);
}

TEST_CASE("a failure of the solver leaves the other properties") {
  const Results results = run_text(section("{shape='rectangle', width=1e4, height=1e-6}"));
  CHECK(results.values.number("section.s.area") == near(0.01));
  CHECK(is_null(results, "j"));
  CHECK(results.warnings.has("not-converged"));
}

TEST_CASE("a figure with no right digit is null") {
  const Results results = run_text(section("{shape='rectangle', width=1e4, height=1e-4}"));
  const double error = results.values.number("section.s.error.j");
  CHECK(error < 0.1);
  CHECK(results.values.number("section.s.j") == near(1e-8 / 3, 1.01 * error));
  CHECK(is_null(results, "asx"));
  CHECK(results.warnings.has("not-converged"));
}

TEST_CASE("a search solves for torsion at its trials only if its equation needs that") {
  int solutions = 0;
  const auto search = [&solutions](const std::string& equation) {
    const Scratch scratch;
    const std::string study = "[parameters]\na = 3\n" + section("{shape='rectangle', width='a', height='a'}") +
                              "[check.c]\nthat = 'section.s.j > 0'\n[find.a]\nwithin = [1, 20]\nso_that = '" +
                              equation + "'";
    return run_study(scratch.write("s.toml", study), {}, [&solutions](std::string_view step, auto /*share*/) {
      solutions += step == "solving for torsion" ? 1 : 0;
    });
  };
  const Results by_area = search("section.s.area = 100");
  CHECK(by_area.values.number("section.s.j") == near(1e4 * kSquareJ, 1e-4));
  CHECK(by_area.values.find("check.c") != nullptr);
  CHECK(solutions < 8);
  CHECK(search("section.s.j = 1405.77").values.number("find.a.value") == near(10, 1e-4));
}

}  // namespace
}  // namespace guldin::test
