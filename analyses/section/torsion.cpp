#include "analyses/section/torsion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "core/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kRoughTolerance = 1e-3;
constexpr double kMeaninglessError = 0.5;

// The estimate that a result is judged by.
struct ErrorLimit {
  std::string_view result;
  double TorsionErrors::*error;
  double allowed;  // in multiples of the tolerance
};

constexpr auto kErrorLimits = std::to_array<ErrorLimit>({
    {"j", &TorsionErrors::j, 1},
    {"gj", &TorsionErrors::j, 1},
    {"wt", &TorsionErrors::wt, kPeakTolerance},
    {"cw", &TorsionErrors::cw, kWarpingTolerance},
    {"scx", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"scy", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"asx", &TorsionErrors::shear_areas, kWarpingTolerance},
    {"asy", &TorsionErrors::shear_areas, kWarpingTolerance},
    {"beta_x", &TorsionErrors::shear_centre, kWarpingTolerance},
    {"beta_y", &TorsionErrors::shear_centre, kWarpingTolerance},
});

// A rough tolerance smooths more details away, and so may give a mesh where the asked one gives none.
TorsionProperties solve_with_retry(const Section& section, const TorsionOptions& options, const Progress& progress) {
  try {
    return torsion_properties(section, options, progress);
  } catch (const Refusal&) {
    if (options.tolerance >= kRoughTolerance) throw;
  }
  TorsionProperties rough = torsion_properties(section, {kRoughTolerance}, progress);
  rough.converged = false;
  return rough;
}

void warn_of_errors(const TorsionProperties& torsion, double tolerance, const std::string& path, Warnings& warnings) {
  const TorsionErrors& e = torsion.error;
  if (torsion.converged && e.j <= tolerance) return;
  const std::string of_warping =
      torsion.warping
          ? fmt::format(", {:.2g} for the warping constant, {:.2g} for the shear areas", e.cw, e.shear_areas)
          : "";
  // If the solver converged, the rest of the error is the outline's.
  const bool from_gaps = torsion.converged && tolerance >= kFinestTorsionTolerance;
  const std::string message = fmt::format(
      "torsion did not reach the tolerance {:g}: the estimated relative error is {:.2g} for the torsion constant{} "
      "and {:.2g} for the peak shear stress{}",
      tolerance, e.j, of_warping, e.wt, from_gaps ? "; the usual cause is gaps in the outline" : "");
  for (const ErrorLimit& limit : kErrorLimits) {
    if (e.*limit.error <= limit.allowed * tolerance) continue;
    warnings.add(warning::kNotConverged, message, fmt::format("{}.{}", path, limit.result));
  }
}

void warn(const TorsionProperties& torsion, const std::string& path, const Study& study, Warnings& warnings) {
  if (torsion.pieces > 1) {
    warnings.add(warning::kDisconnected,
                 fmt::format("the section has {} separate pieces: the torsion constant is their sum, and the shear "
                             "centre, the warping constant, the shear areas and the monosymmetry constants are unknown",
                             torsion.pieces));
  }
  if (!torsion.sharp_corners.empty()) {
    warnings.add(
        warning::kSharpCorner,
        sharp_corner_message(torsion, torsion.peak_at, "is used for the torsional modulus", study.units.length),
        path + ".wt");
  }
  warn_of_errors(torsion, study.tolerance.value_or(TorsionOptions{}.tolerance), path, warnings);
}

// A figure with no right digit is not given.
void drop_meaningless(TorsionProperties& torsion) {
  const TorsionErrors& e = torsion.error;
  if (!(e.wt < kMeaninglessError)) torsion.wt = std::numeric_limits<double>::quiet_NaN();
  for (const double error : {e.cw, e.shear_centre, e.shear_areas}) {
    if (!(error < kMeaninglessError)) torsion.warping.reset();
  }
}

}  // namespace

std::optional<TorsionProperties> section_torsion(const Section& section, const std::string& path,
                                                 Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  TorsionProperties torsion;
  try {
    torsion = solve_with_retry(section, torsion_options(evaluation.study), evaluation.progress);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& failure) {
    for (const ErrorLimit& limit : kErrorLimits) {
      warnings.add(warning::kNotConverged, fmt::format("the torsion properties are unknown: {}", failure.what()),
                   fmt::format("{}.{}", path, limit.result));
    }
    return std::nullopt;
  }
  warn(torsion, path, evaluation.study, warnings);
  drop_meaningless(torsion);
  return torsion;
}

std::string sharp_corner_message(const TorsionProperties& torsion, Vec2 peak, std::string_view use,
                                 const Unit& length) {
  const Vec2 nearest = std::ranges::min(torsion.sharp_corners, {}, [peak](Vec2 at) { return norm(at - peak); });
  const std::size_t others = torsion.sharp_corners.size() - 1;
  return fmt::format(
      "the elastic shear stress is infinite in the sharp inner corner at {}{}; its mean along {:.3g} {} of the "
      "boundary there {}",
      point_text(nearest / length.size, length.symbol), others > 0 ? fmt::format(" and in {} more", others) : "",
      torsion.averaging_length / length.size, length.symbol, use);
}

}  // namespace guldin
