#include "study/warning_codes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "core/text.hpp"

namespace guldin {

std::span<const WarningCode> warning_codes() {
  using enum WarningEffect;
  static const std::vector<WarningCode> codes{
      {"body-assumed", none, "Nothing says what a load or a support acts on, and the study's only body is taken."},
      {"body-doubtful", voids,
       "A load or a support is put on the study's only body, but may be meant for a beam. `on` settles it."},
      {"body-left-out", voids, "A component has no shape, a solid is in no part, or a face cannot be built."},
      {"buckling", voids, "The structure buckles, so it never carries the forces that are shown."},
      {"buckling-unknown", makes_null,
       "A member in compression lacks `e` or its second moments, and so has no safety factor."},
      {"buckling-unsettled",
       voids,
       "A member may buckle sooner with the frame, whose stiffness is not all given.",
       {"safety_factor", "buckling_factor", "buckling_load", "buckling_length", "member_safety_factor"}},
      {"check-unknown", voids, "A check fails, as a result that it reads is unknown or cannot be relied on."},
      {"columns-assumed",
       voids,
       "A point list has no header, and its first column is taken as the points' numbers.",
       {"curve"}},
      {"cut-failed", voids, "Some planes could not be cut, and the weakest section may be among them."},
      {"default-direction", none,
       "A support's `normal` or a beam's `up` has its default, which does not follow `gravity`."},
      {"density-doubtful", voids,
       "The model stores a density that no solid is likely to have. A material or a density settles it."},
      {"density-ignored", makes_null, "A stored density is a placeholder or is not per volume, or a part has several."},
      {"density-implausible", none, "A stated density is above osmium's or below 10 kg/m³."},
      {"disconnected", makes_null,
       "A section has separate pieces, so its shear centre and its shear stresses are unknown."},
      {"dry-face", none, "A fluid's faces lie above its level, and carry nothing."},
      {"duplicate-removed", none, "An edge, a triangle or a solid stands twice in one place, and counts once."},
      {"encoding-assumed", none, "A study is not UTF-8, and is read as Windows-1252."},
      {"entities-ignored", none,
       "The file holds things that bound no material, such as text, open curves or loose faces."},
      {"gap-closed", none, "Small gaps were closed. The stated error includes them."},
      {"geometry-ignored", voids, "A drawing has an entity that may be part of the shape, but cannot be read."},
      {"hidden-bodies", none, "Bodies that are marked invisible count."},
      {"holds-nothing", none, "Nothing is joined to the place of a support."},
      {"indeterminate", makes_null, "Equilibrium alone does not settle some forces."},
      {"joint-at-pin", none, "Both parts of a joint list its point, so a pin joins them there as well."},
      {"kinetic-friction", none, "`kinetic` exceeds `friction`, which is used instead."},
      {"levels-merged", voids, "Curves at several heights were moved into one plane."},
      {"material-doubtful", voids, "A drawing leaves it open whether an area is material."},
      {"mechanism", none, "The structure can move freely, but these loads leave it at rest."},
      {"near-mechanism", voids,
       "The forces are so large beside the loads that a small change of shape would alter them."},
      {"near-miss", voids, "A point misses a member or another point narrowly, and is not joined to it."},
      {"no-density", makes_null, "A part has no density, so the mass and the inertia are unknown."},
      {"no-gravity", none, "With `gravity = false`, the masses that are given exert no force."},
      {"no-range", makes_null, "No value in a `[range]` gives equilibrium."},
      {"no-stiffness", makes_null, "A cut runs through several materials, and one has no `e`."},
      {"no-volume", makes_null, "An open curve is revolved, so there is only a surface."},
      {"no-yield", makes_null, "A material has no yield stress, or its standard has none for this thickness."},
      {"nominal", none,
       "A cut's stresses are those of beam theory. At a notch, a hole or a step the true stress is higher."},
      {"not-converged", voids, "An estimated error exceeds the tolerance."},
      {"not-joined",
       voids,
       "The solids do not hold together, so they are no beam.",
       {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max", "normal_stress_min",
        "shear_stress_max", "weakest", "weakest_bending"}},
      {"not-measured", makes_null, "`info` cannot measure a face, a solid or a drawing's section."},
      {"not-shown", none, "A face cannot be drawn. No result rests on the picture."},
      {"off-beam", none, "A load or a support lies beside its beam, and acts on it through a rigid arm."},
      {"offset-step",
       voids,
       "The two sides of a step share only a part of their areas, so it is weaker than either.",
       {"safety_factor", "normal_safety_factor", "von_mises_max", "normal_stress_max", "normal_stress_min",
        "shear_stress_max"}},
      {"overlap", none,
       "Shapes overlap. Those of one part or section count once, and the parts of an assembly each in full."},
      {"pick-off", none, "A point that picks a face lies off it, and no other face is as near."},
      {"placement-assumed", voids,
       "A component has no placement that can be read, and is left at its assembly's origin."},
      {"plane-turned", none, "A drawing is not in the xy plane. The message gives the results' axes."},
      {"range-cut-short", voids, "A `[range]` ends where the study is refused, and not where equilibrium ends."},
      {"range-unstable", voids, "At an end of a `[range]` the equilibrium is unstable."},
      {"reoriented", none, "Faces or a solid were inside out, and were turned."},
      {"scale-applied", none, "An IGES file is drawn at a scale, by which its lengths are divided."},
      {"search-thinned", voids,
       "A part has too many features to try each, so a very narrow neck may have been missed."},
      {"section-changes", none,
       "A cut's section changes fast, so the true stress may be several times the nominal one."},
      {"set-is-found", none, "`--set` names a parameter that a `[find]` varies, and so is only its start."},
      {"several-ranges", none, "Equilibrium also holds in other ranges."},
      {"several-solutions", none, "A `[find]` has other solutions. This one is nearest to the stated value."},
      {"sharp-corner", none,
       "The elastic shear stress is infinite in a sharp inner corner. Its mean around the corner is given."},
      {"shear-incomplete",
       voids,
       "The shear stresses are unknown in a section that a cut tried.",
       {"safety_factor", "von_mises_max", "shear_stress_max"}},
      {"shear-unknown", makes_null, "A beam's shear stresses cannot be found, so it has no safety factor."},
      {"sheet-left-out", voids, "A part of faces alone is not weighed, so a body may be missing."},
      {"sliver", voids, "Curves enclose a very thin strip, and may be copies of one curve."},
      {"spline-interpolated", voids, "A spline has fit points alone, and programs draw such a spline differently."},
      {"stability-unknown", voids, "It cannot be told whether the structure is stable."},
      {"stubby", none, "A body is less than twice as long as it is deep, so beam theory is rough."},
      {"through-support", none, "A cut runs through a support or a joint, whose force is taken as spread evenly."},
      {"units-assumed", voids, "The file states no length unit, and mm is assumed. `input_units` states one."},
      {"units-doubtful", voids, "A file states two units that contradict each other. `input_units` settles it."},
      {"unstable", fails_all_checks, "The structure balances, but its loads would drive a free motion further."},
      {"void-assumed", voids, "A closed surface inside a mesh faces like a body, and is taken as a void."},
  };
  return codes;
}

const WarningCode& warning_code(std::string_view code) {
  const auto found = std::ranges::find(warning_codes(), code, &WarningCode::code);
  if (found == warning_codes().end()) throw std::logic_error(fmt::format("the warning '{}' is not declared", code));
  return *found;
}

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
