#include "analyses/section/torsion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "analyses/section/result.hpp"
#include "core/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kRoughTolerance = 1e-3;
constexpr double kMeaninglessError = 0.5;
constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

struct TorsionResult {
  std::string_view name;
  double TorsionErrors::*error;
  double allowed;  // in multiples of the tolerance
};

constexpr auto kTorsionResults = std::to_array<TorsionResult>({
    {"j", &TorsionErrors::j, 1},
    {"wt", &TorsionErrors::wt, kPeakTolerance},
    {"cw", &TorsionErrors::cw, kWarpingTolerance},
    {"scx", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"scy", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"asx", &TorsionErrors::shear_areas, kWarpingTolerance},
    {"asy", &TorsionErrors::shear_areas, kWarpingTolerance},
    {"beta_x", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"beta_y", &TorsionErrors::shear_centre, kWarpingTolerance},
});

double asked_tolerance(const Study& study) { return study.tolerance.value_or(TorsionOptions{}.tolerance); }

// A rough tolerance smooths more details away, and so may give a mesh where the asked one gives none.
TorsionProperties solved_or_roughly(const Section& section, const TorsionOptions& options, const Progress& progress) {
  try {
    return torsion_properties(section, options, progress);
  } catch (const Refusal&) {
    if (options.tolerance >= kRoughTolerance) throw;
  }
  TorsionProperties rough = torsion_properties(section, {kRoughTolerance}, progress);
  rough.converged = false;
  return rough;
}

std::optional<TorsionProperties> solved(const Section& section, const Topic& topic, Evaluation& evaluation) {
  try {
    return solved_or_roughly(section, torsion_options(evaluation.study), evaluation.progress);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& failure) {
    for (const TorsionResult& result : kTorsionResults) {
      evaluation.results.warnings.add(warning::kNotConverged,
                                      fmt::format("the torsion properties are unknown: {}", failure.what()),
                                      fmt::format("{}.{}", topic.path(), result.name));
    }
    return std::nullopt;
  }
}

void warn_of_corners(const TorsionProperties& torsion, const Unit& length, Warnings& warnings) {
  const auto off_peak = [&](Vec2 corner) { return norm(corner - torsion.peak_at); };
  const Vec2 nearest = std::ranges::min(torsion.sharp_corners, {}, off_peak);
  const std::size_t others = torsion.sharp_corners.size() - 1;
  warnings.add(warning::kSharpCorner,
               fmt::format("the elastic shear stress is infinite in the sharp inner corner at {}{}; wt uses its mean "
                           "along {:.3g} {} of the boundary there",
                           point_text((1 / length.size) * nearest, length.symbol),
                           others > 0 ? fmt::format(" and in {} more", others) : "",
                           torsion.averaging_length / length.size, length.symbol));
}

void warn_of_errors(const TorsionProperties& torsion, double tolerance, const Topic& topic, Warnings& warnings) {
  const TorsionErrors& e = torsion.error;
  if (torsion.converged && e.j <= tolerance) return;
  const std::string of_warping =
      torsion.warping ? fmt::format(", {:.2g} for cw, {:.2g} for the shear areas", e.cw, e.shear_areas) : "";
  // The solver has done its part, so the rest is the outline's.
  const bool from_gaps = torsion.converged && tolerance >= kFinestTorsionTolerance;
  const std::string message = fmt::format(
      "torsion did not reach the tolerance {:g}: the estimated relative error is {:.2g} for j{} "
      "and {:.2g} for wt{}",
      tolerance, e.j, of_warping, e.wt, from_gaps ? "; the usual cause is gaps in the outline" : "");
  for (const TorsionResult& result : kTorsionResults) {
    if (e.*result.error <= result.allowed * tolerance) continue;
    warnings.add(warning::kNotConverged, message, fmt::format("{}.{}", topic.path(), result.name));
  }
}

void warn(const TorsionProperties& torsion, const Topic& topic, const Study& study, Warnings& warnings) {
  if (torsion.pieces > 1) {
    warnings.add(warning::kDisconnected,
                 fmt::format("the section has {} separate pieces: j is their sum, and the shear "
                             "centre, cw, the shear areas and the monosymmetry constants are unknown",
                             torsion.pieces));
  }
  if (!torsion.sharp_corners.empty()) warn_of_corners(torsion, study.units.length, warnings);
  warn_of_errors(torsion, asked_tolerance(study), topic, warnings);
}

// A figure with no right digit is not given.
void drop_meaningless(TorsionProperties& torsion) {
  const TorsionErrors& e = torsion.error;
  if (!(e.wt < kMeaninglessError)) torsion.wt = kUnknown;
  for (const double error : {e.cw, e.shear_centre, e.shear_areas}) {
    if (!(error < kMeaninglessError)) torsion.warping.reset();
  }
}

void set_values(const std::optional<TorsionProperties>& torsion, Value& value) {
  const std::optional<WarpingProperties> warping = torsion ? torsion->warping : std::nullopt;
  const WarpingProperties w =
      warping.value_or(WarpingProperties{kUnknown, {kUnknown, kUnknown}, kUnknown, kUnknown, kUnknown, kUnknown});
  const auto set = [&value](Numbers numbers) { set_quantities(value, section_quantities(), numbers); };
  set({{"j", torsion ? torsion->j : kUnknown}, {"wt", torsion ? torsion->wt : kUnknown}, {"cw", w.cw}});
  set({{"scx", w.shear_centre.x}, {"scy", w.shear_centre.y}, {"asx", w.asx}, {"asy", w.asy}});
  set({{"beta_x", w.beta_x}, {"beta_y", w.beta_y}});

  const TorsionErrors e = torsion ? torsion->error : TorsionErrors{};
  const auto set_error = [&value](std::string_view name, bool known, double error) {
    value["error"][name] = Quantity{known ? error : kUnknown, kNumber};
  };
  set_error("j", torsion.has_value(), e.j);
  set_error("wt", torsion.has_value(), e.wt);
  set_error("cw", warping.has_value(), e.cw);
  set_error("shear_centre", warping.has_value(), e.shear_centre);
  set_error("shear_areas", warping.has_value(), e.shear_areas);
}

void set_corners(const TorsionProperties& torsion, Value& value) {
  Value::List corners;
  for (const Vec2 corner : torsion.sharp_corners) {
    Value& place = corners.emplace_back();
    place["x"] = Quantity{corner.x, kLength};
    place["y"] = Quantity{corner.y, kLength};
  }
  value["sharp_corners"] = std::move(corners);
  if (!torsion.sharp_corners.empty()) value["averaging_length"] = Quantity{torsion.averaging_length, kLength};
}

}  // namespace

void add_torsion(SectionResult& answered, const Topic& topic, Value& value, Evaluation& evaluation) {
  answered.torsion = solved(answered.section, topic, evaluation);
  if (answered.torsion) {
    warn(*answered.torsion, topic, evaluation.study, evaluation.results.warnings);
    drop_meaningless(*answered.torsion);
  }
  set_values(answered.torsion, value);
  if (!answered.torsion) return;
  const TorsionProperties& torsion = *answered.torsion;
  set_corners(torsion, value);
  if (torsion.warping && answered.is_placed) {
    evaluation.results.marks.push_back(
        {.label = "S", .at = answered.axes.lift(torsion.warping->shear_centre), .role = "shear-centre"});
  }
}

}  // namespace guldin
