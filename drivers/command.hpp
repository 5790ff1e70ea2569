// The computing commands and their options, declared once for the command line and for hosts.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/work.hpp"
#include "study/read/options.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

class InputStore;

std::span<const CommandSpec> commands();

struct Command {
  std::string name;  // one of commands()
  std::string file;
  std::shared_ptr<const Model> model;  // a host's, instead of a file or of a study's model
  TypedOptions options;
  std::optional<std::string> study{};  // for `run`: a text that stands for the file
  bool draft = false;                  // for `run`: as draft_study()
};

// Refuses an unknown command or option, and a value that the option cannot take. Reads no model.
Study to_study(const Command& command);

// Does the command, `run` included, on a file; or on the host's model, if the file's name is empty.
using Job = std::function<Results(const std::string& file, const Progress& progress)>;

// Refuses what to_study() does, once for any number of files. A store must outlive the job.
Job prepare(const Command& command, InputStore* store = nullptr);

}  // namespace guldin
