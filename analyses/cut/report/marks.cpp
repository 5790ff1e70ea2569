#include "analyses/cut/report/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "analyses/cut/result.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "core/text.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {
namespace {

constexpr int kMarkDigits = 4;

// With the most telling number that is known.
std::string label_of(const std::string& name, const CutResult& result, const NumberStyle& style) {
  const CutStation& cut = result.reported;
  const NumberStyle rough = style_for_error(style, cut.stress_error.value_or(0));
  const auto with = [&](std::string_view what, double CutStation::*number, const Dimension& dimension) {
    const std::string beside =
        result.nominal
            ? fmt::format(" (beam theory {})", rough.cell({result.nominal->reported.*number, dimension}).text)
            : "";
    return fmt::format("{}: {} {}{}", name, what, trimmed(rough.with_unit({cut.*number, dimension})), beside);
  };
  if (cut.safety_factor >= 0) return with("safety factor", &CutStation::safety_factor, kNumber);
  if (cut.von_mises_max >= 0) return with("von Mises", &CutStation::von_mises_max, kStress);
  if (cut.normal_safety_factor >= 0) return with("normal safety factor", &CutStation::normal_safety_factor, kNumber);
  return name;
}

}  // namespace

void add_cut_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks) {
  const NumberStyle style(results.units, kMarkDigits);
  for (const auto& [topic, cuts] : results.all<CutResults>()) {
    const auto cut = std::ranges::find(*cuts, options.combination, &CutResult::combination);
    if (cut == cuts->end() || !cut->section) continue;
    const CutSection& section = *cut->section;
    Mark outline =
        shape_mark("cut", topic->path(), tint::kCut, section.centroid(), polylines_of(section.region, section.axes));
    if (cut->peak) {
      marks.push_back({.label = label_of(topic->name, *cut, style),
                       .at = cut->peak->at,
                       .role = "cut",
                       .path = outline.path,
                       .colour = tint::kCut});
    } else {
      outline.label = topic->name + " ?";
    }
    marks.push_back(std::move(outline));
  }
}

}  // namespace guldin
