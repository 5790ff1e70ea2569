// The fields of each form. Their keys and dimensions are those of the readers in study/file.
#include <algorithm>

#include "plugin/forms.hpp"

namespace guldin {
namespace {

using Kind = FormField::Kind;
using Texts = std::vector<std::string>;

// Lets a field be declared in one expression.
struct Declared : FormField {
  Declared(std::string its_key, std::string its_label, Kind its_kind, std::string its_help,
           Dimension its_dimension = {})
      : FormField{std::move(its_key), std::move(its_label), its_kind, std::move(its_help), its_dimension} {
    if (kind == Kind::point || kind == Kind::points || kind == Kind::seat) dimension = kLength;
    if (kind == Kind::vector) count(2, 3);
  }

  Declared& otherwise(std::string meaning) {
    placeholder = std::move(meaning);
    return *this;
  }
  Declared& among(Texts texts) {
    choices = std::move(texts);
    return *this;
  }
  Declared& when(std::string choice, Texts texts) {
    shown_by = std::move(choice);
    shown_for = std::move(texts);
    return *this;
  }
  Declared& rare() {
    advanced = true;
    return *this;
  }
  Declared& count(std::size_t from, std::size_t to) {
    least = from;
    most = to;
    return *this;
  }
  Declared& or_one_of(Texts texts) {
    words = std::move(texts);
    return *this;
  }
};

Declared quantity(std::string key, std::string label, const Dimension& dimension, std::string help) {
  return {std::move(key), std::move(label), Kind::quantity, std::move(help), dimension};
}

Texts holders() { return {"body", "member", "points"}; }

Form parameter_form() {
  return {"parameters",
          "Parameter",
          "A named value, which any other number may use.",
          {quantity("value", "Value", kNumber, "A number, a quantity such as 4 kN, or an expression.")}};
}

Form point_form() {
  return {"points",
          "Point",
          "A named place, for members, supports and loads.",
          {Declared("value", "Coordinates", Kind::point, "Two in a plane problem, and three in space.")}};
}

Form material_form() {
  return {"material",
          "Material",
          "A material of your own, or a built-in one with some values changed.",
          {Declared("based_on", "Based on", Kind::material, "The material that gives the values left empty."),
           quantity("density", "Density", kDensity, "With its unit, such as 7850 kg/m^3."),
           quantity("e", "Young's modulus", kStress, "For deflections, and for sharing loads by stiffness."),
           quantity("yield", "Yield stress", kStress, "Safety factors are taken against it."),
           quantity("poisson", "Poisson's ratio", kNumber, "It gives the shear modulus.").rare()}};
}

Form body_form() {
  const Texts modelled{"modelled"};
  return {"body",
          "Body",
          "A rigid body: parts of the model, or a set of points.",
          {Declared("kind", "Shape", Kind::choice, "Only a modelled body can be cut.").among({"modelled", "by points"}),
           Declared("part", "Parts", Kind::parts, "The parts of the model that move as one.")
               .otherwise("all")
               .when("kind", modelled),
           Declared("material", "Material", Kind::material, "Of all its parts; it gives their weight and strength.")
               .when("kind", modelled),
           Declared("points", "Points", Kind::points, "Each that it shares with another body or a member is a pin."),
           quantity("mass", "Mass", kMass, "Of the whole body, in place of a density."),
           Declared("center", "Centre of mass", Kind::point, "Where its weight acts.").when("kind", {"by points"}),
           quantity("weight", "Weight", kForce, "Of the whole body, in place of a mass.").rare(),
           quantity("density", "Density", kDensity, "Of all its parts, with its unit.").when("kind", modelled).rare(),
           Declared("materials", "Materials by part", Kind::pairs,
                    "Such as Pin = brass, Motor = { mass = 4.2 }; or the file of a table.")
               .among({"material"})
               .when("kind", modelled)
               .rare()}};
}

Form member_form() {
  const Texts solid{"bar", "beam", "cable"};
  const auto make = [&](Declared field) { return field.when("type", solid).rare(); };
  return {
      "member",
      "Member",
      "A bar, a beam, a cable or a spring between two points.",
      {Declared("type", "Type", Kind::choice, "A bar pulls and pushes, a beam also bends, and a cable only pulls.")
           .among({"bar", "beam", "cable", "spring"}),
       Declared("ends", "Ends", Kind::points, "Its two points.").otherwise("the points in its name").count(2, 2),
       Declared("section", "Section", Kind::name, "A section of the study, or a profile such as IPE300.")
           .among({"section"})
           .when("type", solid),
       Declared("material", "Material", Kind::material, "For its stiffness and strength.").when("type", solid),
       quantity("stiffness", "Stiffness", kForce / kLength, "The force for each unit of stretch.")
           .when("type", {"spring"}),
       quantity("free_length", "Free length", kLength, "Its length without a force.").when("type", {"spring"}),
       Declared("hinged", "Hinged at", Kind::points, "The ends that pass on no moment, or true for both.")
           .otherwise("neither end")
           .or_one_of({"true", "false"})
           .when("type", {"beam"})
           .rare(),
       Declared("up", "Up", Kind::direction, "The direction of its section's y axis.").when("type", {"beam"}).rare(),
       make(Declared("braced", "Braced", Kind::truth,
                     "In a plane frame: it is held against bending or buckling sideways.")),
       make(quantity("area", "Area", kArea, "In place of a section.")),
       make(quantity("ixx", "Ixx", kAreaMoment, "In place of a section; a plane frame bends with it.")),
       make(quantity("iyy", "Iyy", kAreaMoment, "In place of a section, for bending sideways.")),
       make(quantity("j", "Torsion constant", kAreaMoment, "It comes before the section's.")),
       make(quantity("e", "Young's modulus", kStress, "It comes before the material's.")),
       make(quantity("g", "Shear modulus", kStress, "It comes before the material's.")),
       make(quantity("density", "Density", kDensity, "With its unit; it comes before the material's.")),
       quantity("mass", "Mass", kMass, "Of the whole member.").rare(),
       quantity("weight", "Weight", kForce, "Of the whole member; false leaves it out.")
           .otherwise("by its section and material")
           .or_one_of({"true", "false"})
           .rare()}};
}

Form rope_form() {
  return {"rope",
          "Rope",
          "A rope that runs over pulleys without friction.",
          {Declared("path", "Path", Kind::points,
                    "Its points in order; in a plane, a pulley of real size is: around D radius 50 mm cw.")}};
}

// `holder` says what it acts on.
std::vector<FormField> restraint_fields(const Declared& holder) {
  return {Declared("type", "Type", Kind::choice,
                   "A pin holds every force, fixed every moment too, a roller one force, a hinge all but one moment, a "
                   "guide the forces across its axis, and a contact only pushes.")
              .among({"pin", "fixed", "roller", "hinge", "guide", "contact", "custom"}),
          Declared("at", "At", Kind::seat, "A point, or a face, an edge or a vertex of the model.")
              .otherwise("the point of its name"),
          holder,
          Declared("holds", "Holds", Kind::names, "Any of x, y, z, rx, ry and rz.").when("type", {"custom"}),
          Declared("normal", "Normal", Kind::direction, "The direction in which it pushes.")
              .otherwise("up, or square to the face")
              .when("type", {"roller", "contact"}),
          Declared("axis", "Axis", Kind::direction, "A hinge turns about it, and a guide slides along it.")
              .otherwise("that of the picked cylinder")
              .when("type", {"hinge", "guide"}),
          quantity("friction", "Friction", kNumber, "The coefficient of static friction.")
              .otherwise("0")
              .when("type", {"contact"}),
          quantity("kinetic", "Kinetic friction", kNumber, "The coefficient while it slides.")
              .otherwise("as the static")
              .when("type", {"contact"})
              .rare()};
}

Declared on_field() {
  return Declared("on", "On", Kind::name, "The body, beam or point on which it acts.")
      .among(holders())
      .otherwise("what is there")
      .rare();
}

Form support_form() {
  return {"support", "Support", "Where the ground holds the structure.", restraint_fields(on_field())};
}

Form joint_form() {
  return {"joint", "Joint", "Where two parts hold each other.",
          restraint_fields(Declared("between", "Between", Kind::names,
                                    "Two bodies, beams or points; a normal points into the first.")
                               .among(holders())
                               .count(2, 2))};
}

Form load_form() {
  // A force may come with a moment, and a fluid with a pressure on top of it.
  const Texts concentrated{"force", "magnitude", "moment", "mass"};
  const Texts directed{"magnitude", "distributed"};
  const Texts distributed{"distributed"};
  return {
      "load",
      "Load",
      "A force, a moment, a weight or a pressure.",
      {Declared("kind", "Kind", Kind::choice, "A force is given by its components, or as a magnitude and a direction.")
           .among({"force", "magnitude", "moment", "mass", "distributed", "pressure", "fluid"}),
       Declared("at", "At", Kind::seat, "A point, or a face, an edge or a vertex of the model; a pressure needs faces.")
           .otherwise("the point of its name")
           .when("kind", {"force", "magnitude", "moment", "mass", "pressure", "fluid"}),
       Declared("force", "Force", Kind::vector, "Its components, such as 0, 0, -4 kN.", kForce).when("kind", {"force"}),
       quantity("magnitude", "Magnitude", kForce, "Type ? to find the force that holds the balance.")
           .or_one_of({"?"})
           .when("kind", {"magnitude"}),
       quantity("mass", "Mass", kMass, "Its weight acts along gravity.").when("kind", {"mass"}),
       Declared("from", "From", Kind::point, "Where the load begins.").when("kind", distributed),
       Declared("to", "To", Kind::point, "Where the load ends.").when("kind", distributed),
       Declared("intensity", "Intensity", Kind::vector, "Force per length: one value, or one for each end.",
                kForce / kLength)
           .count(1, 2)
           .when("kind", distributed),
       Declared("direction", "Direction", Kind::direction,
                "Such as -z or 3, 4; a distributed load acts along gravity without it.")
           .when("kind", directed),
       quantity("angle", "Angle", kAngle, "In a plane, in place of a direction: counter-clockwise from x.")
           .when("kind", directed),
       Declared("toward", "Toward", Kind::point, "In place of a direction: the point at which it aims.")
           .when("kind", {"magnitude"})
           .rare(),
       Declared("moment", "Moment", Kind::vector,
                "Counter-clockwise in a plane; in space three components, or one with an axis. Type ? to find it.",
                kForce * kLength)
           .count(1, 3)
           .or_one_of({"?"})
           .otherwise("none")
           .when("kind", concentrated),
       Declared("axis", "Axis of the moment", Kind::direction, "In space, for a moment that is one number.")
           .when("kind", concentrated)
           .rare(),
       quantity("fluid.density", "Density", kDensity, "Of the fluid, with its unit.").when("kind", {"fluid"}),
       quantity("fluid.level", "Level", kLength, "The height of the fluid's surface.").when("kind", {"fluid"}),
       quantity("pressure", "Pressure", kStress, "Into the material, and in addition to that of a fluid.")
           .when("kind", {"pressure", "fluid"}),
       on_field(),
       Declared("case", "Load case", Kind::name, "Combinations give each case a factor.")
           .among({"load"})
           .otherwise("its own name")
           .rare()}};
}

Form cut_form() {
  const Texts line{"worst along a line"};
  const Texts plane{"one plane"};
  return {"cut",
          "Cut",
          "The forces, stresses and safety factor inside a modelled body.",
          {Declared("kind", "Kind", Kind::choice,
                    "Search along a line for the worst plane square to it, or take one plane.")
               .among({line[0], plane[0]}),
           Declared("body", "Body", Kind::name, "The body to cut.").among({"body"}).otherwise("the only one"),
           Declared("from", "From", Kind::point, "Where the search begins.").when("kind", line),
           Declared("to", "To", Kind::point, "Where the search ends.").when("kind", line),
           Declared("through", "Through", Kind::point, "A point of the plane.").when("kind", plane),
           Declared("normal", "Normal", Kind::direction, "The direction square to the plane.").when("kind", plane),
           quantity("count", "Stations", kNumber, "How many planes are tried, besides those at holes and steps.")
               .otherwise("20")
               .when("kind", line)
               .rare()}};
}

Form check_form() {
  return {"check",
          "Check",
          "Something that must hold for the design to pass.",
          {Declared("that", "That", Kind::comparison, "Such as cut.arm.safety_factor >= 2.")}};
}

Form combination_form() {
  return {"combination",
          "Combination",
          "The load cases, each times a factor, solved together.",
          {Declared("factors", "Factors", Kind::pairs,
                    "Such as dead = 1.35, live = 1.5; the structure's own weight is the case self. Some combination "
                    "must name each case.")}};
}

Declared within_field() {
  return Declared("within", "Within", Kind::vector, "The lowest and the highest value to try.").count(2, 2);
}

Form find_form() {
  return {"find",
          "Find",
          "Solves for the parameter of the same name.",
          {Declared("so_that", "So that", Kind::comparison, "An equation, such as cut.arm.safety_factor = 2."),
           within_field()}};
}

Form range_form() {
  return {
      "range", "Range", "The values of the parameter of the same name for which equilibrium holds.", {within_field()}};
}

}  // namespace

std::span<const Form> forms() {
  static const std::vector<Form> all{parameter_form(), point_form(),       material_form(), body_form(), member_form(),
                                     rope_form(),      support_form(),     joint_form(),    load_form(), cut_form(),
                                     check_form(),     combination_form(), find_form(),     range_form()};
  return all;
}

const Form* form_of(std::string_view table) {
  const auto found = std::ranges::find(forms(), table, &Form::table);
  return found == forms().end() ? nullptr : &*found;
}

bool is_shown(const FormField& field, const FormValues& values) {
  if (field.shown_by.empty()) return true;
  const auto choice = values.find(field.shown_by);
  return choice != values.end() && std::ranges::count(field.shown_for, choice->second) > 0;
}

}  // namespace guldin
