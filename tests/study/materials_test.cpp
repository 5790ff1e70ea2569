#include "study/parts/assignment.hpp"
#include "study/parts/yield.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

Results pulled(const std::string& parts, const std::string& material, const std::string& more = "") {
  return run_text(more + "\n[section.s]\ntorsion = false\nmaterial = '" + material + "'\nparts = [" + parts +
                  "]\n[stress.a]\naxial = 1e5\n");
}

double yield_in(const Results& results) {
  return results.values.number("stress.a.safety_factor") * results.values.number("stress.a.normal_stress_max");
}

std::vector<Assignment> table(const std::string& text) {
  const Scratch scratch;
  return read_assignments(scratch.write("t.csv", text), {});
}

// The strengths are those of EN 10025-2, Table 7.
TEST_CASE("a grade's yield stress is that of the section's thickness") {
  CHECK(yield_in(pulled("{shape='rectangle', width=300, height=16, rotate=20}", "S355")) == near(355));
  CHECK(yield_in(pulled("{shape='rectangle', width=300, height=16.1}", "S355")) == near(345));
  CHECK(yield_in(pulled("{shape='circle', radius=20}", "S355")) == near(345));
  CHECK(yield_in(pulled("{shape='circle', radius=50}, {shape='circle', radius=40, hole=true}", "S235")) == near(235));
  // The flanges are 16 mm, though a wider circle fits where they meet the web.
  CHECK(yield_in(pulled("{profile='IPE500'}", "S355")) == near(355));
  CHECK(yield_in(pulled("{shape='tee', height=200, width=200, web=16, flange=16}", "S355")) == near(355));
  CHECK(yield_in(pulled("{profile='HEB300'}", "S275")) == near(265));

  const Results bar = pulled("{shape='rectangle', width=120, height=120}", "S355");
  CHECK(yield_in(bar) == near(295));
  CHECK(bar.values.number("stress.a.yield") == 295);
  CHECK(bar.values.number("stress.a.yield_step.thickness") == near(120, 1e-6));
  CHECK(bar.values.number("stress.a.yield_step.over") == 100);
  CHECK(bar.values.number("stress.a.yield_step.up_to") == 150);
}

TEST_CASE("past a grade's last step there is no yield stress, unless one is stated") {
  const std::string block = "{shape='rectangle', width=200, height=160}";
  const Results thick = pulled(block, "own", "[material.own]\nbased_on = 'S355'");
  CHECK(is_null_at(thick, "stress.a.safety_factor"));
  REQUIRE(thick.warnings.has("no-yield"));
  CHECK(contains(thick.warnings.list().front().message, "over 150 mm, and the thickness is 160 mm"));
  CHECK(yield_in(pulled(block, "own", "[material.own]\nbased_on = 'S355'\nyield = 285")) == near(285));
}

TEST_CASE("each material of a section yields by its own thickness, also in the plastic moduli") {
  // The neutral axis halves the force at which all yields: 20 mm at 345 MPa, and 120 mm at 195 MPa.
  const Results results = pulled(
      "{shape='rectangle', at=[0, -20], width=400, height=20},"
      "{shape='rectangle', at=[0, 0], width=400, height=120, material='S235'}",
      "S355");
  CHECK(results.values.number("section.s.pna_y") == near((120 * 195.0 - 20 * 345) / (2 * 195), 1e-9));
  CHECK(results.values.number("stress.a.materials.0.yield") == 345);
  CHECK(results.values.number("stress.a.materials.1.yield") == 195);
}

TEST_CASE("where only the area is known, the yield stress is the least that it can be") {
  CHECK(yield_by_area(material_named("S355"), 200).stress == 355);
  CHECK(yield_by_area(material_named("S355"), 2000).stress == 335);
  CHECK(yield_by_area(material_named("6082-T6"), 300).stress == 250);  // thin walls of it are the weaker
}

TEST_CASE("a bill of materials is read under the titles that CAD programs give it") {
  for (const char* text : {"\"Part name\",\"Quantity\",\"Length mm\",\"Mass kg\",\nA,4,20,1.5,",
                           "ITEM NO.,PART NUMBER,SW-Mass (g),QTY.\n1,A,1500,4",
                           "Item,Part number,Name,Material,Mass\n1,P-17,A,Steel 1020,1.5 kg", "part,mass_g\nA,1500",
                           "Component;Weight in kg\nA;1,5",
                           "Name:,Gearbox\n\nName,Unit mass [kg],Total mass [kg],Centre of mass X\nA,1.5,6,12",
                           "Benennung\tMasse / g\nA\t1500", "Part,Weight,Material\nA,1500 g,Material <not specified>",
                           "part,mass,weight\nA,1.5,14.7"}) {
    CAPTURE(text);
    const std::vector<Assignment> rows = table(text);
    REQUIRE(rows.size() == 1);
    CHECK(rows.front().part == "A");
    CHECK(rows.front().mass.value_or(0) == near(1.5));
  }
  for (const char* text : {"Part,Material,Mass Density (kg/m3)\nA,Aluminium,7850", "part,density_kg_m3\nA,7850",
                           "Part Name,Density g/cm³\nA,7.85"}) {
    CAPTURE(text);
    CHECK(table(text).at(0).material.value_or(Material{}).density.value_or(0) == near(7.85e-6));
  }
  const Material stated = table("Part,Material,Young's modulus (GPa),Yield strength MPa\nA,S355,200,300")
                              .at(0)
                              .material.value_or(Material{});
  CHECK(stated.e == 200e3);
  CHECK(stated.poisson == 0.3);
  CHECK(yield_of(stated, 120).stress == 300);
}

TEST_CASE("a column that was surely meant to count is not ignored") {
  const auto complaint = [](const std::string& text) { return refusal([&] { table(text); }); };
  for (const std::string title :
       {"Total mass (kg)", "Densty (kg/m3)", "Dens.", "Bulk density", "Mass per metre", "Net wt"}) {
    CHECK(contains(complaint("part,material," + title + "\nA,steel,2"),
                   "t.csv:1: the column '" + title + "' is unknown"));
  }
  CHECK(contains(complaint("part,weight\nA,2"), "has no unit"));
  CHECK(contains(complaint("part,Weight (N)\nA,2"), "is a force, not a mass"));
  CHECK(contains(complaint("part,Mass kg,Mass lb\nA,2,4.4"), "two columns"));
  CHECK(contains(complaint("Part name Mass Quantity\nA 2 5"), "spaces do not show which is missing"));
  CHECK(contains(complaint("part,material\nA,S235\nA,S355"), "t.csv:3: 'A' has another value on line 2"));
}

}  // namespace
}  // namespace guldin::test
