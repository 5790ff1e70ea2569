#include "drivers/compare/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "platform/files.hpp"
#include "study/inputs/inputs.hpp"

namespace guldin {
namespace {

const OptionSpec* option_of(std::string_view command, std::string_view name) {
  const std::vector<OptionSpec>& options = std::ranges::find(commands(), command, &CommandSpec::name)->options;
  const auto found = std::ranges::find(options, name, &OptionSpec::name);
  return found == options.end() ? nullptr : &*found;
}

CommandSpec declare_command() {
  CommandSpec spec{"compare",
                   "What changed between two models, drawings, studies or saved results",
                   {},
                   {"bracket-a.step bracket-b.step --material steel", "shaft-a.step shaft-b.step --plane z=40",
                    "IPE300 HEA240", "released.json frame.toml -o changes.pdf"}};
  const auto borrow = [&spec](std::string_view command, std::string_view names) {
    for (const std::string_view name : split(names, ' ')) spec.options.push_back(*option_of(command, name));
  };
  borrow("mass", "density material materials part thickness");
  borrow("section", "plane face near layer x-axis no-torsion");
  borrow("run", "set");
  spec.options.insert(spec.options.end(),
                      {{"units", OptionKind::text, "UNIT",
                        "Of lengths in results and in options: mm, cm, m, in or ft (default: NEW's)"},
                       {"mass-units", OptionKind::text, "UNIT", "Of masses: g, kg, t or lb (default: NEW's)"},
                       {"force-units", OptionKind::text, "UNIT", "Of forces: N, kN, lbf or kip (default: NEW's)"}});
  borrow("mass", "input-units tolerance");
  return spec;
}

bool is_study(const std::string& file) { return ending_of(file) == "toml"; }

bool asks_for_section(const CompareSide& side) {
  if (side.revision)
    return side.revision->values.find("section") != nullptr && side.revision->values.find("mass") == nullptr;
  return !is_study(side.file) && kind_of({side.file}) != SourceKind::model;
}

}  // namespace

const CommandSpec& compare_command() {
  static const CommandSpec spec = declare_command();
  return spec;
}

bool is_saved_results(const std::string& file) { return ending_of(file) == "json" || ending_of(file) == "jsonl"; }

void choose_commands(const TypedOptions& options, std::array<CompareSide, 2>& sides) {
  const bool of_sections = options.contains("plane") || options.contains("face") || options.contains("near") ||
                           std::ranges::any_of(sides, asks_for_section);
  std::set<std::string> used{"units", "mass-units", "force-units"};
  for (CompareSide& side : sides) {
    if (side.revision) continue;
    Command& command = side.command.emplace();
    command.file = side.file;
    command.name = is_study(side.file) ? "run" : (of_sections ? "section" : "mass");
    const bool is_model = kind_of({side.file}) == SourceKind::model;
    for (const auto& [name, values] : options) {
      // A study keeps its own units, in which its bare parameters stand.
      const bool is_unit = name == "units" || name == "mass-units" || name == "force-units";
      if (option_of(command.name, name) == nullptr || (is_unit && command.name == "run")) continue;
      // So that a model's cut can be compared with a drawing or a profile.
      const bool of_models =
          name == "plane" || name == "face" || name == "near" || name == "part" || name == "materials";
      if ((of_models && !is_model) || (name == "layer" && is_model)) continue;
      if (name == "x-axis" && command.name == "mass") continue;  // it turns no figure that is compared
      command.options[name] = values;
      used.insert(name);
    }
  }
  for (const auto& [name, values] : options) {
    if (used.contains(name)) continue;
    const auto role = [](const CompareSide& side) {
      if (!side.command) return side.file + " holds saved results";
      return side.command->name == "run" ? side.file + " is a study"
                                         : fmt::format("{} gives a {}", side.file, side.command->name);
    };
    throw Refusal("usage",
                  fmt::format("--{} applies to neither side: {}, and {}", name, role(sides[0]), role(sides[1])));
  }
}

Units compare_units(const TypedOptions& options, Units usual) {
  const Options typed(compare_command(), options);
  typed.read("units", [&](const std::string& name) { usual.length = unit_of(name, kLength); });
  typed.read("force-units", [&](const std::string& name) { usual.force = unit_of(name, kForce); });
  typed.read("mass-units", [&](const std::string& name) { usual.mass = unit_of(name, kMass); });
  return usual;
}

}  // namespace guldin
