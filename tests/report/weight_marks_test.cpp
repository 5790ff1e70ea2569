// The marks and verdicts of what follows from a mass. docs/reference works each example by hand.
#include <algorithm>
#include <cmath>

#include "analyses/check/report/verdict.hpp"
#include "drivers/list.hpp"
#include "report/presenter.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

Results example(const std::string& name) { return run_study("examples/" + name + ".toml", {}); }

std::vector<Mark> marks_in(const Results& results, const std::string& role) {
  std::vector<Mark> marks = to_marks(presentation(), results);
  std::erase_if(marks, [&](const Mark& mark) { return mark.role != role; });
  return marks;
}

Box3 box_of(const Mark& mark) {
  Box3 box;
  for (const Mark::Polyline& line : mark.lines) {
    for (const Vec3& point : line) box.add(point);
  }
  return box;
}

bool is_at(const Vec3& found, const Vec3& expected, double within = 1e-6) { return norm(found - expected) < within; }

const std::string kPost = "mass.m.parts = [{ shape = 'box', at = [0, 0, 0], size = [100, 100, 1000], mass = 5 }]\n";

TEST_CASE("a rotor's corrections are marked on their circles, opposite their share of the heavy spots") {
  const Results results = example("rotor");
  const std::vector<Mark> marks = marks_in(results, "correction");
  REQUIRE(marks.size() == 4);
  CHECK(is_at(box_of(marks[0]).low, {-50, -50, 0}));
  CHECK(is_at(marks[1].at, {-40, -30, 0}));
  CHECK(marks[1].label == "+0.01667 kg");
  CHECK(is_at(box_of(marks[2]).high, {50, 50, 300}));
  CHECK(is_at(marks[3].at, Vec3{0, 0, 300} - 50 * unit(Vec3{1, 3, 0})));
  CHECK(marks[3].path == "balance.drum");
  CHECK(verdict_of(results).text.starts_with("Solved: the static unbalance is 1.803 kg·mm"));
}

TEST_CASE("a standing body has its footprint marked, and its plumb line as it stands and as it tips") {
  const Results results = example("cabinet");
  const Mark footprint = marks_in(results, "footprint").at(0);
  CHECK(footprint.lines.at(0).size() == 5);
  CHECK(is_at(box_of(footprint).size(), {600, 400, 0}));
  const Mark tilt = marks_in(results, "tipping").at(0);
  CHECK(is_at(tilt.lines.at(0).at(0), {300, 175, 0}));
  CHECK(is_at(tilt.lines[0].at(1), {300, 175, 1025}));
  CHECK(is_at(tilt.lines[0].at(2), {300, 0, 0}));
  CHECK(tilt.label == "tips at 9.689°");
  CHECK(verdict_of(results).text == "✓ The check passed: it tips at 9.689°");
}

TEST_CASE("a sling has its hook and its legs marked") {
  const Results results = example("skid");
  const std::vector<Mark> marks = marks_in(results, "sling");
  REQUIRE(marks.size() == 5);
  CHECK(is_at(marks[0].at, {1200, 900, 2000}));
  CHECK(is_at(marks[3].lines.at(0).front(), {2400, 1800, 0}));
  CHECK(is_at(marks[3].lines[0].back(), marks[0].at));
  CHECK(marks[3].label == "7355 N");
  CHECK(verdict_of(results).text == "✓ The check passed: it hangs with up to 7355 N in a leg");
}

TEST_CASE("a floating body has its waterline and its centre of buoyancy marked") {
  const Results results = example("pontoon");
  const Box3 waterline = box_of(marks_in(results, "waterline").at(0));
  // It is drawn a hair below the surface.
  CHECK(is_at(waterline.low, {0, 0, 150}, 1e-3));
  CHECK(is_at(waterline.high, {2000, 1000, 150}, 1e-3));
  CHECK(is_at(marks_in(results, "buoyancy").at(0).at, {1000, 500, 75}));
  CHECK(verdict_of(results).text == "✓ The check passed: it floats at a draught of 150 mm");
}

TEST_CASE("a liquid has its surface and its centre marked") {
  const Results results = example("oil-tank");
  // The line follows the triangles, whose chords lie within the wall's circle.
  CHECK(is_at(box_of(marks_in(results, "waterline").at(0)).size(), {250 * std::sqrt(3), 800, 0}, 2));
  const Mark centre = marks_in(results, "liquid").at(0);
  CHECK(is_at(centre.at, {0, 400, -176.25}, 0.01));
  CHECK(centre.label == "26.72 kg");
  CHECK(verdict_of(results).text == "✓ The check passed: the liquid weighs 26.72 kg");
}

TEST_CASE("a body that does not stay upright is never just solved") {
  const Results tipped = run_text(kPost + "tipping.t.footprint = [[60, 0, 0], [100, 0, 0], [100, 100, 0]]");
  CHECK(marks_in(tipped, "tipping").at(0).label == "tips over");
  CHECK(verdict_of(tipped).text == "✗ It tips over as it stands");
  CHECK(verdict_of(tipped).tone == "bad");
  const Results rolled = run_text(kPost + "[lift.l]\nlugs = [[0, 50, 0], [100, 50, 0]]\nheight = 2000");
  CHECK(marks_in(rolled, "sling").at(0).label == "hook: rolls over");
  CHECK(verdict_of(rolled).text == "✗ It rolls over in its sling");
  const Verdict capsized = verdict_of(run_text(kPost + "float.f.density = '1000 kg/m^3'"));
  CHECK(capsized.text.starts_with("! It is not stable as it is drawn: it floats"));
  CHECK(capsized.tone == "caution");
}

}  // namespace
}  // namespace guldin::test
