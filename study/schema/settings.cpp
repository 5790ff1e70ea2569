#include "study/schema/settings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

const TableSpec& settings_table() {
  static const TableSpec units{"units",
                               "Units",
                               "",
                               {KeySpec("length", "Length", Kind::text, "The unit of lengths: mm, cm, m, in or ft.")
                                    .among({"mm", "cm", "m", "in", "ft"})
                                    .otherwise("mm"),
                                KeySpec("force", "Force", Kind::text, "The unit of forces: N, kN, lbf or kip.")
                                    .among({"N", "kN", "lbf", "kip"})
                                    .otherwise("N"),
                                KeySpec("mass", "Mass", Kind::text, "The unit of masses: g, kg, t or lb.")
                                    .among({"g", "kg", "t", "lb"})
                                    .otherwise("kg")}};
  static const TableSpec table{
      "",
      "The study's own keys",
      "They stand above the first table.",
      {quantity_key("format", "Format", kNumber, "The version of the study's format.").by_default(1).not_in_form(),
       KeySpec("title", "Title", Kind::text, "It heads the results and the reports."),
       KeySpec("units", "Units", Kind::table, "Those of bare numbers and of results.").or_table(units),
       KeySpec("model", "Model", Kind::file, "The model or drawing that the tables refer to, relative to the study.")
           .not_in_form(),
       KeySpec("input_units", "Unit of the model", Kind::text,
               "The unit of the model's numbers, whatever its file says.")
           .not_in_form(),
       KeySpec("ignore", "Ignored parts", Kind::parts,
               "Parts or sub-assemblies of the model that the whole study leaves out."),
       KeySpec("gravity", "Gravity", Kind::vector,
               "The acceleration of free fall, with bare numbers in m/s², or false.", kAcceleration)
           .otherwise("9.80665 along −y in a plane, and along −z in space")
           .or_one_of({"true", "false"}),
       KeySpec("elastic", "Elastic bodies", Kind::truth,
               "Whether the modelled bodies are elastic solids; with false, a cut gives beam theory's stresses alone.")
           .otherwise("true if the study has a cut, a probe or the table [elastic]"),
       quantity_key("tolerance", "Tolerance", kNumber, "The relative error to aim for.")
           .otherwise("1e-9; for torsion 1e-4")
           .rare()},
      TableSpec::Shape::single,
      false};
  return table;
}

const TableSpec& parameters_table() {
  static const TableSpec table{
      "parameters",
      "Parameter",
      "A named value, which any other number may use.",
      {quantity_key("value", "Value", kNumber, "A number, a quantity such as 4 kN, or an expression.")},
      TableSpec::Shape::values};
  return table;
}

const TableSpec& material_table() {
  static const TableSpec table{
      "material",
      "Material",
      "A material of your own, or a built-in one with some values changed.",
      {KeySpec("based_on", "Based on", Kind::material, "The material that gives the values left empty."),
       quantity_key("density", "Density", kDensity, "With its unit, such as 7850 kg/m^3."),
       quantity_key("e", "Young's modulus", kStress, "For deflections, and for sharing loads by stiffness."),
       quantity_key("yield", "Yield stress", kStress, "Safety factors are taken against it."),
       quantity_key("poisson", "Poisson's ratio", kNumber, "It gives the shear modulus.").rare(),
       quantity_key("expansion", "Thermal expansion", kExpansion, "The strain for each K, such as 12e-6.").rare()}};
  return table;
}

}  // namespace guldin
