#include "analyses/info/warnings.hpp"
#include "study/schema/schema.hpp"

namespace guldin {

Schema info_schema() {
  using enum OptionKind;
  const OptionSpec layer{"layer", list, "NAME", "Only this layer of a drawing; may be repeated"};
  return {{},
          CommandSpec{"info",
                      "Units, assembly tree and faces of a model; layers and loops of a drawing",
                      {layer, {"edges", flag, "", "Also list the edges of a model"}},
                      {"gearbox.step", "extrusion.dxf"}},
          {kInfoWarnings.begin(), kInfoWarnings.end()}};
}

}  // namespace guldin
