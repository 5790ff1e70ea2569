#include "cli/reference.hpp"

#include <fmt/core.h>

#include <vector>

#include "core/text.hpp"
#include "drivers/list.hpp"

namespace guldin {

std::string warnings_page() {
  std::string page = R"(# Warnings

A warning has a `code` and a `message`. Where the input leaves a figure open, that figure is `null`, or no check passes
on it, or the input is refused. `guldin --generate warnings` prints this page. The FreeCAD workbench adds
[a few of its own](freecad-python.md).
)";
  const auto add = [&page](WarningEffect effect, std::string_view title, std::string_view text) {
    const bool has_results = effect == WarningEffect::voids;
    page += fmt::format("\n## {}\n\n{}\n\n| code | meaning |{}\n|---|---|{}\n", title, text,
                        has_results ? " results |" : "", has_results ? "---|" : "");
    for (const WarningKind* kind : warning_kinds()) {
      if (kind->effect != effect) continue;
      std::vector<std::string> names;
      for (const std::string_view name : kind->results) {
        if (!name.empty()) names.push_back(fmt::format("`{}`", name));
      }
      const std::string results = names.empty() ? "those that it is about" : listed(names, names.size());
      page += fmt::format("| `{}` | {} |{}\n", kind->code, kind->meaning, has_results ? " " + results + " |" : "");
    }
  };
  add(WarningEffect::fails_all_checks, "No check passes",
      "The figures and the exit status stand, unless there is a check.");
  add(WarningEffect::voids, "No check passes on these results",
      "The figures are shown. A check fails, with its `reason`, if it reads one of them or a result that was computed\n"
      "from them. A warning about a file bears on all that was measured in it.");
  add(WarningEffect::makes_null, "Some results are `null`",
      "A check that reads one fails. The other figures are true.");
  add(WarningEffect::none, "The figures are true", "These say what was mended or taken, or what the figures mean.");
  return page;
}

}  // namespace guldin
