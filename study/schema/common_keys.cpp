#include "study/schema/common_keys.hpp"

#include <utility>

namespace guldin {

using Kind = KeySpec::Kind;

TableSpec inline_table(std::vector<KeySpec> fields) {
  return {"", "", "", std::move(fields), TableSpec::Shape::single, false};
}

const TableSpec& near_table() {
  static const TableSpec table =
      inline_table({{"near", "Near", Kind::point, "In place of a number: the one nearest this point."}});
  return table;
}

const TableSpec& assignment_table() {
  static const TableSpec table = inline_table(
      {{"material", "Material", Kind::material, "The part's material."},
       quantity_key("density", "Density", kDensity, "The part's density."),
       quantity_key("mass", "Mass", kMass, "The mass of one such part."),
       KeySpec("center", "Centre", Kind::point, "Beside a mass: its centre, in the part's own frame.", kLength)
           .otherwise("the shape's"),
       KeySpec("inertia", "Inertia", Kind::vector,
               "Beside a mass: [ixx, iyy, izz] about that centre and along the part's own axes, and perhaps ixy, ixz "
               "and iyz as +∫xy dm.",
               kMassMoment)
           .count(3, 6)
           .otherwise("the shape's"),
       mass_tolerance_key(),
       KeySpec("drawn", "Drawn", Kind::truth,
               "False for an item that the model lacks. It needs a mass, and a centre in the model's axes.")
           .by_default(1)});
  return table;
}

const TableSpec& axis_table() {
  static const TableSpec table =
      inline_table({KeySpec("through", "Through", Kind::point, "A point of the axis.").otherwise("the origin"),
                    {"direction", "Direction", Kind::direction, "The direction of the axis."}});
  return table;
}

const TableSpec& plane_table() {
  static const TableSpec table =
      inline_table({{"through", "Through", Kind::point, "A point of the plane."},
                    {"normal", "Normal", Kind::direction, "The direction square to the plane."}});
  return table;
}

KeySpec shapes_key(std::string key, std::string label, std::string help) {
  return quantity_key(std::move(key), std::move(label), kNumber, std::move(help))
      .or_table(near_table())
      .option(OptionKind::list, "N");
}

KeySpec face_key() { return shapes_key("face", "Face", "Faces by their numbers, which 'guldin info' lists."); }

KeySpec near_key() {
  return KeySpec("near", "Near", Kind::point, "The face nearest this point.").option(OptionKind::point, "X,Y,Z");
}

KeySpec part_key() {
  return KeySpec("part", "Part", Kind::parts, "Only these parts or sub-assemblies, wherever they are used.")
      .option(OptionKind::list, "NAME");
}

KeySpec layer_key() {
  return KeySpec("layer", "Layer", Kind::names, "Only these layers of a drawing.").option(OptionKind::list, "NAME");
}

KeySpec material_key(std::string help) {
  return KeySpec("material", "Material", Kind::material, std::move(help)).option(OptionKind::text, "NAME");
}

KeySpec materials_key(std::string help) {
  return KeySpec("materials", "Materials by part", Kind::pairs, std::move(help))
      .among({"material"})
      .option(OptionKind::text, "TABLE");
}

KeySpec mass_tolerance_key() {
  return {"tolerance", "Tolerance", Kind::text, R"(By how much the mass of each may be off: "5 %" or "0.2 kg".)"};
}

KeySpec axis_key(std::string key, std::string label, std::string help) {
  return KeySpec(std::move(key), std::move(label), Kind::direction, std::move(help))
      .or_table(axis_table())
      .option(OptionKind::point, "AXIS");
}

KeySpec plane_key() {
  return KeySpec("plane", "Plane", Kind::text, "Cut by a plane: z=10, or a point and a normal as X,Y,Z:NX,NY,NZ.")
      .or_table(plane_table())
      .option(OptionKind::text, "PLANE");
}

TableSpec shape_table(std::string name, std::string help, std::vector<KeySpec> fields) {
  fields.insert(fields.begin(), KeySpec("shape", "Shape", Kind::choice, "Its shape.").among({name}));
  return {std::move(name), "", std::move(help), std::move(fields), TableSpec::Shape::single, false};
}

}  // namespace guldin
