#include "study/schema/schema.hpp"

namespace guldin {

Schema curve_schema() {
  using enum OptionKind;
  const OptionSpec layer{"layer", list, "NAME", "Only this layer of a drawing; may be repeated"};
  const OptionSpec edge{"edge", list, "N", "Edges by their numbers, which `guldin info --edges` lists"};
  return {{{"curve", "Curve", "", {}, TableSpec::Shape::named, false}},
          CommandSpec{"curve",
                      "Length and centroid of wires, edges or the curves of a drawing",
                      {edge, layer},
                      {"route.csv", "outline.dxf", "frame.step --edge 3 4"}},
          {}};
}

}  // namespace guldin
