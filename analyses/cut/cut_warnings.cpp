#include "analyses/cut/cut_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "analyses/cut/warnings.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

constexpr double kMostStressError = 0.01;

}  // namespace

void CutWarnings::add(const WarningKind& kind, std::string_view message) const {
  warnings_.add(kind, fmt::format("cut.{}: {}", cut_.name, message), "cut." + cut_.name);
}

void CutWarnings::add_nominal(const WarningKind& kind, std::string_view message) const {
  if (!is_elastic_) return add(kind, message);
  const std::string path = fmt::format("cut.{}.nominal", cut_.name);
  if (kind.effect != WarningEffect::none) warnings_.add(kind, fmt::format("{}: {}", path, message), path);
}

void CutWarnings::of_forces(const CutFindings& found) const {
  if (found.reported.loads && !found.skipped_unknown) return;
  const bool some_are_known = found.reported.loads && cut_.to;
  add(warning::kIndeterminate,
      fmt::format("the supports are indeterminate: statics alone cannot share the load between them, so {}",
                  some_are_known ? "the worst station is unknown; the list of stations has those that are known"
                                 : "the forces through the cut are unknown"));
}

void CutWarnings::of_materials(const CutFindings& found, const CutBody& body, const Model& model) const {
  if (body.unjoined) {
    const auto name = [&](std::size_t i) {
      return model.parts[model.instances[body.unjoined->instances[i]].part].name;
    };
    add_nominal(
        warning::kNotJoined,
        fmt::format("the solid of '{}' at {} is not joined to that of '{}', so the body is no beam and has no safety "
                    "factor; make them touch, make each a body and add a joint, or 'ignore' a part",
                    name(1), point_text(body.unjoined->at), name(0)));
  }
  if (found.lacks_stiffness)
    add_nominal(warning::kNoStiffness,
                "it runs through several materials, so its stresses need an 'e' for each of them");
  if (!found.lacks_yield) return;
  std::vector<std::string> reasons;
  for (const std::optional<Yield>& yield : body.yields) {
    if (yield && !yield->stress && std::ranges::count(reasons, yield->why_unknown) == 0)
      reasons.push_back(yield->why_unknown);
  }
  add_nominal(warning::kNoYield,
              "the safety factor needs a material with a 'yield' for each part that is cut: " + listed(reasons, 3));
}

void CutWarnings::of_search(const CutFindings& found) const {
  if (found.failed > 0) {
    add_nominal(warning::kCutFailed,
                fmt::format("{} stations could not be cut, and the worst may be among them", found.failed));
  }
  if (found.thinned) {
    add_nominal(
        warning::kSearchThinned,
        "the body has too many features or facets to try each, so the worst station may have been missed; search "
        "shorter lines, or cut 'through' single planes");
  }
  if (found.offset_step) {
    add_nominal(
        warning::kOffsetStep,
        fmt::format("the two sides of the step at {} share only a part of their areas, through which all the load "
                    "passes, so it is weaker than either side",
                    point_text(*found.offset_step)));
  }
}

void CutWarnings::of_theory(const CutFindings& found) const {
  const LoadedSlice& station = found.reported;
  const std::string place = point_text(station.centroid());
  const bool lacks_shear = station.stresses && !station.stresses->von_mises_max;
  if (station.slice.pieces > 1) {
    add_nominal(
        warning::kDisconnected,
        fmt::format(
            "at {} it falls into {} pieces, which are taken to act as one{}", place, station.slice.pieces,
            lacks_shear
                ? ". How they share the shear is unknown, so only the safety factor for the normal stress is given"
                : ""));
  } else if (lacks_shear) {
    add_nominal(warning::kShearIncomplete,
                "the shear stresses could not be solved for, so only the normal stresses are given");
  }
  if (found.ranked_without_shear && !lacks_shear) {
    add_nominal(
        warning::kShearIncomplete,
        "the shear stresses are unknown in some sections, such as those in several pieces, and the worst may be "
        "among them; the safety factor for the normal stress covers all sections");
  }
  if (found.stubby)
    add_nominal(warning::kStubby,
                "the body is less than twice as long as it is deep, so beam theory gives only a rough guide");
  if (found.changes_fast) {
    add_nominal(
        warning::kSectionChanges,
        fmt::format("the section changes fast near {}, where the true stress may be several times the nominal one",
                    place));
  }
  if (station.torsion && station.stresses && station.stresses->von_mises_max &&
      station.stresses->von_mises_max->averaged) {
    add_nominal(warning::kSharpCorner,
                fmt::format("the greatest stress is the mean along {:.3g} mm round a sharp inner corner at {}",
                            station.torsion->averaging_length,
                            point_text(station.slice.frame.lift(station.stresses->von_mises_max->at))));
  }
  if (station.error > kMostStressError)
    add_nominal(warning::kNotConverged, fmt::format("the shear stresses may be off by {:.2g} %", 100 * station.error));
}

void CutWarnings::of_restraints(const LoadedStructure& loaded, double level) const {
  const auto is_crossed = [&](const Action& action) {
    if (action.on.body != cut_.body || action.cause != Action::Cause::restraint) return false;
    const LevelRange range = extent_of(action.index, cut_.plane.normal, loaded);
    const double margin = 0.01 * (range.high - range.low);
    return range.low < range.high && range.low + margin < level && level < range.high - margin;
  };
  if (std::ranges::none_of(loaded.solution.equilibrium.actions, is_crossed)) return;
  add(warning::kThroughSupport,
      "it runs through a support or a joint, whose force is taken as spread evenly, and its moment as in a group of "
      "bolts");
}

}  // namespace guldin
