// The commands of the analyses, `run`, and the options that all share.
#include <algorithm>

#include "drivers/command.hpp"
#include "drivers/list.hpp"

namespace guldin {
namespace {

std::vector<CommandSpec> declare_commands() {
  using enum OptionKind;
  std::vector<CommandSpec> specs;
  for (const Schema& schema : schemas()) {
    if (!schema.command) continue;
    const std::vector<OptionSpec>& options = schema.command->options;
    if (const auto known = std::ranges::find(specs, schema.command->name, &CommandSpec::name); known != specs.end()) {
      known->options.insert(known->options.end(), options.begin(), options.end());
    } else {
      specs.push_back(*schema.command);
    }
  }
  specs.push_back({"run",
                   "Everything that a study file asks for, and its checks",
                   {{"set", list, "NAME=VALUE", "Override a parameter; a bare number keeps its unit; may be repeated"},
                    {"force-units", text, "UNIT", "Of forces in results: N, kN, lbf or kip (default: the study's)"},
                    {"coarse", flag, "",
                     "Give the first figures of elastic bodies at once, without refining. No check passes on them"}},
                   {"beam.toml", "beam.toml --set span=4.5 --set \"load=12 kN\" --json"}});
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
