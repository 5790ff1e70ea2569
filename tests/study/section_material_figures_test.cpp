#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

constexpr const char* kMaterials =
    "[material.hard]\ne = 200000\npoisson = 0.25\nyield = 200\ndensity = '8000 kg/m^3'\n"
    "[material.soft]\ne = 50000\npoisson = 0.25\nyield = 150\ndensity = '2000 kg/m^3'\n"
    "[material.bare]\ne = 1000\n";

Results section_of(const std::string& keys) { return run_text(kMaterials + ("[section.s]\n" + keys)); }

TEST_CASE("a section with a material has its mass, its stiffnesses and its moments") {
  const Results results = section_of("material = 'hard'\nparts = [{shape='ellipse', center=[5, 7], a=20, b=10}]\n");
  const Value& s = *results.values.find("section.s");
  CHECK(s.number("mass_per_length") == near(8e-6 * kPi * 200));
  CHECK(s.number("ea") == near(2e5 * kPi * 200));
  CHECK(s.number("ei_x") == near(2e5 * kPi * 20 * 1000 / 4));
  CHECK(s.number("ei_y") == near(2e5 * kPi * 8000 * 10 / 4));
  CHECK(s.number("gj") == near(8e4 * kPi * std::pow(200, 3) / 500, 1e-4));
  CHECK(s.number("yield_moment_x") == near(200 * kPi * 20 * 100 / 4));
  CHECK(s.number("yield_moment_y") == near(200 * kPi * 400 * 10 / 4));
  CHECK(s.number("plastic_moment_x") == near(200 * 4 * 20 * 100 / 3.0));
  CHECK(s.number("plastic_moment_y") == near(200 * 4 * 400 * 10 / 3.0));
}

TEST_CASE("a stiff core yields before the soft layers outside it") {
  const Results results = section_of(
      "parts = [{shape='rectangle', width=10, height=40, at=[0, 0], material='soft'},"
      " {shape='rectangle', width=10, height=20, at=[0, 10], material='hard'}]\n");
  const Value& s = *results.values.find("section.s");
  const double ei = 2e5 * 10 * 8000 / 12 + 5e4 * 10 * (64000 - 8000) / 12;
  CHECK(s.number("mass_per_length") == near(200 * 8e-6 + 200 * 2e-6));
  CHECK(s.number("ei_x") == near(ei));
  CHECK(s.number("yield_moment_x") == near(ei * (200 / 2e5) / 10));
  CHECK(s.number("plastic_moment_x") == near(200 * 10 * 400 / 4.0 + 150 * 10 * (1600 - 400) / 4.0));
}

TEST_CASE("what a material does not state is null, and without one there are no such results") {
  const std::string square = "parts = [{shape='rectangle', width=10, height=10}]\n";
  const Results bare = section_of("material = 'bare'\n" + square);
  CHECK(bare.values.number("section.s.ea") == near(1e5));
  for (const std::string name : {"mass_per_length", "gj", "yield_moment_x", "plastic_moment_y"})
    CHECK(is_null_at(bare, "section.s." + name));
  CHECK(section_of(square).values.find("section.s.ea") == nullptr);
}

TEST_CASE("a density that no solid has is named") {
  CHECK(run_text("[material.m]\ndensity = '7.85 kg/m^3'\n[section.s]\nmaterial = 'm'\n"
                 "parts = [{shape='rectangle', width=10, height=10}]\n")
            .warnings.has("density-implausible"));
}

}  // namespace
}  // namespace guldin::test
