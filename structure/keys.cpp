#include "structure/keys.hpp"

#include <initializer_list>
#include <utility>

#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using Texts = std::vector<std::string>;

Texts elements() { return {"body", "member", "points"}; }

std::vector<KeySpec> joined(std::initializer_list<std::vector<KeySpec>> groups) {
  std::vector<KeySpec> keys;
  for (const std::vector<KeySpec>& group : groups) keys.insert(keys.end(), group.begin(), group.end());
  return keys;
}

// The four keys of a file for which a form has the one field "at".
std::vector<KeySpec> place_keys(std::string at_help, std::string face_help) {
  const auto picked = [](std::string key, std::string help) {
    return shapes_key(std::move(key), "", std::move(help)).not_in_form();
  };
  return {KeySpec("at", "", Kind::point, std::move(at_help)).otherwise("the point of its name").not_in_form(),
          picked("face", std::move(face_help)), picked("edge", "Likewise, edges."),
          picked("vertex", "Likewise, vertices.")};
}

// A form has a field for each key of the inline table, and a file has the table.
std::vector<KeySpec> inline_keys(KeySpec outer, const TableSpec& inner, const Texts& kinds) {
  std::vector<KeySpec> keys{outer.or_table(inner).not_in_form()};
  for (KeySpec key : inner.fields) {
    key.key.insert(0, outer.key + ".");
    if (!kinds.empty()) key.when("kind", kinds);
    keys.push_back(key.not_in_file());
  }
  return keys;
}

std::vector<KeySpec> within_keys(const Texts& kinds = {}) {
  return inline_keys(
      KeySpec("within", "", Kind::table, "Narrows the faces to their part inside a ball or a box."),
      inline_table(
          {KeySpec("center", "Within a ball at", Kind::point, "The centre of a ball that narrows the faces.").rare(),
           quantity_key("radius", "Radius of the ball", kLength, "The radius of that ball.").rare(),
           KeySpec("min", "Within a box from", Kind::point, "The lowest corner of a box that narrows the faces.")
               .rare(),
           KeySpec("max", "To the corner", Kind::point, "The highest corner of that box.").rare()}),
      kinds);
}

KeySpec rigid_key() {
  return KeySpec("rigid", "Rigid", Kind::truth,
                 "It holds every point of its faces or edges along its directions, and so also resists moments.")
      .by_default(0)
      .when("type", {"pin", "fixed", "roller", "hinge", "guide", "cylindrical", "slider", "custom"})
      .rare();
}

// Of a support or a joint. `target` says what it acts on.
std::vector<KeySpec> restraint_keys(const KeySpec& target) {
  KeySpec type = KeySpec("type", "Type", Kind::choice,
                         "A pin holds every force, fixed every moment too, a roller one force, a hinge all but one "
                         "moment, a guide the forces across its axis, cylindrical the moments across it too, a slider "
                         "all but the force along it, and a contact only pushes.")
                     .among({"pin", "fixed", "roller", "hinge", "guide", "cylindrical", "slider", "contact"});
  KeySpec type_or_custom = type;
  type_or_custom.choices.emplace_back("custom");  // a file has `holds` instead of a type
  return joined(
      {{type_or_custom.not_in_file(), type.not_in_form(),
        KeySpec("at", "At", Kind::seat, "A point, or a face, an edge or a vertex of the model.")
            .otherwise("the point of its name")
            .not_in_file()},
       place_keys("Where it acts. A contact may list the corners of its footprint.",
                  "In place of a point: one or more faces of the model, each by its number or by a point near it."),
       {target, KeySpec("holds", "Holds", Kind::names, "Any of x, y, z, rx, ry and rz.").when("type", {"custom"}),
        KeySpec("normal", "Normal", Kind::direction, "The direction in which it pushes.")
            .otherwise("up, or square to the face")
            .when("type", {"roller", "contact"}),
        KeySpec("axis", "Axis", Kind::direction, "A hinge turns about it, and the other types slide along it.")
            .otherwise("that of the picked cylinder")
            .when("type", {"hinge", "guide", "cylindrical", "slider"}),
        quantity_key("friction", "Friction", kNumber, "The coefficient of static friction.")
            .by_default(0)
            .when("type", {"contact"}),
        quantity_key("kinetic", "Kinetic friction", kNumber, "The coefficient while it slides.")
            .otherwise("as the static")
            .when("type", {"contact"})
            .rare()},
       within_keys()});
}

KeySpec on_key() {
  return KeySpec("on", "On", Kind::name, "The body, beam or point on which it acts.")
      .among(elements())
      .otherwise("what is there")
      .rare();
}

TableSpec member_list(std::string name, std::string help) {
  const KeySpec item("value", "", Kind::name, "The names of its two points: AB, A-B or A_B.");
  return {std::move(name), "", std::move(help), {item}, TableSpec::Shape::list, false};
}

TableSpec pulley_table() {
  return inline_table({KeySpec("around", "", Kind::point, "The pulley's centre."),
                       quantity_key("radius", "", kLength, "The pulley's radius."),
                       KeySpec("turn", "", Kind::choice, "Whether the rope runs round clockwise or counter-clockwise.")
                           .among({"cw", "ccw"})});
}

std::vector<KeySpec> fluid_keys() {
  return inline_keys(
      KeySpec("fluid", "", Kind::table, "A pressure on faces that grows with the depth below a fluid's surface."),
      inline_table({quantity_key("density", "Density", kDensity, "Of the fluid, with its unit."),
                    quantity_key("level", "Level", kLength, "The height of the fluid's surface.")}),
      {"fluid"});
}

}  // namespace

const TableSpec& points_table() {
  static const TableSpec table{
      "points",
      "Point",
      "A named place, for members, supports and loads.",
      {KeySpec("value", "Coordinates", Kind::point, "Two in a plane problem, and three in space.")},
      TableSpec::Shape::values};
  return table;
}

const TableSpec& body_table() {
  const Texts modelled{"modelled"};
  static const TableSpec table{
      "body",
      "Body",
      "A rigid body: parts of the model, or a set of points.",
      {KeySpec("kind", "Shape", Kind::choice, "Only a modelled body can be cut.")
           .among({"modelled", "by points"})
           .not_in_file(),
       KeySpec("part", "Parts", Kind::parts, "The parts of the model that move as one.")
           .otherwise("all")
           .when("kind", modelled)
           .not_in_file(),
       KeySpec("part", "", Kind::parts, "The parts of the model that move as one, or true for all of them.")
           .otherwise("none")
           .not_in_form(),
       material_key("Of all its parts; it gives their weight and strength.").when("kind", modelled),
       KeySpec("points", "Points", Kind::points, "Each that it shares with another body or a member is a pin."),
       quantity_key("mass", "Mass", kMass, "Of the whole body, in place of a density."),
       KeySpec("center", "Centre of mass", Kind::point, "Where its weight acts.").when("kind", {"by points"}),
       quantity_key("weight", "Weight", kForce, "Of the whole body, in place of a mass.").rare(),
       quantity_key("density", "Density", kDensity, "Of all its parts, with its unit.").when("kind", modelled).rare(),
       materials_key("Such as Pin = brass, Motor = { mass = 4.2 }; or the file of a table.")
           .when("kind", modelled)
           .rare()}};
  return table;
}

const TableSpec& member_table() {
  const Texts solid{"bar", "beam", "cable"};
  const auto rare = [&](KeySpec key) { return key.when("type", solid).rare(); };
  static const TableSpec table{
      "member",
      "Member",
      "A bar, a beam, a cable or a spring between two points.",
      {KeySpec("type", "Type", Kind::choice, "A bar pulls and pushes, a beam also bends, and a cable only pulls.")
           .among({"bar", "beam", "cable", "spring"}),
       KeySpec("ends", "Ends", Kind::points, "Its two points.").otherwise("the points in its name").count(2, 2),
       KeySpec("section", "Section", Kind::name, "A section of the study, or a profile such as IPE300.")
           .among({"section"})
           .when("type", solid),
       material_key("For its stiffness and strength.").when("type", solid),
       quantity_key("stiffness", "Stiffness", kForce / kLength, "The force for each unit of stretch.")
           .when("type", {"spring"}),
       quantity_key("free_length", "Free length", kLength, "Its length without a force.").when("type", {"spring"}),
       KeySpec("hinged", "Hinged at", Kind::points, "The ends that pass on no moment, or true for both.")
           .otherwise("neither end")
           .or_one_of({"true", "false"})
           .when("type", {"beam"})
           .rare(),
       KeySpec("up", "Up", Kind::direction, "The direction of its section's y axis.").when("type", {"beam"}).rare(),
       rare(KeySpec("braced", "Braced", Kind::truth,
                    "In a plane frame: it is held against bending or buckling sideways.")),
       rare(quantity_key("area", "Area", kArea, "In place of a section.")),
       rare(quantity_key("ixx", "Ixx", kAreaMoment, "In place of a section; a plane frame bends with it.")),
       rare(quantity_key("iyy", "Iyy", kAreaMoment, "In place of a section, for bending sideways.")),
       rare(quantity_key("j", "Torsion constant", kAreaMoment, "It comes before the section's.")),
       rare(quantity_key("e", "Young's modulus", kStress, "It comes before the material's.")),
       rare(quantity_key("g", "Shear modulus", kStress, "It comes before the material's.")),
       rare(quantity_key("density", "Density", kDensity, "With its unit; it comes before the material's.")),
       quantity_key("mass", "Mass", kMass, "Of the whole member.").rare(),
       quantity_key("weight", "Weight", kForce, "Of the whole member; false leaves it out.")
           .otherwise("by its section and material")
           .or_one_of({"true", "false"})
           .rare()}};
  return table;
}

const TableSpec& every_table() {
  static const TableSpec table{"every",
                               "",
                               "What all members of a type have, unless their own keys say otherwise.",
                               {KeySpec("bar", "", Kind::table, "The properties of all bars."),
                                KeySpec("cable", "", Kind::table, "The properties of all cables."),
                                KeySpec("beam", "", Kind::table, "The properties of all beams.")},
                               TableSpec::Shape::single,
                               false};
  return table;
}

const TableSpec& member_properties_table() {
  static const TableSpec table = [] {
    std::vector<KeySpec> keys;
    for (const char* key : {"section", "material", "e", "g", "area", "ixx", "iyy", "j", "density", "weight", "braced"})
      keys.push_back(*member_table().find(key));
    return inline_table(std::move(keys));
  }();
  return table;
}

const TableSpec& rope_table() {
  static const TableSpec table{
      "rope",
      "Rope",
      "A rope that runs over pulleys without friction.",
      {KeySpec("path", "Path", Kind::points,
               "Its points in order; in a plane, a pulley of real size is: around D radius 50 mm cw.")
           .not_in_file(),
       KeySpec("path", "", Kind::points,
               "Its points in order. In a plane, a table among them is a pulley of real size.")
           .or_table(pulley_table())
           .not_in_form()}};
  return table;
}

const TableSpec& support_table() {
  static const TableSpec table{"support", "Support", "Where the ground holds the structure.",
                               joined({restraint_keys(on_key()), {rigid_key()}})};
  return table;
}

const TableSpec& joint_table() {
  static const TableSpec table{"joint", "Joint", "Where two parts hold each other.",
                               restraint_keys(KeySpec("between", "Between", Kind::names,
                                                      "Two bodies, beams or points; a normal points into the first.")
                                                  .among(elements())
                                                  .count(2, 2))};
  return table;
}

const TableSpec& load_table() {
  // A force may come with a moment, and a fluid with a pressure on top of it.
  const Texts concentrated{"force", "magnitude", "moment", "mass"};
  const Texts directed{"magnitude", "distributed"};
  const Texts distributed{"distributed"};
  static const TableSpec table{
      "load", "Load", "A force, a moment, a weight, a pressure, a spin, an acceleration or a temperature.",
      joined(
          {{KeySpec("kind", "Kind", Kind::choice,
                    "A force is given by its components, or as a magnitude and a direction.")
                .among({"force", "magnitude", "moment", "mass", "distributed", "pressure", "fluid", "spin",
                        "acceleration", "temperature"})
                .not_in_file(),
            KeySpec("at", "At", Kind::seat,
                    "A point, or a face, an edge or a vertex of the model; a pressure needs faces, and a spin a point "
                    "of its axis.")
                .otherwise("the point of its name")
                .when("kind", {"force", "magnitude", "moment", "mass", "pressure", "fluid", "spin"})
                .not_in_file()},
           place_keys("Where it acts, or a point of a spin's axis. A couple on a body needs no place.",
                      "In place of a point: one or more faces of the model, each by its number or by a point near it, "
                      "or \"all\"."),
           {KeySpec("force", "Force", Kind::vector, "Its components, such as 0, 0, -4 kN.", kForce)
                .when("kind", {"force"}),
            quantity_key("magnitude", "Magnitude", kForce, "Type ? to find the force that holds the balance.")
                .or_one_of({"?"})
                .when("kind", {"magnitude"}),
            quantity_key("mass", "Mass", kMass, "Its weight acts along gravity.").when("kind", {"mass"}),
            KeySpec("from", "From", Kind::point, "Where the load begins.").when("kind", distributed),
            KeySpec("to", "To", Kind::point, "Where the load ends.").when("kind", distributed),
            KeySpec("intensity", "Intensity", Kind::vector, "Force per length: one value, or one for each end.",
                    kForce / kLength)
                .count(1, 2)
                .when("kind", distributed),
            KeySpec("direction", "Direction", Kind::direction,
                    "Such as -z or 3, 4; a distributed load acts along gravity without it.")
                .when("kind", directed),
            quantity_key("angle", "Angle", kAngle, "In a plane, in place of a direction: counter-clockwise from x.")
                .when("kind", directed),
            KeySpec("toward", "Toward", Kind::point, "In place of a direction: the point at which it aims.")
                .when("kind", {"magnitude"})
                .rare(),
            KeySpec("moment", "Moment", Kind::vector,
                    "Counter-clockwise in a plane; in space three components, or one with an axis. Type ? to find it.",
                    kForce * kLength)
                .count(1, 3)
                .or_one_of({"?"})
                .otherwise("none")
                .when("kind", concentrated),
            KeySpec("axis", "Axis", Kind::direction, "In space, for a spin, or for a moment that is one number.")
                .when("kind", {"force", "magnitude", "moment", "mass", "spin"})
                .rare()},
           fluid_keys(),
           {quantity_key("pressure", "Pressure", kStress, "Into the material, and in addition to that of a fluid.")
                .when("kind", {"pressure", "fluid"}),
            quantity_key("spin", "Speed", kAngularSpeed,
                         "The centrifugal load of turning about an axis; also in rad/s or Hz.")
                .when("kind", {"spin"}),
            KeySpec("acceleration", "Acceleration", Kind::vector,
                    "Of the structure, with bare numbers in m/s², or such as 3 g; each mass feels the opposite.",
                    kAcceleration)
                .when("kind", {"acceleration"}),
            quantity_key("temperature", "Rise in temperature", kTemperature, "By how much a modelled body gets warmer.")
                .when("kind", {"temperature"}),
            KeySpec("bearing", "Bearing", Kind::truth,
                    "The force presses on the facing half of a hole or a pin, by a cosine.")
                .by_default(0)
                .when("kind", {"force", "magnitude", "mass"})
                .rare()},
           within_keys({"force", "magnitude", "moment", "mass", "pressure", "fluid"}),
           {on_key(), KeySpec("case", "Load case", Kind::name, "Combinations give each case a factor.")
                          .among({"load"})
                          .otherwise("its own name")
                          .rare()}})};
  return table;
}

const TableSpec& combination_table() {
  static const TableSpec table{
      "combination",
      "Combination",
      "The load cases, each times a factor, solved together.",
      {KeySpec("factors", "Factors", Kind::pairs,
               "Such as dead = 1.35, live = 1.5; the structure's own weight is the case self. Some combination "
               "must name each case.")}};
  return table;
}

const std::vector<TableSpec>& structure_tables() {
  static const std::vector<TableSpec> tables{points_table(),
                                             body_table(),
                                             member_list("bars", "Members that pull and push."),
                                             member_list("cables", "Members that only pull."),
                                             member_list("beams", "Members that also bend."),
                                             every_table(),
                                             member_table(),
                                             rope_table(),
                                             support_table(),
                                             joint_table(),
                                             load_table(),
                                             combination_table()};
  return tables;
}

}  // namespace guldin
