#include "analyses/curve/keys.hpp"

#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

KeySpec parts_key() {
  const KeySpec centre("center", "Centre", Kind::point, "The centre of its circle, at its start.");
  const KeySpec radius = quantity_key("radius", "Radius", kLength, "The radius of its circle.");
  const KeySpec from = quantity_key("from", "From", kAngle, "The angle at which it starts.").by_default(0);
  KeySpec parts("parts", "Parts", Kind::table, "A list of simple curves. They need not join, and each counts in full.");
  parts.tables = {
      shape_table("polyline", "Straight lines through the points; closed, it joins the last to the first.",
                  {{"points", "Points", Kind::points, "Its corners in order."},
                   KeySpec("closed", "Closed", Kind::truth, "Whether it returns to its first point.").by_default(0)}),
      shape_table("arc", "Counter-clockwise between two angles; without them, a whole circle.",
                  {centre, radius, from, quantity_key("to", "To", kAngle, "The angle at which it ends."),
                   KeySpec("normal", "Normal", Kind::direction, "The direction square to its plane.").otherwise("z")}),
      shape_table(
          "helix", "The centre is that of its start. A negative pitch makes it left-handed.",
          {centre, radius, quantity_key("pitch", "Pitch", kLength, "Its rise in one turn."),
           quantity_key("turns", "Turns", kNumber, "How many turns it makes."), from,
           KeySpec("direction", "Direction", Kind::direction, "The direction in which it rises.").otherwise("z")}),
      shape_table(
          "function",
          "The graph of y, an expression in x, for x = [x0, x1]. Both are pure numbers in the study's length unit.",
          {KeySpec("x", "x", Kind::vector, "The first and the last x.", kLength).count(2, 2),
           {"y", "y", Kind::expression, "An expression in x.", kLength}})};
  return parts;
}

}  // namespace

KeySpec edges_key() {
  return shapes_key("edges", "Edges", "Edges of the model by their numbers, which 'guldin info --edges' lists.")
      .or_one_of({"true"})
      .option(OptionKind::list, "N", "edge");
}

const TableSpec& curve_table() {
  static const TableSpec table{
      "curve",
      "Curve",
      "The length and the centroid of curves.",
      {parts_key(), edges_key(),
       KeySpec("file", "File", Kind::file, "A drawing, a list of points or a model.").otherwise("the study's model"),
       layer_key()},
      TableSpec::Shape::named,
      false};
  return table;
}

Schema curve_schema() {
  return {{curve_table()},
          CommandSpec{"curve",
                      "Length and centroid of wires, edges or the curves of a drawing",
                      curve_table().options(),
                      {"route.csv", "outline.dxf", "frame.step --edge 3 4"}}};
}

}  // namespace guldin
