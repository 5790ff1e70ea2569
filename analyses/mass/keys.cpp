#include "analyses/mass/keys.hpp"

#include <utility>

#include "analyses/mass/warnings.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

KeySpec length_key(std::string key, std::string label, std::string help) {
  return quantity_key(std::move(key), std::move(label), kLength, std::move(help));
}

// A shape's own keys, and those of every part.
TableSpec part_shape(std::string name, std::string help, std::vector<KeySpec> keys) {
  keys.insert(keys.end(),
              {KeySpec("name", "Name", Kind::text, "Its name in the results.").otherwise("its shape and number"),
               quantity_key("density", "Density", kDensity, "Its own density.").otherwise("the table's"),
               KeySpec("material", "Material", Kind::material, "Its own material.").otherwise("the table's"),
               quantity_key("mass", "Mass", kMass,
                            "Its mass before any hole is cut, which fixes its density. Of a named part of the model, "
                            "that of one instance."),
               mass_tolerance_key(),
               KeySpec("hole", "Hole", Kind::truth,
                       "It is cut out of the parts before it, and has no density or mass of its own.")
                   .by_default(0)});
  return shape_table(std::move(name), std::move(help), std::move(keys));
}

KeySpec parts_key() {
  const KeySpec at("at", "At", Kind::point, "Its place, or its corner.");
  const KeySpec base("base", "Base", Kind::point, "The centre of its base.");
  const KeySpec centre("center", "Centre", Kind::point, "Its centre.");
  const KeySpec direction =
      KeySpec("direction", "Direction", Kind::direction, "The direction of its axis.").otherwise("z");
  const KeySpec size("size", "Size", Kind::vector, "Its sides along x, y and z.", kLength);
  const KeySpec radius = length_key("radius", "Radius", "Its radius.");
  const KeySpec height = length_key("height", "Height", "Its length along its axis.");
  const KeySpec area = quantity_key("area", "Area", kArea, "The area of its cross-section.");
  const KeySpec thickness = length_key("thickness", "Thickness", "Its thickness.");
  KeySpec parts("parts", "Parts", Kind::table,
                "In place of the whole model: a list of simple bodies, parts of the model and holes.");
  parts.tables = {
      part_shape("box", "From its least corner, along x, y and z.", {at, size}),
      part_shape("cylinder", "The base is the centre of one end.", {base, direction, radius, height}),
      part_shape(
          "cone", "The direction is from the base to the apex. A top radius makes it a frustum.",
          {base, direction, radius, height, length_key("top_radius", "Top radius", "Of a frustum.").by_default(0)}),
      part_shape("sphere", "A solid ball.", {centre, radius}),
      part_shape("hemisphere", "The centre is that of its flat face, and the direction is toward its pole.",
                 {centre, direction, radius}),
      part_shape("torus", "With the direction of its axis, and its two radii.",
                 {centre, direction, length_key("major", "Major radius", "From its axis to the middle of its tube."),
                  length_key("minor", "Minor radius", "The radius of its tube.")}),
      part_shape("point", "A point mass.", {at}),
      part_shape("rod", "A slender rod, with the area of its cross-section.",
                 {{"from", "From", Kind::point, "One end."}, {"to", "To", Kind::point, "The other end."}, area}),
      part_shape("ring", "A thin ring, with the direction of its axis and the area of its cross-section.",
                 {centre, direction, radius, area}),
      part_shape("disc", "A thin disc, with the direction of its axis.", {centre, direction, radius, thickness}),
      part_shape(
          "plate",
          "A thin rectangle from a corner: a size with one 0, as [200, 0, 100], or two sides at right angles, as [[30, "
          "40, 0], [0, 0, 20]].",
          {at, size, {"sides", "Sides", Kind::points, "In place of a size: two sides at right angles."}, thickness}),
      model_part_table()};
  return parts;
}

}  // namespace

const TableSpec& model_part_table() {
  static const TableSpec table =
      part_shape("part", "A part of the model by its name, or with true all of the model. It needs no 'shape'.",
                 {{"part", "Part", Kind::text,
                   "A name in the model, or true for all of it. \"liquid.NAME\" is that liquid of the study."}});
  return table;
}

const TableSpec& mass_table() {
  static const TableSpec table{
      "mass",
      "Mass",
      "The mass properties of the model, or of simple bodies.",
      {quantity_key("density", "Density", kDensity, "The density, with its unit: \"7850 kg/m^3\".")
           .option(OptionKind::text, "QUANTITY"),
       material_key("In place of a density: a material, such as one that 'guldin materials' lists."),
       materials_key("For single parts: a table with the column part, and material, density or mass.").rare(),
       part_key(),
       KeySpec("about", "About", Kind::point, "The reference point of the results named _o.")
           .otherwise("the origin")
           .option(OptionKind::point, "X,Y,Z")
           .not_in_form(),
       KeySpec("x_axis", "x axis", Kind::direction, "The direction of x for those results; also x, y or z.")
           .otherwise("the model's")
           .option(OptionKind::point, "X,Y,Z")
           .not_in_form(),
       KeySpec("y_axis", "y axis", Kind::direction,
               "The direction of y, which is made square to x; give both or neither.")
           .otherwise("the model's")
           .option(OptionKind::point, "X,Y,Z")
           .not_in_form(),
       quantity_key("angle", "Angle", kAngle, "Turn those axes counter-clockwise about their z, in degrees.")
           .by_default(0)
           .option(OptionKind::text, "ANGLE")
           .not_in_form(),
       axis_key("axis", "Axis",
                "Also give the moment about this line: x, y, z, or a point and a direction, which an option gives as "
                "X,Y,Z:DX,DY,DZ.")
           .not_in_form(),
       length_key("thickness", "Thickness", "The thickness of faces that bound no solid, half to each side.")
           .option(OptionKind::text, "LENGTH")
           .not_in_form(),
       KeySpec("mass_tolerance", "Tolerance", Kind::text,
               "By how much the mass of each part may be off, unless its row says: \"3 %\".")
           .option(OptionKind::text, "SHARE")
           .not_in_form(),
       KeySpec("outer_area", "Outer area", Kind::truth,
               "Work out the outer area of several solids or of a mesh too, which takes longer.")
           .otherwise("only that of one solid")
           .option(OptionKind::flag, "")
           .not_in_form(),
       parts_key().not_in_form()}};
  return table;
}

KeySpec of_mass_key() {
  return KeySpec("of", "Of", Kind::name, "The name of a mass of the study.").among({"mass"}).otherwise("the only one");
}

Schema mass_schema() {
  return {{mass_table()},
          CommandSpec{"mass",
                      "Mass properties of a part or an assembly, in total and part by part",
                      mass_table().options(),
                      {"bracket.step --material steel", "gearbox.step --materials parts.csv --about 0,0,120",
                       "cover.igs --thickness \"1.5 mm\" --density \"2.7 g/cm^3\""}},
          {kMassWarnings.begin(), kMassWarnings.end()}};
}

}  // namespace guldin
