#include "study/warning_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "core/text.hpp"

namespace guldin {

std::span<const WarningCode> warning_codes() {
  using enum WarningEffect;
  static const std::vector<WarningCode> codes{
      {"body-doubtful", voids, ""},
      {"buckling", voids, ""},
      {"buckling-unsettled",
       voids,
       "",
       {"safety_factor", "buckling_factor", "buckling_load", "buckling_length", "member_safety_factor"}},
      {"density-doubtful", voids, ""},
      {"sheet-left-out", voids, ""},
      {"material-doubtful", voids, ""},
      {"geometry-ignored", voids, ""},
      {"void-assumed", voids, ""},
      {"spline-interpolated", voids, ""},
      {"levels-merged", voids, ""},
      {"sliver", voids, ""},
      {"buckling-unknown", makes_null, ""},
      {"shear-unknown", makes_null, ""},
      {"no-stiffness", makes_null, ""},
      {"disconnected", makes_null, ""},
      {"not-joined",
       voids,
       "",
       {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max", "normal_stress_min",
        "shear_stress_max", "weakest", "weakest_bending"}},
      {"offset-step",
       voids,
       "",
       {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max", "normal_stress_min",
        "shear_stress_max"}},
      {"shear-incomplete", voids, "", {"safety_factor", "von_mises_max", "shear_stress_max"}},
      {"near-mechanism", voids, ""},
      {"near-miss", voids, ""},
      {"stability-unknown", voids, ""},
      {"check-unknown", voids, "A check fails, as a result that it reads is unknown or cannot be relied on."},
      {"cut-failed", voids, "Some planes could not be cut, and the weakest section may be among them."},
      {"indeterminate", makes_null, "Equilibrium alone does not settle some forces."},
      {"no-density", makes_null, "A part has no density."},
      {"no-yield", makes_null, "A material has no yield stress."},
      {"not-converged", voids, "An estimated error exceeds the tolerance."},
      {"search-thinned", voids, "A very narrow neck may have been missed."},
      {"units-assumed", voids, "The file states no length unit, and mm is assumed. `input_units` states one."},
      {"units-doubtful", voids, "A drawing's `$INSUNITS` contradicts its `$MEASUREMENT`, and is taken."},
      {"unstable", fails_all_checks, "The structure balances, but its loads would drive a free motion further."},
  };
  return codes;
}

const WarningCode& warning_code(std::string_view code) {
  const auto found = std::ranges::find(warning_codes(), code, &WarningCode::code);
  static const WarningCode plain;
  return found != warning_codes().end() ? *found : plain;
}

std::string warnings_page() {
  std::string page =
      "# Warnings\n\n"
      "A warning has a `code` and a `message`. Where the input leaves a figure open, that figure is `null` or the "
      "input\n"
      "is refused. `guldin --generate warnings` prints this page.\n";
  const auto add = [&page](WarningEffect effect, std::string_view title, std::string_view text) {
    const bool has_results = effect == WarningEffect::voids || effect == WarningEffect::makes_null;
    page += fmt::format("\n## {}\n\n{}\n\n| code | meaning |{}\n|---|---|{}\n", title, text,
                        has_results ? " results |" : "", has_results ? "---|" : "");
    for (const WarningCode& code : warning_codes()) {
      if (code.effect != effect) continue;
      std::vector<std::string> names;
      for (const std::string_view name : code.results) names.push_back(fmt::format("`{}`", name));
      const std::string results = names.empty() ? "those that it is about" : listed(names, names.size());
      page += fmt::format("| `{}` | {} |{}\n", code.code, code.meaning, has_results ? " " + results + " |" : "");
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
