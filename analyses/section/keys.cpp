#include "analyses/section/keys.hpp"

#include "analyses/section/parts/keys.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

std::vector<KeySpec> choice_keys() {
  return {face_key(),
          near_key(),
          plane_key(),
          quantity_key("offset", "Offset", kLength, "Move that plane along its normal.")
              .option(OptionKind::text, "LENGTH")
              .not_in_file(),
          part_key(),
          layer_key(),
          KeySpec("x_axis", "x axis", Kind::direction,
                  "The direction of the section's x axis in the model; also x, y or z.")
              .option(OptionKind::point, "X,Y,Z"),
          KeySpec("y_axis", "y axis", Kind::direction, "To which side of that x axis the section's y points.")
              .option(OptionKind::point, "X,Y,Z")};
}

TableSpec axes_table() {
  return inline_table(
      {KeySpec("origin", "Origin", Kind::point, "The origin of the reference axes, in the section's plane.")
           .option(OptionKind::point, "X,Y", "axes-origin"),
       quantity_key("angle", "Angle", kAngle, "Turn the reference axes counter-clockwise, in degrees.")
           .by_default(0)
           .option(OptionKind::text, "ANGLE", "axes-angle")});
}

TableSpec declare_section() {
  KeySpec parts("parts", "Parts", Kind::table, "A list of parts and holes, which are laid down in order.");
  parts.tables = section_part_tables();
  std::vector<KeySpec> keys = choice_keys();
  keys.insert(keys.begin(), {parts, profile_key(), file_key().otherwise("the study's model"), input_units_key()});
  keys.insert(keys.end(),
              {material_key("The material of all parts that are given none of their own."),
               materials_key("The materials of single parts of the model: a table with the column part, and material "
                             "or e."),
               KeySpec("about", "About", Kind::point,
                       "A point of the model, whose foot in the plane is the origin. With both x_axis and y_axis it "
                       "is a coordinate system, of whose three axes the two nearest the plane are taken.",
                       kLength)
                   .option(OptionKind::point, "X,Y,Z"),
               KeySpec("axes", "Axes", Kind::table, "The reference axes, in which all results are given.")
                   .or_table(axes_table()),
               quantity_key("poisson", "Poisson's ratio", kNumber, "Poisson's ratio, for the shear areas.")
                   .otherwise("the material's, or 0")
                   .option(OptionKind::text, "NUMBER")
                   .not_in_file(),
               KeySpec("torsion", "Torsion", Kind::truth, "Whether to give the torsion properties.").by_default(1)});
  return {"section", "Section", "The properties of a plane section.", keys, TableSpec::Shape::named, false};
}

}  // namespace

const TableSpec& section_table() {
  static const TableSpec table = declare_section();
  return table;
}

std::vector<OptionSpec> section_choice_options() { return inline_table(choice_keys()).options(); }

Schema section_schema() {
  std::vector<OptionSpec> options = section_table().options();
  for (const OptionSpec& option : axes_table().options()) options.push_back(option);
  options.push_back({"no-torsion", OptionKind::flag, "", "Leave out the torsion properties"});
  return {{section_table()},
          CommandSpec{"section",
                      "Section properties of a planar face, a cut, a prism, a drawing or a catalogue profile",
                      options,
                      {"beam.step", "bracket.step --face 6", "shaft.step --plane z=40 --units in",
                       "extrusion.dxf --layer OUTLINE", "IPE300",
                       R"(IPE300 --material S355 --shear "0,80 kN" --moment "90 kNm,0")"}}};
}

}  // namespace guldin
