#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>

#include "analyses/title_block/keys.hpp"
#include "cli/reference.hpp"
#include "cli/usage.hpp"
#include "core/text.hpp"
#include "drivers/compare/command.hpp"
#include "report/title_keys.hpp"

namespace guldin {
namespace {

using Action = Invocation::Action;

// Whether the word is "3", "Face3" or "3,4" after "--face", or the like after "--edge".
bool is_numbered(const std::string& word, const std::string& option) {
  if (option != "--face" && option != "--edge") return false;
  const std::string text = folded(word);
  const std::string kind = option.substr(2);
  return std::ranges::all_of(split(text, ','), [&kind](std::string_view piece) {
    if (piece.starts_with(kind)) piece.remove_prefix(kind.size());
    return !piece.empty() && piece.find_first_not_of("0123456789") == std::string_view::npos;
  });
}

// "--face 1 2" becomes "--face 1 --face 2", so that a file's name may still follow the numbers.
std::vector<std::string> with_numbers_repeated(const std::vector<std::string>& arguments) {
  std::vector<std::string> result;
  for (const std::string& argument : arguments) {
    const std::string option = result.size() >= 2 ? result[result.size() - 2] : "";
    if (is_numbered(argument, option)) result.push_back(option);
    result.push_back(argument);
  }
  return result;
}

void add_option(CLI::App& app, const OptionSpec& spec, Command& command) {
  const std::string name(spec.name);
  const std::string help(spec.help);
  if (spec.kind == OptionKind::flag) {
    app.add_flag_callback(
        "--" + name, [&command, name] { command.options[name]; }, help);
    return;
  }
  const auto store = [&command, name](const CLI::results_t& values) {
    command.options[name] = values;
    return true;
  };
  CLI::Option* option =
      app.add_option("--" + name, CLI::callback_t(store), help)->type_name(std::string(spec.placeholder));
  if (spec.kind == OptionKind::list) option->take_all();
}

void add_time_limit(CLI::App& app, Invocation& invocation) {
  const auto set = [&seconds = invocation.time_limit](const std::string& typed) {
    const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), seconds);
    if (error == std::errc() && *end == '\0' && std::isfinite(seconds) && seconds >= 0) return;
    throw Refusal("usage", fmt::format("--time-limit is a number of seconds, or 0 for none, not '{}'", typed));
  };
  const std::string help =
      fmt::format("Stop work that shows no progress for so long (default {:g}; 0: never)", kUsualTimeLimit);
  app.add_option_function<std::string>("--time-limit", set, help)->type_name("SECONDS");
}

std::string_view files_help(std::string_view command) {
  if (command == "run") return "A study, in TOML";
  if (command == "scan" || command == "mass" || command == "surface") return "STEP, IGES, BREP or STL";
  if (command == "info" || command == "curve") return "A model, a DXF drawing or a point list";
  return "A model, a DXF drawing, a point list or a profile's name";
}

void add_title_block(CLI::App& app, TitleBlock& block) {
  for (const KeySpec& key : report_table().fields) {
    const auto set = [&block, &key](const std::string& text) { set_title_key(block, key.key, text); };
    app.add_option_function<std::string>("--" + replace_all(key.key, "_", "-"), set,
                                         key.help.substr(0, key.help.size() - 1))
        ->type_name(key.kind == KeySpec::Kind::file ? "FILE" : "TEXT")
        ->group("A report's title block");
  }
}

void add_command(CLI::App& program, const CommandSpec& spec, Invocation& invocation) {
  CLI::App& app = *program.add_subcommand(std::string(spec.name), std::string(spec.help));
  app.add_option("FILE", invocation.files, std::string(files_help(spec.name)) + "; several give one result each")
      ->type_name("");
  for (const OptionSpec& option : spec.options) add_option(app, option, invocation.command);
  add_time_limit(app, invocation);
  app.add_flag("--json", invocation.json, "Print JSON, one line for each file");
  app.add_option("-o,--output", invocation.reports.files,
                 "Also write a report; may be repeated. With {name} in it, each input gets its own.\n"
                 "Its ending is one of " +
                     report_endings())
      ->type_name("REPORT")
      ->allow_extra_args(false);
  app.add_flag("--force", invocation.reports.force,
               "Let a report replace an input, or a drawing, table or model that Guldin did not write");
  const auto set_paper = [&invocation](const std::string& name) { invocation.reports.paper = paper_named(name); };
  app.add_option_function<std::string>("--paper", set_paper, "Of a PDF, HTML or DOCX report: a4 (default) or letter")
      ->type_name("SIZE");
  add_title_block(app, invocation.reports.title_block);
  DocumentOptions& numbers = invocation.reports.numbers;
  app.add_option_function<double>(
         "--digits", [&numbers](double typed) { numbers.digits = significant_digits(typed); },
         "Significant digits in the text and in reports: 3 to 15 (default 6)")
      ->type_name("N");
  if (spec.name == "section" || spec.name == "mass" || spec.name == "run") {
    app.add_option_function<std::string>(
           "--products",
           [&numbers](const std::string& sign) { numbers.negative_products = has_negative_products(sign); },
           "The sign of Ixy in the text and in reports: positive (default) or negative")
        ->type_name("SIGN");
  }
  if (spec.name == "mass" || spec.name == "run") {
    app.add_flag("--per-part", invocation.reports.per_part, "In .urdf, .sdf, .mjcf and .bdf, a body for each part");
  }
  std::string examples = "Examples:";
  for (const std::string_view example : spec.examples) examples += fmt::format("\n  guldin {} {}", spec.name, example);
  app.footer(examples);
  app.callback([&invocation, &spec] {
    invocation.action = Action::compute;
    invocation.command.name = spec.name;
  });
}

CLI::App& add_action(CLI::App& parent, const std::string& name, const std::string& help, Action action,
                     Invocation& invocation) {
  return *parent.add_subcommand(name, help)->footer("")->callback([&invocation, action] {
    invocation.action = action;
  });
}

void add_profiles(CLI::App& program, Invocation& invocation) {
  CLI::App& app = add_action(program, "profiles", "List the catalogue's profiles", Action::list_profiles, invocation);
  const auto set_pattern = [&invocation](const std::vector<std::string>& words) {
    for (const std::string& word : words) invocation.pattern += word + " ";
  };
  const auto set_units = [&invocation](const std::string& unit) { invocation.units.length = unit_of(unit, kLength); };
  app.add_option_function<std::vector<std::string>>("PATTERN", set_pattern,
                                                    "A name or its start; * stands for any text")
      ->type_name("");
  app.add_option_function<std::string>("--units", set_units, "mm (default), cm, m, in or ft")->type_name("UNIT");
  app.add_flag("--json", invocation.json, "Print JSON");
  app.footer("Examples:\n  guldin profiles IPE\n  guldin profiles W12 --units in\n  guldin profiles \"HE*200\"");
}

void add_view(CLI::App& program, Invocation& invocation) {
  CLI::App& app =
      add_action(program, "view", "Open the window: pick, measure, load and check", Action::view, invocation);
  const auto set_file = [&invocation](const std::string& file) { invocation.files = {file}; };
  app.add_option_function<std::string>("FILE", set_file,
                                       "A model, a drawing, a point list, a study or a profile's name")
      ->type_name("");
  app.allow_extras(false);
  app.footer("Examples:\n  guldin view\n  guldin view bracket.step\n  guldin view beam.toml\n  guldin view IPE300");
}

void add_compare(CLI::App& program, Invocation& invocation) {
  add_command(program, compare_command(), invocation);
  CLI::App& app = *program.get_subcommand("compare");
  app.get_option("FILE")->description("OLD and NEW: each a model, a drawing, a profile's name, a study or saved JSON");
  app.get_option("--json")->description("Print JSON");
}

CommandUsage usage_of(const CLI::App& app) {
  CommandUsage usage{app.get_name(), app.get_description(), app.get_footer(), {}, {}, {}};
  for (const CLI::Option* option : app.get_options()) {
    if (option->get_positional()) {
      usage.arguments.push_back({"", "", option->get_name(), option->get_description()});
    } else {
      usage.options.push_back(
          {option->get_lnames().front(), option->get_snames().empty() ? "" : option->get_snames()[0],
           option->get_items_expected_max() == 0 ? "" : option->get_type_name(), option->get_description()});
    }
  }
  for (const CLI::App* command : app.get_subcommands({})) usage.commands.push_back(usage_of(*command));
  return usage;
}

void add_generate(CLI::App& program, Invocation& invocation) {
  const auto generate = [&program, &invocation](const std::string& kind) {
    const CommandUsage usage = usage_of(program);
    if (kind == "man") invocation.text = man_page(usage, GULDIN_VERSION);
    if (kind == "bash") invocation.text = bash_completion(usage);
    if (kind == "zsh") invocation.text = zsh_completion(usage);
    if (kind == "fish") invocation.text = fish_completion(usage);
    if (kind == "reference") {
      for (const auto& [name, table] : reference_tables())
        invocation.text += fmt::format("<!-- generated: {} -->\n{}<!-- end -->\n", name, table);
    }
    if (invocation.text.empty()) throw Refusal("usage", "--generate takes man, bash, zsh, fish or reference");
  };
  program
      .add_option_function<std::string>(
          "--generate", generate,
          "Print the man page, a shell's completion or the manual's tables: man, bash, zsh, fish or reference")
      ->type_name("KIND");
}

void declare(CLI::App& program, Invocation& invocation) {
  program.set_version_flag("--version", "guldin " GULDIN_VERSION, "Print the version and exit");
  program.require_subcommand(0, 1)->allow_extras();
  program.get_formatter()->column_width(28);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.group("Commands");
  for (const CommandSpec& spec : commands()) add_command(program, spec, invocation);
  add_compare(program, invocation);
  add_generate(program, invocation);
  add_view(program, invocation);
  add_action(program, "materials", "List the built-in materials", Action::list_materials, invocation);
  add_profiles(program, invocation);
  CLI::App& addon = *program.add_subcommand("addon", "Install or remove the FreeCAD workbench")->require_subcommand(1);
  for (CLI::App* app :
       {&add_action(addon, "install", "Put it where FreeCAD finds it", Action::install_addon, invocation),
        &add_action(addon, "remove", "Take it away again", Action::remove_addon, invocation)}) {
    app->add_option("--to", invocation.addon_folder, "FreeCAD's Mod folder (default: the user's)")->type_name("FOLDER");
  }
  CLI::App& serve = add_action(program, "serve", "Answer a host program: JSON-RPC on standard input and output",
                               Action::serve, invocation);
  add_time_limit(serve, invocation);
  program.footer(
      "Examples:\n"
      "  guldin info bracket.step\n"
      "  guldin mass bracket.step --material steel\n"
      "  guldin section bracket.step --plane z=10\n"
      "  guldin section IPE300\n"
      "  guldin run beam.toml\n"
      "  guldin view bracket.step\n\n"
      "'guldin COMMAND --help' lists a command's options.\n"
      "Exit status: 0 done, 1 a check failed, 2 bad input or usage, 3 a fault of Guldin's.");
}

std::string help_hint(const CLI::App& program) {
  const auto chosen = program.get_subcommands();
  return fmt::format("; see 'guldin {}--help'", chosen.empty() ? "" : chosen.front()->get_name() + " ");
}

void refuse_extras(const CLI::App& program) {
  std::vector<std::string> extras = program.remaining(true);
  std::erase(extras, "--");
  if (extras.empty()) return;
  const auto chosen = program.get_subcommands();
  const CLI::App& app = chosen.empty() ? program : *chosen.front();
  const std::string word = extras.front().substr(0, extras.front().find('='));
  std::vector<std::string> known;
  for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
  for (const CLI::Option* option : app.get_options()) known.push_back(option->get_name());
  std::string cause = fmt::format("there is no {} '{}'", word.starts_with('-') ? "option" : "command", word);
  if (!chosen.empty() && nearest_spelling(word, known) == word)
    cause = fmt::format("'{}' belongs after the command", word);
  const std::string hint = nearest_spelling(word, known) == word ? "" : suggestion(word, known);
  throw Refusal("usage", cause + (hint.empty() ? help_hint(program) : hint));
}

}  // namespace

Invocation parse_arguments(const std::vector<std::string>& arguments) {
  Invocation invocation;
  CLI::App program("Exact section and mass properties of CAD models.", "guldin");
  declare(program, invocation);
  std::vector<std::string> reversed = with_numbers_repeated(arguments);
  std::reverse(reversed.begin(), reversed.end());
  try {
    program.parse(reversed);
    refuse_extras(program);
  } catch (const CLI::CallForVersion& version) {
    invocation.text = std::string(version.what()) + '\n';
    return invocation;
  } catch (const CLI::CallForHelp&) {
    invocation.action = Action::print;
  } catch (const CLI::ParseError& error) {
    throw Refusal("usage", error.what() + help_hint(program));
  }
  if (invocation.action == Action::print && invocation.text.empty()) invocation.text = program.help();
  if (invocation.action == Action::compute && invocation.files.empty()) {
    throw Refusal("usage", "no file is given" + help_hint(program));
  }
  return invocation;
}

}  // namespace guldin
