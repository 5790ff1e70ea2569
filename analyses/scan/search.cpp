#include "analyses/scan/search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "structure/solids/stations.hpp"

namespace guldin {
namespace {

using Criterion = double (*)(const SectionProperties&);

// The level at which a station is sliced: in a step, just beside it on the side of less area.
double beside_step(BodyShape& body, const Vec3& direction, double level) {
  const Steps& steps = body.steps(direction);
  const std::optional<LevelRange> step = steps.at(level);
  if (!step) return level;
  const auto weakness = [&](double side) {
    const std::optional<SectionProperties>& found = body.slice(direction, side, {}).properties;
    // Areas that differ only by round-off leave the choice to the modulus.
    return found ? std::pair(std::round(1e8 * std::log(found->area)), least_modulus(*found))
                 : std::pair(kInfinity, 0.0);
  };
  return std::ranges::min(std::array{step->low - steps.clearance(), step->high + steps.clearance()}, {}, weakness);
}

double least_level(BodyShape& body, const Vec3& direction, const Stations& stations, std::span<const double> sliced,
                   const Scan& scan, Criterion criterion) {
  const auto weakness = [&](double level, double = 0) {
    const Slice& slice = body.slice(direction, level, {});
    return slice.properties ? 1 / criterion(*slice.properties) : std::numeric_limits<double>::quiet_NaN();
  };
  const std::vector<double>& breakpoints = body.breakpoints(direction).levels;
  std::vector<double> candidates(sliced.begin(), sliced.end());
  if (const std::optional<double> found = stations.worst(weakness)) {
    // The search stays just off the levels at which features begin or end, but a sharp notch is least right there.
    const double nearest = std::ranges::min(breakpoints, {}, [&](double level) { return std::abs(level - *found); });
    if (nearest > scan.stations.front().level && nearest < scan.stations.back().level &&
        !body.steps(direction).at(nearest)) {
      candidates.push_back(nearest);
    }
    candidates.push_back(*found);
  }
  double best = 0;
  double best_level = 0;
  for (const double level : candidates) {
    if (const double value = weakness(level); value > best * (1 + 1e-9)) {
      best = value;
      best_level = level;
    }
  }
  if (best > 0) return best_level;
  if (scan.failed > 0) throw Refusal("cut-failed", scan.failure);
  throw Refusal("plane-misses", "every station lies in the space between the solids; ask for more, or for one part");
}

}  // namespace

Scan scan_body(BodyShape& body, const Vec3& direction, std::size_t count, const Progress& progress) {
  Scan scan;
  body.forget_if_full();
  const std::vector<double>& breakpoints = body.breakpoints(direction).levels;
  scan.ends = {breakpoints.front(), breakpoints.back()};
  const double length = scan.ends.high - scan.ends.low;
  std::vector<double> asked(count);
  for (std::size_t i = 0; i < count; ++i) {
    asked[i] = scan.ends.low + length * static_cast<double>(2 * i + 1) / static_cast<double>(2 * count);
  }
  const Stations stations(asked, breakpoints, length);
  scan.thinned = body.breakpoints(direction).thinned || stations.thinned();

  std::vector<double> levels = stations.all();
  levels.insert(levels.end(), asked.begin(), asked.end());
  body.prepare(direction, levels, {}, progress);
  std::vector<double> sliced;
  for (std::size_t i = 0; i < count; ++i) {
    sliced.push_back(beside_step(body, direction, asked[i]));
    // A plane that grazes a face may fail where one just beside it does not.
    if (!body.slice(direction, sliced[i], {}).failure.empty()) sliced[i] = asked[i] = stations.asked()[i];
    scan.stations.push_back({asked[i], &body.slice(direction, sliced[i], {})});
  }
  for (const double level : stations.all()) {
    const Slice& slice = body.slice(direction, level, {});
    if (slice.lacks_stiffness) {
      throw Refusal("no-modulus",
                    "the section at " + point_text(slice.frame.lift(slice.properties.value().centroid)) +
                        " passes through different materials, and not all have a modulus 'e'; give each part's in "
                        "'materials' (--materials), or one 'material' (--material) for all that it does not name");
    }
    if (slice.failure.empty()) {
      if (!slice.properties && !scan.gap) scan.gap = level;
    } else if (scan.failed++ == 0) {
      scan.failure = slice.failure;
    }
  }
  for (const double level : stations.for_chart()) scan.profile.push_back({level, &body.slice(direction, level, {})});
  report(progress, "finding the weakest section");
  scan.least_area_level = least_level(body, direction, stations, sliced, scan,
                                      [](const SectionProperties& section) { return section.area; });
  scan.least_modulus_level = least_level(body, direction, stations, sliced, scan, least_modulus);
  return scan;
}

}  // namespace guldin
