// `guldin compare`: its options, and the commands that give each side's results.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "drivers/command.hpp"
#include "drivers/compare/revision.hpp"

namespace guldin {

// It is not among commands(), each of which gives one result for one file.
const CommandSpec& compare_command();

bool is_saved_results(const std::string& file);

struct CompareSide {
  std::string file;
  std::optional<Revision> revision{};  // at first, only if the file holds saved results
  std::optional<Command> command{};    // that computes it otherwise
};

// Gives a command to each side that has no revision. Refuses an option that neither can use.
void choose_commands(const TypedOptions& options, std::array<CompareSide, 2>& sides);

// Those that the options name, and otherwise `usual`.
Units compare_units(const TypedOptions& options, Units usual);

}  // namespace guldin
