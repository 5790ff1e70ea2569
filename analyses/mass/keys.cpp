#include "analyses/mass/warnings.hpp"
#include "study/schema/schema.hpp"

namespace guldin {

Schema mass_schema() {
  using enum OptionKind;
  const OptionSpec part{"part", list, "NAME", "Only this part or sub-assembly, wherever it is used; may be repeated"};
  return {{{"mass", "Mass", "", {}, TableSpec::Shape::named, false}},
          CommandSpec{
              "mass",
              "Mass properties of a part or an assembly, in total and part by part",
              {{"density", text, "QUANTITY", "The density, with its unit: \"7850 kg/m^3\""},
               {"material", text, "NAME", "A material that `guldin materials` lists"},
               {"materials", text, "TABLE.csv", "A table with the column part, and any of density, material and mass"},
               part,
               {"about", point, "X,Y,Z", "The reference point for the moments named _o (default: the origin)"},
               {"x-axis", point, "X,Y,Z", "The direction of x for those moments; also x, y or z"},
               {"y-axis", point, "X,Y,Z", "Likewise of y, which is made square to x"},
               {"axis", point, "AXIS", "Also give the moment about this axis: x, y, z or X,Y,Z:DX,DY,DZ"},
               {"thickness", text, "LENGTH", "The thickness of a sheet model"}},
              {"bracket.step --material steel", "gearbox.step --materials parts.csv --about 0,0,120",
               "cover.igs --thickness \"1.5 mm\" --density \"2.7 g/cm^3\""}},
          {kMassWarnings.begin(), kMassWarnings.end()}};
}

}  // namespace guldin
