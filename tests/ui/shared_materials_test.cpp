#include "ui/panels/workspace/shared_materials.hpp"

#include <doctest/doctest.h>

namespace guldin {
namespace {

const PartTree kTree{{"Clamp", "Clamp"}, {"Jaw1", "Jaw", 0}, {"Jaw2", "Jaw", 0}, {"Tube1", "Tube", 0}};

StudyText edited(const std::string& text, const KeyPath& path, const std::string& value) {
  const StudyText before(text);
  StudyText study = before;
  study.set(path, value);
  share_materials(before, study, kTree);
  return study;
}

void check_table(const StudyText& study, const KeyPath& path, const std::string& expected) {
  REQUIRE(study.find(path) != nullptr);
  CHECK_MESSAGE(same_value(*study.find(path), parse_toml_value(expected)), study.text());
}

TEST_SUITE_BEGIN("materials");

TEST_CASE("a study without a table of mass is weighed with the materials of its bodies") {
  const StudyText study(
      "body.a = { part = 'Jaw1', material = 'brass' }\nbody.b = { part = 'Tube', density = '2 g/cm^3' }");
  check_table(with_mass_settings(study, kTree), {"mass", "model"},
              "{ materials = { Jaw1 = 'brass', Tube = { density = '2 g/cm^3' } } }");
  CHECK(with_mass_settings(StudyText("body.a.part = true"), kTree).find({"mass"}) == nullptr);
}

TEST_CASE("a changed material reaches the other table, and only for its parts") {
  const std::string text =
      "[body.jaws]\npart = 'Jaw'\nmaterial = 'S355'\n[body.tube]\npart = 'Tube'\nmaterial = 'steel'\n"
      "[mass.model]\nmaterial = 'steel'\n";
  check_table(edited(text, {"body", "tube", "material"}, "'brass'"), {"mass", "model"},
              "{ material = 'steel', materials = { Tube = 'brass' } }");
  const StudyText weighed = edited(text, {"mass", "model", "materials"}, "{ Tube = 'brass' }");
  check_table(weighed, {"body", "tube"}, "{ part = 'Tube', material = 'brass' }");
  check_table(weighed, {"body", "jaws"}, "{ part = 'Jaw', material = 'S355' }");
  check_table(edited(text, {"mass", "model", "materials"}, "{ Jaw2 = { mass = 2 } }"), {"body", "jaws"},
              "{ part = 'Jaw', material = 'S355', materials = { Jaw2 = { mass = 2 } } }");
}

TEST_CASE("a new body takes the materials of the mass table, unless those are in a file") {
  check_table(edited("[mass.m]\nmaterial = 'steel'\nmaterials = { Tube = 'brass' }", {"body", "all", "part"}, "true"),
              {"body", "all"}, "{ part = true, material = 'steel', materials = { Tube = 'brass' } }");
  check_table(edited("[mass.m]\nmaterial = 'steel'\nmaterials = 'parts.csv'", {"body", "all", "part"}, "true"),
              {"body", "all"}, "{ part = true }");
}

TEST_CASE("tolerances stay in their table, and items that are not drawn reach the bodies") {
  const std::string rows = "Tube = { tolerance = '1 g' }, Oil = { drawn = false, mass = 1, center = [0, 0, 0] }";
  const std::string text =
      "[body.tube]\npart = 'Tube'\nmaterial = 'steel'\n[mass.m]\nmaterial = 'steel'\nmaterials = { " + rows + " }\n";
  check_table(edited(text, {"mass", "m", "material"}, "'brass'"), {"body", "tube"},
              "{ part = 'Tube', material = 'brass', materials.Oil = { drawn = false, mass = 1, center = [0, 0, 0] } }");
  const std::string shared = edited(text, {"mass", "m", "material"}, "'brass'").text();
  check_table(edited(shared, {"mass", "m", "materials"}, "{}"), {"body", "tube"},
              "{ part = 'Tube', material = 'brass' }");
  check_table(edited(text, {"body", "tube", "material"}, "'brass'"), {"mass", "m", "materials"},
              "{ Tube = { material = 'brass', tolerance = '1 g' }, "
              "Oil = { drawn = false, mass = 1, center = [0, 0, 0] } }");
}

TEST_CASE("the known mass of an assembly does not become that of each of its parts") {
  check_table(edited("body.all.part = true\n[mass.m]", {"mass", "m", "materials"}, "{ Clamp = { mass = 2 } }"),
              {"body", "all"}, "{ part = true, materials = { Clamp = { mass = 2 } } }");
  check_table(
      edited("body.all.part = true\n[mass.m]", {"mass", "m", "materials"}, "{ Clamp.mass = 2, Tube = 'brass' }"),
      {"body", "all"}, "{ part = true, materials = { Clamp = { mass = 2 }, Tube = 'brass' } }");
}

TEST_SUITE_END();

}  // namespace
}  // namespace guldin
