// The commands and their options, as help and hosts see them.
#include "drivers/command.hpp"

namespace guldin {
namespace {

using enum OptionKind;

std::vector<CommandSpec> declare_commands() {
  const OptionSpec part{"part", list, "NAME", "Only this part or sub-assembly, wherever it is used; may be repeated"};
  const OptionSpec face{"face", list, "N", "Faces by their numbers, which `guldin info` lists"};
  const OptionSpec near{"near", point, "X,Y,Z", "The face nearest this point"};
  const OptionSpec layer{"layer", list, "NAME", "Only this layer of a drawing; may be repeated"};
  const OptionSpec plane{"plane", text, "PLANE", "Cut by a plane: z=10, or a point and a normal as X,Y,Z:NX,NY,NZ"};
  const OptionSpec offset{"offset", text, "LENGTH", "Move that plane along its normal"};
  const OptionSpec x_axis{"x-axis", point, "X,Y,Z",
                          "The direction of the section's x axis in the model; also x, y or z"};
  const OptionSpec y_axis{"y-axis", point, "X,Y,Z", "To which side of that x axis the section's y points"};
  const OptionSpec edge{"edge", list, "N", "Edges by their numbers, which `guldin info --edges` lists"};
  std::vector<CommandSpec> specs{
      {"section",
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
        {"no-torsion", flag, "", "Leave out the torsion properties"},
        {"axial", text, "FORCE", "Give the stresses under this tension, at the centroid"},
        {"shear", point, "VX,VY", "Likewise under shear forces through the shear centre"},
        {"moment", point, "MX,MY", "Likewise under moments: MX stretches the side of +y, and MY that of -x"},
        {"torque", text, "MOMENT", "Likewise under a counter-clockwise torque"},
        {"stress-at", list, "X,Y", "Also give the stresses at this point; may be repeated"},
        {"stress-field", flag, "", "Add the stresses all over the section to the JSON"},
        {"force-units", text, "UNIT", "Of forces in results and in options: N (default), kN, lbf or kip"}},
       {"beam.step", "bracket.step --face 6", "shaft.step --plane z=40 --units in", "extrusion.dxf --layer OUTLINE",
        "IPE300", R"(IPE300 --material S355 --shear "0,80 kN" --moment "90 kNm,0")"}},
      {"mass",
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
      {"curve",
       "Length and centroid of wires, edges or the curves of a drawing",
       {edge, layer},
       {"route.csv", "outline.dxf", "frame.step --edge 3 4"}},
      {"revolve",
       "Surface and volume that a section or a curve sweeps about an axis (Pappus–Guldinus)",
       {{"axis", text, "AXIS", "In the section's plane: x, y, X,Y:DX,DY, or X,Y,Z:DX,DY,DZ of the model"},
        {"angle", text, "ANGLE", "How far to turn, in degrees (default 360)"},
        face,
        near,
        plane,
        offset,
        part,
        layer,
        x_axis,
        y_axis,
        edge,
        {"as-curve", flag, "", "Revolve the file's curves and not the area within; a list of points is not closed"}},
       {"seal.dxf --axis y", "IPE200 --axis=-1500,0:0,1 --angle 90"}},
      {"scan",
       "Section properties at stations along a part, and its weakest section",
       {{"along", point, "AXIS", "x, y, z, a direction as DX,DY,DZ, or a point and a direction as X,Y,Z:DX,DY,DZ"},
        {"count", text, "N", "The number of stations, from 1 to 1000 (default 20)"},
        part,
        {"no-torsion", flag, "", "Leave out the torsion properties of the weakest sections"}},
       {"shaft.step --along x", "crane.step --part Jib --along 0,0,2000:1,1,0 --count 50"}},
      {"surface", "Area and centroid of faces, curved ones too", {face, near}, {"hull.step", "hull.step --face 3 4"}},
      {"info",
       "Units, assembly tree and faces of a model; layers and loops of a drawing",
       {layer, {"edges", flag, "", "Also list the edges of a model"}},
       {"gearbox.step", "extrusion.dxf"}},
      {"run",
       "Everything that a study file asks for, and its checks",
       {{"set", list, "NAME=VALUE", "Override a parameter; a bare number keeps its unit; may be repeated"},
        {"force-units", text, "UNIT", "Of forces in results: N, kN, lbf or kip (default: the study's)"}},
       {"beam.toml", "beam.toml --set span=4.5 --set \"load=12 kN\" --json"}},
  };
  for (CommandSpec& spec : specs) {
    const bool study = spec.name == "run";
    spec.options.insert(
        spec.options.end(),
        {{"units", text, "UNIT",
          study ? "Of lengths in results: mm, cm, m, in or ft (default: the study's)"
                : "Of lengths in results and in options: mm (default), cm, m, in or ft"},
         {"mass-units", text, "UNIT",
          study ? "Of masses in results: g, kg, t or lb (default: the study's)"
                : "Of masses: g, kg (default), t or lb"},
         {"input-units", text, "UNIT", "Take the file's numbers in this unit, whatever the file says"},
         {"tolerance", text, "NUMBER", "The relative error to aim for (default 1e-9; for torsion 1e-4)"},
         {"threads", text, "N", "The most threads to use (default: one for each core)"},
         {"timing", flag, "", "Also give the seconds spent reading and computing"}});
  }
  return specs;
}

}  // namespace

std::span<const CommandSpec> commands() {
  static const std::vector<CommandSpec> specs = declare_commands();
  return specs;
}

}  // namespace guldin
