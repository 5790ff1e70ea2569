#include <fmt/core.h>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// A block of 981 N on a slope of 20°, pulled along it by T.
std::string incline(double friction, const std::string& within, double stated = 300) {
  return fmt::format(
      "[parameters]\nT = '{} N'\nmu = {}\n[points]\nO = [0, 0]\n[support.O]\ntype = 'contact'\nfriction = 'mu'\n"
      "normal = ['-sin(20 deg)', 'cos(20 deg)']\n[load]\nW = {{ at = 'O', force = [0, -981] }}\n"
      "T = {{ at = 'O', magnitude = 'T', angle = 20 }}\n[range.T]\nwithin = {}\n",
      stated, friction, within);
}

double pull(double friction) { return 981 * (std::sin(kPi / 9) + friction * std::cos(kPi / 9)); }

TEST_CASE("a range is found from inside and from outside, however narrow") {
  for (const double friction : {0.5, 0.3, 1e-5, 0.0}) {
    CAPTURE(friction);
    const Results results = run_text(incline(friction, "[-1000, '2 kN']"));
    CHECK(results.values.number("range.T.min") == near(pull(-friction), 1e-9));
    CHECK(results.values.number("range.T.max") == near(pull(friction), 1e-9));
    CHECK(results.passed == (friction > 0.1));
    if (friction > 0.1) CHECK(results.values.text("range.T.min_limit") == "slip");
  }
}

TEST_CASE("a range may end with its search, or be empty") {
  const Value open = run_text(incline(0.3, "[200, 2000]")).values;
  CHECK(open.number("range.T.min") == 200);
  CHECK(open.text("range.T.min_limit").empty());
  const Results none = run_text(incline(0.3, "[700, 2000]"));
  CHECK(std::isnan(none.values.number("range.T.max")));
  CHECK(none.warnings.has("no-range"));
  CHECK(none.passed);
}

TEST_CASE("of several ranges, the nearest is given") {
  const Results results = run_text(
      "cables = ['AB']\n[parameters]\na = '400 deg'\n[points]\nA = [0, 0]\nB = [0, 1]\n[support]\nB.type = 'pin'\n"
      "A.holds = 'x'\n[load.A]\nmagnitude = 1\nangle = '-a'\n[range.a]\nwithin = [-50, 700]");
  CHECK(results.values.number("range.a.min") == near(2 * kPi, 1e-9));
  CHECK(results.values.number("range.a.max") == near(3 * kPi, 1e-9));
  CHECK(results.values.text("range.a.max_limit") == "slack");
  CHECK(results.warnings.has("several-ranges"));
}

TEST_CASE("checks and finds read ranges, and finds pass over values without equilibrium") {
  const std::string block = incline(0.3, "[0, 2000]");
  CHECK_FALSE(run_text(block + "[check.c]\nthat = 'range.T.max > 700 N'").passed);
  const Value rough = run_text(block + "[find.mu]\nso_that = 'range.T.max = 700 N'\nwithin = [0.1, 1]").values;
  CHECK(pull(rough.number("find.mu.value")) == near(700, 1e-9));
  const Value level = run_text(block + "[find.T]\nso_that = 'support.O.fx = -200 N'\nwithin = [-3000, 3000]").values;
  CHECK(level.number("find.T.value") == near(200 / std::cos(kPi / 9), 1e-9));
}

}  // namespace
}  // namespace guldin::test
