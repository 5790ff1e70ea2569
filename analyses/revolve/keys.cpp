#include "analyses/revolve/keys.hpp"

#include "analyses/curve/keys.hpp"
#include "analyses/revolve/warnings.hpp"
#include "analyses/section/keys.hpp"
#include "core/vector.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

// In place of `of`, the command chooses a section or curves of its file.
std::vector<OptionSpec> command_options() {
  std::vector<OptionSpec> options = revolve_table().options();
  for (const auto& more : {section_choice_options(), inline_table({edges_key()}).options()}) {
    options.insert(options.end(), more.begin(), more.end());
  }
  options.push_back({"as-curve", OptionKind::flag, "",
                     "Revolve the file's curves and not the area within; a list of points is not closed"});
  return options;
}

}  // namespace

const TableSpec& revolve_table() {
  static const TableSpec table{
      "revolve",
      "Revolve",
      "What a section or a curve sweeps about an axis.",
      {KeySpec("of", "Of", Kind::name,
               "A section or a curve of the study; section.NAME or curve.NAME if there are both.")
           .among({"section", "curve"}),
       axis_key("axis", "Axis",
                "In the shape's plane: x, y, z, or a point and a direction, which an option gives as X,Y:DX,DY in the "
                "section's axes or X,Y,Z:DX,DY,DZ in the model's.")
           .option(OptionKind::text, "AXIS"),
       quantity_key("angle", "Angle", kAngle, "How far to turn, in degrees: above 0 and up to 360.")
           .by_default(2 * kPi)
           .option(OptionKind::text, "ANGLE")},
      TableSpec::Shape::named,
      false};
  return table;
}

Schema revolve_schema() {
  return {{revolve_table()},
          CommandSpec{"revolve",
                      "Surface and volume that a section or a curve sweeps about an axis (Pappus–Guldinus)",
                      command_options(),
                      {"seal.dxf --axis y", "IPE200 --axis=-1500,0:0,1 --angle 90"}},
          {kRevolveWarnings.begin(), kRevolveWarnings.end()}};
}

}  // namespace guldin
