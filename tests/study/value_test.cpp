#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

const std::string kBar = R"(
[parameters]
b = 10
[section.bar]
parts = [{ shape = "rectangle", width = "b", height = 20 }]
)";

const std::string kCantilever = R"(
beams = ["AB"]
points = { A = [0, 0], B = [1000, 0] }
support.A.type = "fixed"
load.B.force = [0, -100]
combination = { calm.factors = { B = 1 }, storm.factors = { B = 3 } }
[value.bolt]
is = "support.A.mz / 50 mm"
)";

}  // namespace

TEST_CASE("a value has the dimension of its expression, and may read a later one") {
  const Results results = run_text(kBar + R"(
[value.stress]
is = "value.moment.value / section.bar.wel_x_top"
[value.moment]
is = "2 kN * 0.1 m"
[check.strong]
that = "value.stress.value <= 400 MPa"
)");
  CHECK(results.values.number("value.stress.value") == near(6 * 2e5 / (10 * 400)));
  CHECK(results.values.number("check.strong.margin") == near(0.25));
  check_refused(kBar + "[value.v]\nis = 'section.bar.area + 1 N'", "value.v: ");
}

TEST_CASE("other tables and searches read a value") {
  const Results results = run_text(kBar + R"(
[value.side]
is = 'sqrt(section.bar.area)'
[section.square]
parts = [{ shape = "rectangle", width = "value.side.value", height = "value.side.value" }]
[find.b]
so_that = "section.square.perimeter = 120"
within = [1, 100]
)");
  CHECK(results.values.number("find.b.value") == near(45));
}

TEST_CASE("a check on a value holds in every combination") {
  const Results results = run_text(kCantilever + "[check.c]\nthat = 'value.bolt.value <= 4 kN'");
  CHECK(results.values.number("value.bolt.value") == near(2000));
  CHECK(results.values.number("combination.storm.value.bolt.value") == near(6000));
  CHECK(results.values.text("check.c.governing") == "storm");
  CHECK(!results.passed);
}

TEST_CASE("a value passes no check that its results would fail") {
  const std::string check = "\n[check.c]\nthat = 'value.v.value >= 0'";
  const Results rough = run_text("tolerance = 1e-13" + kBar + "[value.v]\nis = '2 * section.bar.j'" + check);
  CHECK(contains(rough.values.text("check.c.reason"), "did not reach the tolerance"));
  const Results unknown = run_text(kCantilever + "[value.v]\nis = 'member.AB.safety_factor'" + check);
  CHECK(is_null_at(unknown, "value.v.value"));
  CHECK(!unknown.passed);
}

TEST_CASE("a value keeps the doubt of a result, however that is named") {
  // The arm has no stiffness, so the post may buckle with it sooner than by itself.
  const std::string frame = R"(
gravity = false
points = { A = [0, 0], B = [0, 3000], C = [3000, 3000] }
beams = ["A-B"]
every.beam = { section = "IPE200", material = "S235" }
member.BC = { type = "beam", area = 100 }
support = { A.type = "pin", C.type = "roller" }
load.B.force = [0, -1000]
check.c.that = "value.v.value >= 2"
)";
  for (const std::string name : {"A-B", "\"A-B\""}) {
    const Results results = run_text(frame + "value.v.is = 'member." + name + ".safety_factor'");
    CHECK(contains(results.values.text("check.c.reason"), "may buckle sooner"));
  }
}

TEST_CASE("values that need each other are refused") {
  check_refused("[value.a]\nis = 'value.b.value'\n[value.b]\nis = 'value.a.value'", "value.a → value.b → value.a");
}

}  // namespace guldin::test
