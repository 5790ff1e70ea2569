#include "drivers/command.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "drivers/list.hpp"
#include "drivers/run.hpp"
#include "study/evaluate/evaluate.hpp"
#include "study/inputs/input_store.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Options options_of(const Command& command) {
  std::vector<std::string> known;
  for (const CommandSpec& spec : commands()) {
    if (spec.name == command.name) return {spec, command.options};
    known.emplace_back(spec.name);
  }
  throw Refusal("usage", fmt::format("there is no command '{}'{}", command.name, suggestion(command.name, known)));
}

}  // namespace

Study to_study(const Command& command) {
  const Options options = options_of(command);
  Study study;
  study.model = {command.file, std::nullopt, options.all("layer"), command.model};
  study.timing = options.has("timing");
  options.read("units", [&](const std::string& typed) { study.units.length = unit_of(typed, kLength); });
  options.read("force-units", [&](const std::string& typed) { study.units.force = unit_of(typed, kForce); });
  options.read("mass-units", [&](const std::string& typed) { study.units.mass = unit_of(typed, kMass); });
  options.read("threads", [&](const std::string& typed) { study.threads = whole_number(typed); });
  options.read("input-units", [&](const std::string& typed) {
    if (command.model) throw Refusal("usage", "it applies to files; a host's shapes are in mm");
    study.model.unit = unit_of(typed, kLength);
  });
  options.read("tolerance", [&](const std::string& typed) {
    study.tolerance = typed_positive(typed, kNumber, {});
    if (study.tolerance >= 1) throw Refusal("bad-value", "it is relative, and must be less than 1");
  });

  for (const Analysis& analysis : analyses()) {
    const std::optional<CommandSpec>& own = analysis.schema->command;
    if (own && own->name == command.name) analysis.read_options(options, study);
  }
  return study;
}

Job prepare(const Command& command, InputStore* store) {
  Study study = to_study(command);
  if (command.name != "run") {
    return [study = std::move(study), store](const std::string& file, const Progress& progress) mutable {
      study.model.file = file;
      return store != nullptr ? store->evaluate(study, progress) : evaluate(study, progress);
    };
  }
  const Options options = options_of(command);
  RunOptions run{options.all("set"), {}, {}, {}, study.model.unit, study.tolerance, study.threads, study.timing};
  run.text = command.study;
  run.model = command.model;
  run.store = store;
  run.coarse = options.has("coarse");
  if (options.has("force-units")) run.force_unit = study.units.force;
  if (options.has("units")) run.length_unit = study.units.length;
  if (options.has("mass-units")) run.mass_unit = study.units.mass;
  return [run, work = command.draft ? draft_study : run_study](const std::string& file, const Progress& progress) {
    return work(file, run, progress);
  };
}

}  // namespace guldin
