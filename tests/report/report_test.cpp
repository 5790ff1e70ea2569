#include "analyses/surface/result.hpp"
#include "drivers/list.hpp"
#include "report/json.hpp"
#include "report/numbers.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

Results surface(double area, const Vec3& centroid) {
  Value value;
  value["area"] = Quantity{area, kArea};
  value["cx"] = Quantity{centroid.x, kLength};
  value["cy"] = Quantity{centroid.y, kLength};
  value["cz"] = Quantity{centroid.z, kLength};
  Results results;
  SurfaceResult surface;
  surface.moments.amount = area;
  surface.moments.centroid = centroid;
  results.add({"surface", "", "face 1"}, value, surface);
  return results;
}

TEST_CASE("JSON has the chosen units, every digit, null for the unknown, and valid text") {
  Results results = surface(200, {1.0 / 3 * 10, -0.0, kInfinity});
  results.units.length = unit_of("cm", kLength);
  constexpr static WarningKind kKind{"code", WarningEffect::none, ""};
  results.warnings.add(kKind, "\"a\\\n\xFF");
  CHECK(to_json(results) == R"({"format":1,"units":{"length":"cm","force":"N","mass":"kg"},)"
                            R"("surface":{"area":2,"cx":0.3333333333333333,"cy":0,"cz":null},)"
                            R"("warnings":[{"code":"code","message":"\"a\\\n�"}]})");
  CHECK(to_json(Refusal("c", "why", {"f", 3})) ==
        R"({"format":1,"error":{"code":"c","message":"f:3: why","file":"f","line":3,)"
        R"("table":null,"name":null,"key":null,"cause":"why"}})");
}

TEST_CASE("a table shows round-off as 0, and a far centroid as finely as a near one") {
  const Document document = to_document(presentation(), surface(400, {3e-15, 4000040.67044, 1e-4}));
  const auto& rows = std::get<Table>(document.blocks.at(1)).rows;
  CHECK(rows.at(0).path == "surface.area");
  CHECK(rows.at(0).cells.at(3).text == "4 cm²");
  CHECK(rows.at(1).cells.at(1).text == "0");
  CHECK(rows.at(2).cells.at(1).text == "4000040.6704");
  CHECK(rows.at(3).cells.at(1).text == "0.0001");
}

TEST_CASE("numbers are rounded to significant digits") {
  CHECK(rounded_text(83561091.9, 6) == "83561092");
  CHECK(rounded_text(999999.7, 6) == "1000000");
  CHECK(rounded_text(-0.012345678, 4) == "-0.01235");
  CHECK(rounded_text(1.25513724e10, 6) == "1.25514e+10");
}

TEST_CASE("text lines its columns up by characters, and leaves out empty ones") {
  const Table table{Table::Kind::listing,
                    "T",
                    {{"Part"}, {"Empty"}, {"n", true}},
                    {{{{"Türen"}, {""}, {"1"}}}, {{{"a\nb"}, {""}, {"10"}}}}};
  CHECK(to_text({{table}, {}}) == "T\n  Part    n\n  Türen   1\n  a b    10\n");
}

}  // namespace
}  // namespace guldin::test
