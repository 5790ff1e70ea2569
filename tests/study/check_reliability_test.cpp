#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// A simple beam of 4 m. Each case is a force at mid-span, whose moment is P·L/4.
std::string beam(const std::string& that) {
  return "units = {length='m', force='kN'}\n[points]\nA = [0, 0]\nB = [4, 0]\n"
         "[member.main-beam]\ntype = 'beam'\nends = ['A', 'B']\n"
         "[support.A]\nat = 'A'\ntype = 'pin'\n[support.B]\nat = 'B'\ntype = 'roller'\n"
         "[load.dead]\nat = [2, 0]\nforce = [0, -10]\n[load.wind]\nat = [2, 0]\nforce = [0, 4]\n"
         "[combination.still-air]\nfactors = {dead = 1.35, wind = 0}\n"
         "[combination.storm]\nfactors = {dead = 0.2, wind = 1.5}\n"
         "[check.c]\nthat = '" +
         that + "'\n";
}

bool has_passed(const Results& results, const std::string& check) {
  return *results.values.find("check." + check + ".passed")->as<bool>();
}

TEST_CASE("a check must hold in each combination, and shows the worst") {
  const Results sagging = run_text(beam("member.main-beam.moment_max <= 10"));
  CHECK(!sagging.passed);
  CHECK(sagging.values.text("check.c.governing") == "still-air");
  CHECK(sagging.values.number("check.c.value") == near(13.5e6));
  const Results uplift = run_text(beam("support.A.fy >= 0"));
  CHECK(!uplift.passed);
  CHECK(uplift.values.text("check.c.governing") == "storm");
  CHECK(uplift.values.number("check.c.value") == near(-2000));
  const Results holding = run_text(beam("abs(support.A.fy) <= 7"));
  CHECK(holding.passed);
  CHECK(holding.values.number("check.c.value") == near(6750));
}

TEST_CASE("a check whose path names a combination reads that one") {
  const Results named = run_text(beam("combination.still-air.support.A.fy >= 0"));
  CHECK(named.passed);
  CHECK(named.values.find("check.c.governing") == nullptr);
  const Results mixed = run_text(beam("support.A.fy - combination.still-air.support.A.fy >= -1"));
  CHECK(mixed.values.number("check.c.value") == near(-8750));
}

TEST_CASE("no check passes on a guessed unit, nor on what was computed from it") {
  const Scratch scratch;
  std::ignore = scratch.write("bar.csv", "x,y\n0,0\n10,0\n10,20\n0,20\n");
  const auto run = [&](const std::string& unit) {
    return run_study(
        scratch.write("s.toml", "[parameters]\nb = 5\n[section.drawn]\nfile = 'bar.csv'\n" + unit +
                                    "[section.typed]\nparts = [{shape='rectangle', width='b', height=20}]\n"
                                    "[stress.pull]\nsection = 'drawn'\naxial = 2000\n"
                                    "[check.area]\nthat = 'section.drawn.area >= 100'\n"
                                    "[check.stress]\nthat = 'stress.pull.von_mises_max <= 11'\n"
                                    "[check.second_hand]\nthat = 'check.area.margin >= 0.5'\n"
                                    "[check.typed]\nthat = 'section.typed.area >= 100'\n"));
  };
  const Results guessed = run("");
  CHECK(guessed.values.number("check.area.value") == near(200));
  for (const std::string check : {"area", "stress", "second_hand"}) {
    CHECK(!has_passed(guessed, check));
    CHECK(contains(guessed.values.text("check." + check + ".reason"), "mm is assumed"));
  }
  CHECK(has_passed(guessed, "typed"));
  CHECK(run("input_units = 'mm'\n").passed);
}

TEST_CASE("no check passes at a value that was found from a guess") {
  const Scratch scratch;
  std::ignore = scratch.write("bar.csv", "x,y\n0,0\n10,0\n10,20\n0,20\n");
  const Results results =
      run_study(scratch.write("s.toml",
                              "[parameters]\nb = 5\n[section.drawn]\nfile = 'bar.csv'\n"
                              "[section.typed]\nparts = [{shape='rectangle', width='b', height=20}]\n"
                              "[find.b]\nso_that = 'section.typed.area = section.drawn.area'\nwithin = [1, 30]\n"
                              "[check.narrow]\nthat = 'b <= 12'\n"));
  CHECK(results.values.number("find.b.value") == near(10));
  CHECK(!results.passed);
  CHECK(contains(results.values.text("check.narrow.reason"), "mm is assumed"));
}

}  // namespace
}  // namespace guldin::test
