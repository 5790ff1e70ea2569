#include "analyses/info/warnings.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {

Schema info_schema() {
  std::vector<OptionSpec> options = inline_table({layer_key()}).options();
  options.push_back({"edges", OptionKind::flag, "", "Also list the edges of a model"});
  return {{},
          CommandSpec{"info",
                      "Units, assembly tree and faces of a model; layers and loops of a drawing",
                      options,
                      {"gearbox.step", "extrusion.dxf"}},
          {kInfoWarnings.begin(), kInfoWarnings.end()}};
}

}  // namespace guldin
