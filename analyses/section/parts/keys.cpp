#include "analyses/section/parts/keys.hpp"

#include <initializer_list>
#include <string>
#include <utility>

#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using KeyList = std::vector<KeySpec>;

KeySpec length_key(std::string key, std::string label, std::string help) {
  return quantity_key(std::move(key), std::move(label), kLength, std::move(help));
}

// With the keys that every part has.
TableSpec part_shape(std::string name, std::string help, std::initializer_list<KeyList> own_keys) {
  TableSpec table = shape_table(std::move(name), std::move(help), {});
  for (const KeyList& keys : own_keys) table.fields.insert(table.fields.end(), keys.begin(), keys.end());
  table.fields.insert(
      table.fields.end(),
      {KeySpec("hole", "Hole", Kind::truth, "Whether it cuts the parts before it.").by_default(0),
       quantity_key("rotate", "Rotate", kAngle, "Turns it counter-clockwise about the origin.").by_default(0),
       KeySpec("move", "Move", Kind::vector, "Moves it by [dx, dy], after it is turned.", kLength).count(2, 2),
       material_key("The part's own material.").otherwise("the section's")});
  return table;
}

std::vector<TableSpec> declare_shapes() {
  const KeySpec at("at", "At", Kind::point, "The lower left corner of its box.");
  const KeySpec center("center", "Centre", Kind::point, "Its centre, or the centroid of a beam shape.");
  const KeySpec width = length_key("width", "Width", "Its outside size along x.");
  const KeySpec height = length_key("height", "Height", "Its outside size along y.");
  const KeySpec radius = length_key("radius", "Radius", "Its radius.");
  const KeySpec diameter = length_key("diameter", "Diameter", "Its outside diameter.");
  const KeySpec thickness = length_key("thickness", "Thickness", "The thickness of its wall.");
  const KeySpec lip = length_key("lip", "Lip", "The length of each lip, over the outside.");
  const KeyList angles{quantity_key("from", "From", kAngle, "The angle from x at which it begins.").by_default(0),
                       quantity_key("to", "To", kAngle, "The angle at which it ends, counter-clockwise.")};
  const KeyList flanged{height, width, length_key("web", "Web", "The thickness of the web."),
                        length_key("flange", "Flange", "The thickness of a flange.")};
  const KeyList fillets{length_key("root_radius", "Root radius", "The radius between web and flange."),
                        length_key("toe_radius", "Toe radius", "The radius at the inner edge of a flange's tip.")};
  const KeyList walled{height, width, thickness};
  const KeyList bends{length_key("outer_radius", "Outer radius", "The radius on the outside of a bend."),
                      length_key("inner_radius", "Inner radius", "The radius on the inside of a bend.")};
  const KeyList place{at, center};
  const KeyList of_model{face_key(), near_key(), plane_key(), part_key()};
  return {
      part_shape("profile", "A catalogue profile. It needs no `shape`.", {{profile_key()}}),
      part_shape("file", "The section of a drawing, a point list or a model. It needs no `shape`.",
                 {{file_key(), layer_key(), input_units_key()}, of_model}),
      part_shape("model", "Faces, a cut or a prism of the study's model. It needs no `shape`.", {of_model}),
      part_shape("rectangle", "`at` is its lower left corner.", {{at, width, height}}),
      part_shape("polygon", "Its corners run in either direction, and its sides must not cross.",
                 {{KeySpec("points", "Points", Kind::points, "Its corners.")}}),
      part_shape("circle", "By its radius or its diameter.", {{center, radius, diameter}}),
      part_shape("sector", "Of a circle, counter-clockwise between two angles.", {{center, radius}, angles}),
      part_shape(
          "ellipse", "With the half-axes `a` along x and `b` along y. With angles, the part between the rays at them.",
          {{center, length_key("a", "a", "The half-axis along x."), length_key("b", "b", "The half-axis along y.")},
           angles}),
      part_shape("between", "The area between two expressions in `x`, over `x = [x0, x1]`.",
                 {{KeySpec("lower", "Lower", Kind::expression, "The lower bound, as a function of x."),
                   KeySpec("upper", "Upper", Kind::expression, "The upper bound, as a function of x."),
                   KeySpec("x", "x", Kind::vector, "The least and the greatest x.", kLength).count(2, 2)}}),
      part_shape("i", "An I with its web upright. The bottom flange is like the top one unless it is given.",
                 {flanged,
                  fillets,
                  {length_key("bottom_width", "Bottom width", "The width of the bottom flange."),
                   length_key("bottom_flange", "Bottom flange", "The thickness of the bottom flange.")},
                  place}),
      part_shape("channel", "The web is on the left.", {flanged, fillets, place}),
      part_shape("tee", "The flange is on top.", {flanged, fillets, place}),
      part_shape("angle", "The heel is at the lower left.", {walled, fillets, place}),
      part_shape("z", "The top flange points right. `width` is that of one flange, and `lip` may be left out.",
                 {walled, {lip}, bends, place}),
      part_shape("lipped_c", "The web is on the left.", {walled, {lip}, bends, place}),
      part_shape("box", "A rectangular hollow section.", {walled, bends, place}),
      part_shape("tube", "A round hollow section.", {{diameter, thickness}, place})};
}

}  // namespace

const std::vector<TableSpec>& section_part_tables() {
  static const std::vector<TableSpec> tables = declare_shapes();
  return tables;
}

KeySpec profile_key() { return {"profile", "Profile", Kind::text, "A name from the catalogue, such as IPE300."}; }

KeySpec file_key() { return {"file", "File", Kind::file, "A drawing, a point list or a model."}; }

KeySpec input_units_key() {
  return {"input_units", "Input units", Kind::text, "The unit of that file's numbers, whatever the file says."};
}

}  // namespace guldin
