#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/command.hpp"
#include "plugin/saving/save.hpp"
#include "plugin/worker/hang_watch.hpp"

namespace guldin {

// What the command line asks for.
struct Invocation {
  enum class Action { print, compute, list_materials, list_profiles, serve, view, install_addon, remove_addon };

  Action action = Action::print;
  std::string text;  // to print: the help or the version
  Command command;   // without its file
  std::vector<std::string> files;
  Reports reports;                   // of all the files
  std::vector<Reports> own_reports;  // of each file, if "{name}" asks for them
  bool json = false;
  double time_limit = kUsualTimeLimit;  // seconds without progress
  std::optional<std::string> addon_folder;
  std::string pattern;  // of the profiles to list
  Units units;          // of that list
};

// `arguments` are those after the program's name. Refuses bad usage.
Invocation parse_arguments(const std::vector<std::string>& arguments);

}  // namespace guldin
