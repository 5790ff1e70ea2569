#include "analyses/revolve/warnings.hpp"
#include "study/schema/schema.hpp"

namespace guldin {

Schema revolve_schema() {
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
  const OptionSpec edge{"edge", list, "N", "Edges by their numbers, which `guldin info --edges` lists"};
  return {
      {{"revolve", "Revolve", "", {}, TableSpec::Shape::named, false}},
      CommandSpec{
          "revolve",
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
      {kRevolveWarnings.begin(), kRevolveWarnings.end()}};
}

}  // namespace guldin
