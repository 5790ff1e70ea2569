// The built-in materials, as data.
#include <utility>

#include "catalogue/materials.hpp"

namespace guldin {
namespace {

// In the units of handbooks: kg/m³, GPa and 1e-6/K.
Material typical(std::string name, double density, std::optional<double> e, std::optional<double> poisson,
                 std::optional<double> expansion, std::string description, std::vector<std::string> aliases = {}) {
  if (e) *e *= 1e3;
  if (expansion) *expansion /= 1e6;
  return {std::move(name),        density / 1e9,      e,  poisson,  std::nullopt,
          std::move(description), std::move(aliases), {}, expansion};
}

Material along_grain(Material material) {
  material.isotropic = false;
  return material;
}

// With a least yield stress, in MPa, that holds for any thickness.
Material grade(Material material, double yield) {
  material.yield = yield;
  return material;
}

// Each step is the greatest thickness in mm, and the least yield stress in MPa.
Material stepped(Material material, std::initializer_list<std::pair<double, double>> steps) {
  double over = 0;
  for (const auto& [up_to, yield] : steps) material.yield_steps.push_back({std::exchange(over, up_to), up_to, yield});
  material.yield = material.yield_steps.front().yield;
  return material;
}

}  // namespace

std::span<const Material> built_in_materials() {
  constexpr auto kNone = std::nullopt;
  static const std::vector<Material> materials{
      // Kinds of material, which have no yield stress.
      typical("steel", 7850, 210, 0.3, 12, "carbon steel", {"carbon steel", "mild steel"}),
      typical("stainless", 7900, 200, 0.3, 16, "austenitic stainless steel", {"stainless steel"}),
      typical("cast-iron", 7200, 110, 0.26, 10.8, "grey cast iron", {"grey iron", "gray iron"}),
      typical("ductile-iron", 7100, 169, 0.275, 12.5, "spheroidal cast iron"),
      typical("aluminium", 2700, 70, 0.33, 23, "wrought aluminium", {"aluminum", "alu", "al"}),
      typical("titanium", 4510, 105, 0.34, 8.6, "pure titanium"),
      typical("magnesium", 1770, 45, 0.35, 26, "wrought magnesium alloy"),
      typical("copper", 8940, 117, 0.34, 17, "pure copper"),
      typical("brass", 8500, 100, 0.34, 20, "machining brass"),
      typical("bronze", 8800, 110, 0.34, 18, "tin bronze"),
      typical("zinc", 7140, 108, 0.25, 30, "pure zinc"),
      typical("lead", 11340, 16, 0.44, 29, "pure lead"),
      typical("pla", 1240, 3.5, 0.36, 68, "polylactide, solid"),
      typical("abs", 1050, 2.3, 0.35, 90, "ABS, solid"),
      typical("petg", 1270, 2.1, 0.38, 68, "PETG, solid"),
      typical("nylon", 1140, 2.9, 0.39, 80, "polyamide 6 or 66, dry", {"pa6", "pa66", "polyamide"}),
      typical("pom", 1410, 2.9, 0.35, 110, "acetal", {"acetal"}),
      typical("polycarbonate", 1200, 2.4, 0.37, 65, "polycarbonate", {"pc"}),
      typical("acrylic", 1190, 3.2, 0.37, 70, "PMMA", {"pmma"}),
      typical("hdpe", 950, 1.0, 0.42, 150, "high-density polyethylene"),
      typical("polypropylene", 905, 1.5, 0.42, 150, "polypropylene", {"pp"}),
      typical("pvc", 1400, 3.0, 0.38, 70, "rigid PVC"),
      typical("glass", 2500, 70, 0.22, 9, "soda-lime glass"),
      typical("concrete", 2400, 30, 0.2, 10, "plain concrete, uncracked"),
      along_grain(typical("softwood", 420, 11, kNone, 5, "timber of class C24, along the grain", {"timber"})),
      typical("water", 1000, kNone, kNone, kNone, "fresh water"),
      // Grades, with the strengths that their standards specify.
      stepped(typical("s235", 7850, 210, 0.3, 12, "structural steel, EN 10025-2", {"s235jr", "s235j0", "s235j2"}),
              {{16, 235}, {40, 225}, {63, 215}, {80, 215}, {100, 215}, {150, 195}}),
      stepped(typical("s275", 7850, 210, 0.3, 12, "structural steel, EN 10025-2", {"s275jr", "s275j0", "s275j2"}),
              {{16, 275}, {40, 265}, {63, 255}, {80, 245}, {100, 235}, {150, 225}}),
      stepped(
          typical("s355", 7850, 210, 0.3, 12, "structural steel, EN 10025-2", {"s355jr", "s355j0", "s355j2", "s355k2"}),
          {{16, 355}, {40, 345}, {63, 335}, {80, 325}, {100, 315}, {150, 295}}),
      stepped(typical("s450", 7850, 210, 0.3, 12, "structural steel, EN 10025-2", {"s450j0"}),
              {{16, 450}, {40, 430}, {63, 410}, {80, 390}, {100, 380}, {150, 380}}),
      stepped(typical("s420n", 7850, 210, 0.3, 12, "normalised steel, EN 1993-1-1"), {{40, 420}, {80, 390}}),
      stepped(typical("s460n", 7850, 210, 0.3, 12, "normalised steel, EN 1993-1-1"), {{40, 460}, {80, 430}}),
      stepped(typical("s420m", 7850, 210, 0.3, 12, "thermomechanically rolled steel, EN 1993-1-1"),
              {{40, 420}, {80, 390}}),
      stepped(typical("s460m", 7850, 210, 0.3, 12, "thermomechanically rolled steel, EN 1993-1-1"),
              {{40, 460}, {80, 430}}),
      stepped(typical("s460q", 7850, 210, 0.3, 12, "quenched and tempered steel, EN 1993-1-1"), {{40, 460}, {80, 440}}),
      grade(typical("a36", 7850, 200, 0.3, 12, "structural steel, ASTM A36", {"astm a36"}), 250),
      grade(typical("a572-50", 7850, 200, 0.3, 12, "structural steel, ASTM A572", {"a572 gr 50", "a572 grade 50"}),
            345),
      grade(typical("a992", 7850, 200, 0.3, 12, "steel for W shapes, ASTM A992", {"astm a992"}), 345),
      grade(typical("a500-b-round", 7850, 200, 0.3, 12, "cold-formed tube, ASTM A500"), 290),
      grade(typical("a500-b-shaped", 7850, 200, 0.3, 12, "cold-formed tube, ASTM A500"), 315),
      grade(typical("a500-c-round", 7850, 200, 0.3, 12, "cold-formed tube, ASTM A500"), 315),
      grade(typical("a500-c-shaped", 7850, 200, 0.3, 12, "cold-formed tube, ASTM A500"), 345),
      grade(
          typical("304", 8000, 193, 0.29, 17.2, "annealed stainless steel, ASTM A213", {"aisi 304", "ss304", "1.4301"}),
          205),
      grade(typical("304l", 8000, 193, 0.29, 17.2, "annealed stainless steel, ASTM A213", {"aisi 304l", "ss304l"}),
            170),
      grade(typical("316", 8000, 193, 0.29, 16, "annealed stainless steel, ASTM A213", {"aisi 316", "ss316", "1.4401"}),
            205),
      grade(typical("316l", 8000, 193, 0.29, 16, "annealed stainless steel, ASTM A213", {"aisi 316l", "ss316l"}), 170),
      stepped(typical("c45+n", 7850, 210, 0.3, 12, "normalised carbon steel, EN 10083-2"),
              {{16, 340}, {100, 305}, {250, 275}}),
      stepped(typical("c45+qt", 7850, 210, 0.3, 12, "quenched and tempered bar, EN 10083-2"),
              {{16, 490}, {40, 430}, {100, 370}}),
      stepped(typical("42crmo4+qt", 7850, 210, 0.3, 12, "quenched and tempered bar, EN 10083-3"),
              {{16, 900}, {40, 750}, {100, 650}, {160, 550}, {250, 500}}),
      stepped(typical("6060-t6", 2700, 70, 0.3, 23, "extruded aluminium, EN 1999-1-1", {"al 6060-t6"}), {{15, 140}}),
      stepped(typical("6061-t6", 2700, 70, 0.3, 23, "extruded aluminium, EN 1999-1-1", {"al 6061-t6"}), {{20, 240}}),
      stepped(typical("6063-t5", 2700, 70, 0.3, 23, "extruded aluminium, EN 1999-1-1", {"al 6063-t5"}),
              {{3, 130}, {25, 110}}),
      stepped(typical("6063-t6", 2700, 70, 0.3, 23, "extruded aluminium, EN 1999-1-1", {"al 6063-t6"}), {{25, 160}}),
      stepped(typical("5083-o/h111", 2700, 70, 0.3, 23, "extruded aluminium, EN 1999-1-1", {"5083-o", "5083-h111"}),
              {{200, 110}}),
      stepped(typical("6082-t6", 2700, 70, 0.3, 23, "extruded aluminium profile, EN 755-2", {"al 6082-t6"}),
              {{5, 250}, {25, 260}}),
      stepped(typical("6082-t6-bar", 2700, 70, 0.3, 23, "extruded aluminium bar, EN 755-2"), {{20, 250}, {150, 260}}),
      stepped(typical("7075-t6", 2810, 71.7, 0.33, 23.4, "extruded aluminium bar, EN 755-2", {"al 7075-t6"}),
              {{25, 480}, {100, 500}, {150, 470}, {200, 400}}),
      grade(typical("ti-6al-4v", 4430, 114, 0.33, 8.6, "annealed titanium bar, ASTM B348 grade 5", {"ti64"}), 827),
  };
  return materials;
}

}  // namespace guldin
