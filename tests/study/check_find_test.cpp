#include "core/numerics/root_scan.hpp"
#include "study/evaluate/comparison.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// 2 × 6 cm as stated: ixx is 36 cm⁴.
std::string bar() {
  return "units = {length='cm'}\n[parameters]\nb = 2\nh = 6\n"
         "[section.flat-bar]\nparts = [{shape='rectangle', width='b', height='h'}]\n";
}

std::string with_check(const std::string& that) { return bar() + "[check.c]\nthat = '" + that + "'\n"; }

std::string find(const std::string& name, const std::string& equation, const std::string& within) {
  return "[find." + name + "]\nso_that = '" + equation + "'\nwithin = [" + within + "]\n";
}

TEST_CASE("a check gives its verdict and its margin") {
  const Results passing = run_text(with_check("30 <= section.flat-bar.ixx"));
  CHECK(passing.passed);
  CHECK(passing.values.number("check.c.value") == near(36e4));
  CHECK(passing.values.number("check.c.limit") == near(30e4));
  CHECK(passing.values.number("check.c.margin") == near(0.2));
  const Results failing = run_text(with_check("section.flat-bar.area < 1000 mm^2"));
  CHECK(!failing.passed);
  CHECK(failing.values.number("check.c.margin") == near(-0.2));
  CHECK(run_text(with_check("section.flat-bar.ixx >= b*h^3/12")).passed);
  CHECK(!run_text(with_check("section.flat-bar.ixx > b*h^3/12")).passed);
}

TEST_CASE("a check that makes no sense is refused") {
  check_refused(with_check("section.flat-bar.ixx >= 3 cm^2"), "s.toml:8: check.c: ");
  check_refused(with_check("section.flat-bar.ixx/section.flat-bar.iyy >= 3 cm"), "is a pure number, but");
  check_refused(with_check("section.flat-bar.aera >= 3"), "did you mean 'section.flat-bar.area'");
  check_refused(with_check("1 < b < 3"), "several comparisons");
  check_refused(with_check("b = 2"), "abs(a - b)");
  check_refused(with_check("b => 2"), "is not one of");
}

TEST_CASE("a comparison names a result that cannot be known") {
  Results results;
  results.values["section"]["s"]["j"] = Value();
  const Comparison comparison = compare("section.s.j >= 3 cm^4", results);
  CHECK(comparison.unknown == "section.s.j");
  CHECK(std::isnan(comparison.value.value));
}

TEST_CASE("a find solves for a parameter, also beside values that are refused") {
  const Results results = run_text(bar() + find("h", "section.flat-bar.ixx = 100", "0, 50"));
  CHECK(results.values.number("find.h.value") == near(std::cbrt(600), 1e-11));
  CHECK(results.values.number("section.flat-bar.ixx") == near(100e4, 1e-10));
  CHECK(run_text(bar() + find("h", "section.flat-bar.area = 0.01", "-10, 90")).values.number("find.h.value") ==
        near(0.005, 1e-10));
  CHECK(run_text(bar() + find("h", "section.flat-bar.cy = 4", "'1 mm', '1 m'")).values.number("find.h.value") ==
        near(80, 1e-11));
}

TEST_CASE("two finds are solved together") {
  const Results results = run_text(bar() + find("b", "section.flat-bar.ixx = 64", "1, 8") +
                                   find("h", "section.flat-bar.area = 12", "1, 20"));
  CHECK(results.values.number("find.b.value") == near(1.5, 1e-10));
  CHECK(results.values.number("find.h.value") == near(8, 1e-10));
}

TEST_CASE("a find that reads the torsion constant goes outside, so that the other one needs no torsion") {
  const Scratch scratch;
  // A square has j = 0.1405770 a⁴ (Timoshenko and Goodier, Theory of Elasticity, §109).
  const std::string study = bar() + find("h", "section.flat-bar.area = 100", "5, 20") +
                            find("b", "section.flat-bar.j = 1405.770 - 100*(b - 10)", "6, 16");
  int trials = 0;
  const Results results = run_study(scratch.write("s.toml", study), {}, [&](std::string_view step, double /*share*/) {
    trials += step == "finding b" ? 1 : 0;
  });
  CHECK(results.values.number("find.b.value") == near(10, 1e-4));
  CHECK(trials < 100);
}

TEST_CASE("a find tells of several solutions, and of none") {
  const Results results = run_text(bar() + find("h", "(h - 1.1)*(h - 7.3) = 0", "0.5, 10"));
  CHECK(results.values.number("find.h.value") == near(7.3));
  CHECK(results.warnings.has("several-solutions"));
  check_refused(bar() + find("h", "section.flat-bar.area = 99", "1, 10"), "closest at h = 10, with 20 cm² against 99");
  check_refused(bar() + find("h", "1/(h - pi) = 0", "1, 10"), "jump past each other at h = 3.14159");
  check_refused(bar() + find("h", "section.flat-bar.aera = 9", "0, 10"), "did you mean");
  check_refused(bar() + find("q", "b = 9", "0, 10"), "[parameters]");
}

TEST_CASE("a scan finds roots that lie between two of its steps, and takes no step for one") {
  const RootScan pair = scan_for_roots([](double x) { return Sides{(x - 0.4) * (x - 0.4), 1e-8}; }, 0, 1);
  REQUIRE(!pair.roots.empty());
  CHECK(std::abs(pair.roots.front() - 0.4) == near(1e-4, 1e-9));
  const RootScan step = scan_for_roots([](double x) { return Sides{x < 0.3 ? 1.0 : 2.0, 1.5}; }, 0, 1);
  CHECK(step.roots.empty());
  REQUIRE(step.jumps.size() == 1);
  CHECK(step.jumps.front() == near(0.3));
}

}  // namespace
}  // namespace guldin::test
