// Completion for shells. Each script looks up the words that name the command, such as "guldin addon install".
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "catalogue/materials.hpp"
#include "cli/usage.hpp"

namespace guldin {
namespace {

using Visit = std::function<void(const CommandUsage& command, const std::string& path)>;

void each_command(const CommandUsage& command, const std::string& path, const Visit& visit) {
  visit(command, path);
  for (const CommandUsage& below : command.commands) each_command(below, path + ' ' + below.name, visit);
}

enum class Offer { nothing, files, folders, materials };

Offer offer_for(const OptionUsage& option) {
  if (option.name == "material") return Offer::materials;
  if (option.placeholder == "FOLDER") return Offer::folders;
  const bool file =
      option.placeholder == "FILE" || option.placeholder == "REPORT" || option.placeholder.ends_with(".csv");
  return file ? Offer::files : Offer::nothing;
}

bool takes_files(const CommandUsage& command) {
  return !command.arguments.empty() && offer_for(command.arguments.front()) == Offer::files;
}

// A hyphen does for a space in a material's name.
std::string material_words() {
  std::string words;
  for (const Material& material : built_in_materials()) {
    std::string name = material.name;
    std::replace(name.begin(), name.end(), ' ', '-');
    words += (words.empty() ? "" : " ") + name;
  }
  return words;
}

// On one line and in single quotes, as all three shells read it.
std::string in_quotes(std::string_view text) {
  std::string result = "'";
  for (const char c : text) result += c == '\'' ? "'\\''" : std::string(1, c == '\n' ? ' ' : c);
  return result + "'";
}

// The pattern of a `case` that matches the path of any command.
std::string any_path(const CommandUsage& program) {
  std::string pattern;
  each_command(program, program.name, [&](const CommandUsage&, const std::string& path) {
    pattern += (pattern.empty() ? "" : "|") + in_quotes(path);
  });
  return pattern;
}

std::string bash_offer(Offer offer) {
  if (offer == Offer::materials) return "words=" + in_quotes(material_words());
  if (offer == Offer::nothing) return "words=";
  return fmt::format("words=; compopt -o {} 2>/dev/null", offer == Offer::files ? "default" : "dirnames");
}

std::string zsh_spec(const OptionUsage& option, const std::string& spelling) {
  std::string spec = "*" + spelling + "[";
  for (const char c : option.help) spec += (c == '[' || c == ']' || c == ':' ? "\\" : "") + std::string(1, c);
  spec += "]";
  if (option.placeholder.empty()) return in_quotes(spec);
  const Offer offer = offer_for(option);
  spec += ":" + option.name + ":";
  if (offer == Offer::materials) return in_quotes(spec + "(" + material_words() + ")");
  return in_quotes(spec + (offer == Offer::nothing ? " " : offer == Offer::files ? "_files" : "_files -/"));
}

std::string fish_offer(const OptionUsage& option) {
  if (option.placeholder.empty()) return "";
  const Offer offer = offer_for(option);
  if (offer == Offer::materials) return " -x -a " + in_quotes(material_words());
  return offer == Offer::nothing ? " -x" : offer == Offer::files ? " -r -F" : " -x -a '(__fish_complete_directories)'";
}

}  // namespace

std::string bash_completion(const CommandUsage& program) {
  std::string cases;
  each_command(program, program.name, [&](const CommandUsage& command, const std::string& path) {
    std::string options;
    std::string commands;
    for (const OptionUsage& option : command.options) {
      options += " --" + option.name;
      if (option.placeholder.empty()) continue;
      const std::string letter = option.letter.empty() ? "" : fmt::format("|'{}:-{}:'*", path, option.letter);
      cases += fmt::format("    '{}:--{}:'*{}) {} ;;\n", path, option.name, letter, bash_offer(offer_for(option)));
    }
    for (const CommandUsage& below : command.commands) commands += " " + below.name;
    cases += fmt::format("    '{0}:'*:-*) words={1} ;;\n    '{0}:'*) {2} ;;\n", path, in_quotes(options),
                         takes_files(command) ? bash_offer(Offer::files) : "words=" + in_quotes(commands));
  });
  return fmt::format(R"sh(_guldin() {{
  local name=guldin word words= current=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD-1]}}
  # Bash makes three words of --name=value.
  if [[ $current == = ]]; then current=; elif [[ $before == = ]]; then before=${{COMP_WORDS[COMP_CWORD-2]}}; fi
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
    case "$name $word" in {}) name+=" $word" ;; esac
  done
  case $name:$before:$current in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -F _guldin guldin
)sh",
                     any_path(program), cases);
}

std::string zsh_completion(const CommandUsage& program) {
  std::string cases;
  each_command(program, program.name, [&](const CommandUsage& command, const std::string& path) {
    cases += fmt::format("  {})\n    _arguments", in_quotes(path));
    for (const OptionUsage& option : command.options) {
      cases += " \\\n      " + zsh_spec(option, "--" + option.name + (option.placeholder.empty() ? "" : "="));
      if (!option.letter.empty()) cases += " \\\n      " + zsh_spec(option, "-" + option.letter);
    }
    if (takes_files(command)) cases += " '*:FILE:_files'";
    if (!command.commands.empty()) {
      cases += " '1:COMMAND:{_describe command choices}'";
      std::string choices;
      for (const CommandUsage& below : command.commands) choices += " " + in_quotes(below.name + ':' + below.help);
      cases.insert(cases.rfind("_arguments"), "choices=(" + choices + " )\n    ");
    }
    cases += " ;;\n";
  });
  return fmt::format(R"sh(#compdef guldin
local name=guldin choices
while ((CURRENT > 2)); do
  case "$name $words[2]" in
    {}) name+=" $words[2]"; shift words; ((CURRENT--)) ;;
    *) break ;;
  esac
done
case $name in
{}esac
)sh",
                     any_path(program), cases);
}

std::string fish_completion(const CommandUsage& program) {
  std::string paths;
  std::string lines;
  each_command(program, program.name, [&](const CommandUsage& command, const std::string& path) {
    paths += " " + in_quotes(path);
    const std::string start = fmt::format("complete -c guldin -n '__guldin_is {}'", path);
    if (!takes_files(command)) lines += start + " -f\n";
    for (const CommandUsage& below : command.commands) {
      lines += fmt::format("{} -a {} -d {}\n", start, below.name, in_quotes(below.help));
    }
    for (const OptionUsage& option : command.options) {
      lines +=
          fmt::format("{} -l {}{}{} -d {}\n", start, option.name, option.letter.empty() ? "" : " -s " + option.letter,
                      fish_offer(option), in_quotes(option.help));
    }
  });
  return fmt::format(R"sh(function __guldin_is
    set -l name guldin
    for word in (commandline -opc)
        contains -- "$name $word"{}; and set name "$name $word"
    end
    test "$name" = "$argv"
end
{})sh",
                     paths, lines);
}

}  // namespace guldin
