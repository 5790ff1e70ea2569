#include "structure/solids/stations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/vector.hpp"
#include "geometry/section/steps.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostStretches = 600;
constexpr std::size_t kPeaksNarrowed = 4;
constexpr double kContender = 0.85;  // a peak that reaches this share of the best may still win when it is refined
constexpr double kFlat = 2e-4;

struct Probe {
  double level;
  double value;
};

}  // namespace

Stations::Stations(std::span<const double> asked, std::vector<double> breakpoints, double size)
    : breakpoints_(std::move(breakpoints)), clearance_(clearance_for(size)) {
  std::sort(breakpoints_.begin(), breakpoints_.end());
  breakpoints_.erase(
      std::unique(breakpoints_.begin(), breakpoints_.end(), [&](double a, double b) { return b - a < clearance_ / 4; }),
      breakpoints_.end());
  const double low = std::min(asked.front(), asked.back());
  const double high = std::max(asked.front(), asked.back());
  for (const double level : asked) asked_.push_back(off_breakpoints(level, level < (low + high) / 2 ? 1 : -1));
  std::vector<double> bounds{low};
  std::copy_if(breakpoints_.begin(), breakpoints_.end(), std::back_inserter(bounds),
               [&](double level) { return level > low && level < high; });
  bounds.push_back(high);
  thinned_ = bounds.size() > kMostStretches;
  const std::size_t stride = 1 + bounds.size() / (3 * kMostStretches);
  all_ = asked_;
  for (std::size_t i = 1; i < bounds.size(); i += stride) {
    if (bounds[i] - bounds[i - 1] < 2 * clearance_) continue;
    all_.push_back((bounds[i - 1] + bounds[i]) / 2);
    if (!thinned_) all_.insert(all_.end(), {off_breakpoints(bounds[i - 1], 1), off_breakpoints(bounds[i], -1)});
  }
  std::sort(all_.begin(), all_.end());
  all_.erase(std::unique(all_.begin(), all_.end()), all_.end());
}

double Stations::off_breakpoints(double level, double side) const {
  for (int step = 0; step < 4 && has_breakpoint_between(level - 0.9 * clearance_, level + 0.9 * clearance_); ++step)
    level += side * clearance_;
  return level;
}

bool Stations::has_breakpoint_between(double low, double high) const {
  const auto next = std::upper_bound(breakpoints_.begin(), breakpoints_.end(), low);
  return next != breakpoints_.end() && *next < high;
}

std::optional<double> Stations::worst(const std::function<double(double, double)>& measure) const {
  Probe best{0, -kInfinity};
  const auto probe = [&](double level, double floor) {
    const double value = measure(level, floor);
    // The first wins a tie, and values that differ only by round-off are tied.
    if (value > best.value + 1e-9 * std::abs(value)) best = {level, value};
    return Probe{level, std::isnan(value) ? -kInfinity : value};
  };
  // The quick lower bounds come first, so that most stations can skip the full measure.
  for (const double level : all_) probe(level, kInfinity);
  std::vector<Probe> probes;
  for (const double level : all_) probes.push_back(probe(level, kContender * best.value));
  if (best.value == -kInfinity) return std::nullopt;

  // A peak and its neighbours within its stretch; at an end of the stretch it is its own neighbour.
  std::vector<std::array<Probe, 3>> peaks;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Probe& top = probes[i];
    const Probe& before = i > 0 && !has_breakpoint_between(probes[i - 1].level, top.level) ? probes[i - 1] : top;
    const Probe& after =
        i + 1 < probes.size() && !has_breakpoint_between(top.level, probes[i + 1].level) ? probes[i + 1] : top;
    if (top.value >= std::max({before.value, after.value, kContender * best.value}))
      peaks.push_back({before, top, after});
  }
  std::stable_sort(peaks.begin(), peaks.end(), [](const auto& a, const auto& b) { return a[1].value > b[1].value; });
  peaks.resize(std::min(peaks.size(), kPeaksNarrowed));
  // Bisection tries the same levels again when the loads change, so their slices come from the cache.
  for (auto& [before, top, after] : peaks) {
    for (int round = 0; round < 12 && top.value - std::min(before.value, after.value) > kFlat * top.value; ++round) {
      const bool at_end = before.level == top.level || after.level == top.level;
      if (at_end && round == 4) break;
      const Probe left = before.level == top.level ? top : probe((before.level + top.level) / 2, 0);
      const Probe right = after.level == top.level ? top : probe((top.level + after.level) / 2, 0);
      if (left.value > std::max(top.value, right.value)) {
        after = std::exchange(top, left);
      } else if (right.value > top.value) {
        before = std::exchange(top, right);
      } else {
        before = left;
        after = right;
      }
    }
  }
  return best.level;
}

}  // namespace guldin
