#include "analyses/section/keys.hpp"

namespace guldin {

Schema section_schema() {
  using enum OptionKind;
  const OptionSpec part{"part", list, "NAME", "Only this part or sub-assembly, wherever it is used; may be repeated"};
  const OptionSpec face{"face", list, "N", "Faces by their numbers, which `guldin info` lists"};
  const OptionSpec near{"near", point, "X,Y,Z", "The face nearest this point"};
  const OptionSpec layer{"layer", list, "NAME", "Only this layer of a drawing; may be repeated"};
  const OptionSpec plane{"plane", text, "PLANE", "Cut by a plane: z=10, or a point and a normal as X,Y,Z:NX,NY,NZ"};
  const OptionSpec offset{"offset", text, "LENGTH", "Move that plane along its normal"};
  const OptionSpec x_axis{"x-axis", point, "X,Y,Z",
                          "The direction of the section's x axis in the model; also x, y or z"};
  const OptionSpec y_axis{"y-axis", point, "X,Y,Z", "To which side of that x axis the section's y points"};
  return {
      {{"section", "Section", "", {}, TableSpec::Shape::named, false}},
      CommandSpec{
          "section",
          "Section properties of a planar face, a cut, a prism, a drawing or a catalogue profile",
          {face,
           near,
           plane,
           offset,
           part,
           layer,
           x_axis,
           y_axis,
           {"axes-origin", point, "X,Y", "The origin of the reference axes, in the section's plane"},
           {"axes-angle", text, "ANGLE", "Turn the reference axes counter-clockwise, in degrees"},
           {"material", text, "NAME",
            "A material that `guldin materials` lists, for all parts that --materials does not name"},
           {"materials", text, "TABLE.csv",
            "A table with the column part, and material or e, for parts of different stiffness"},
           {"poisson", text, "NUMBER", "Poisson's ratio, for the shear areas (default: the material's, or 0)"},
           {"no-torsion", flag, "", "Leave out the torsion properties"}},
          {"beam.step", "bracket.step --face 6", "shaft.step --plane z=40 --units in", "extrusion.dxf --layer OUTLINE",
           "IPE300", R"(IPE300 --material S355 --shear "0,80 kN" --moment "90 kNm,0")"}},
      {}};
}

std::vector<OptionSpec> section_choice_options() {
  std::vector<OptionSpec> options = section_schema().command.value().options;
  options.resize(8);
  return options;
}

}  // namespace guldin
