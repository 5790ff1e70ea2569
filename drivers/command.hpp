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
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

class InputStore;

enum class OptionKind {
  flag,   // no value, "true" or "false"
  text,   // one value: a name, a number or a quantity
  point,  // coordinates, as "X,Y,Z" or one value each
  list,   // any number of values
};

struct OptionSpec {
  std::string_view name;  // without the dashes: "mass-units"
  OptionKind kind;
  std::string_view placeholder;  // "X,Y,Z"
  std::string_view help;
};

struct CommandSpec {
  std::string_view name;
  std::string_view help;
  std::vector<OptionSpec> options;
  std::vector<std::string_view> examples;  // what follows the command's name
};

std::span<const CommandSpec> commands();

struct Command {
  std::string name;  // one of commands()
  std::string file;
  std::shared_ptr<const Model> model;  // a host's, instead of a file or of a study's model
  // Values as they would be typed, by the option's name, in which "_" may stand for "-".
  std::map<std::string, std::vector<std::string>> options;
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
