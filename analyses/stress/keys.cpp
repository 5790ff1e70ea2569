#include "analyses/stress/keys.hpp"

namespace guldin {

const TableSpec& stress_table() {
  using Kind = KeySpec::Kind;
  static const TableSpec table{
      "stress",
      "Stress",
      "The stresses in a section under loads.",
      {KeySpec("section", "Section", Kind::name, "The section's name.").among({"section"}).otherwise("the only one"),
       quantity_key("axial", "Axial force", kForce, "An axial force at the centroid, positive in tension.")
           .by_default(0)
           .option(OptionKind::text, "FORCE"),
       KeySpec("shear", "Shear", Kind::vector, "Shear forces along x and y, through the shear centre.", kForce)
           .count(2, 2)
           .option(OptionKind::point, "VX,VY"),
       KeySpec("moment", "Moment", Kind::vector,
               "Moments about x and y: the first stretches the side of +y, and the second that of -x.",
               kForce * kLength)
           .count(2, 2)
           .option(OptionKind::point, "MX,MY"),
       quantity_key("torque", "Torque", kForce * kLength, "A counter-clockwise torque, about the shear centre.")
           .by_default(0)
           .option(OptionKind::text, "MOMENT"),
       KeySpec("points", "Points", Kind::points, "Also give the stresses at these points.")
           .option(OptionKind::list, "X,Y", "stress-at"),
       KeySpec("field", "Field", Kind::truth, "Add the stresses all over the section to the JSON.")
           .by_default(0)
           .option(OptionKind::flag, "", "stress-field")},
      TableSpec::Shape::named,
      false};
  return table;
}

// The loads are options of `guldin section`.
Schema stress_schema() {
  std::vector<OptionSpec> options = stress_table().options();
  options.push_back(
      {"force-units", OptionKind::text, "UNIT", "Of forces in results and in options: N (default), kN, lbf or kip"});
  return {{stress_table()}, CommandSpec{"section", "", options, {}}};
}

}  // namespace guldin
