#include "core/numerics/root_scan.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr int kSteps = 32;
constexpr int kZooms = 30;

using Equation = std::function<std::optional<Sides>(double)>;

struct Sample {
  double difference = std::nan("");
  double size = 0;        // of the sides
  bool searched = false;  // the step from here to the next sample

  [[nodiscard]] bool valid() const { return !std::isnan(difference); }
};

using Samples = std::map<double, Sample>;

Sample sample_at(const Equation& equation, double x) {
  const std::optional<Sides> sides = equation(x);
  if (!sides) return {};
  return {sides->left - sides->right, std::max(std::abs(sides->left), std::abs(sides->right))};
}

// A difference is zero if it is small beside the two sides or, where those vanish, beside the neighbouring differences.
bool is_zero(const Samples& samples, Samples::const_iterator at) {
  double size = at->second.size;
  if (at != samples.begin()) size = std::max(size, std::prev(at)->second.size / 16);
  if (std::next(at) != samples.end()) size = std::max(size, std::next(at)->second.size / 16);
  return std::abs(at->second.difference) <= 1e-13 * size;
}

void search_step(const Equation& equation, Samples& samples, Samples::iterator from, RootScan& scan) {
  const auto [a, first] = *from;
  const auto [b, second] = *std::next(from);
  std::optional<double> gap;
  const auto difference = [&](double x) {
    const Sample sample = sample_at(equation, x);
    if (!sample.valid()) gap = x;
    return sample.valid() ? sample.difference : 0;  // which ends the search
  };
  const double x =
      root_between(difference, a, b, first.difference, second.difference, 4e-15 * std::max(std::abs(a), std::abs(b)));
  if (gap) {
    samples[*gap] = {};
    scan.jumps.push_back(*gap);  // a pole, unless closing in on its edges finds a root
    return;
  }
  from->second.searched = true;
  const Sample there = sample_at(equation, x);
  const double rise = std::min(std::abs(first.difference), std::abs(second.difference));
  const double noise = 1e-12 * std::abs(second.difference - first.difference) + 1e-9 * there.size;
  (std::abs(there.difference) <= 1e-6 * rise + noise ? scan.roots : scan.jumps).push_back(x);
}

void search(const Equation& equation, Samples& samples, RootScan& scan) {
  for (auto at = samples.begin(); at != samples.end(); ++at) {
    const auto next = std::next(at);
    if (is_zero(samples, at)) {
      scan.roots.push_back(at->first);
    } else if (next != samples.end() && !at->second.searched && !is_zero(samples, next) &&
               at->second.difference * next->second.difference < 0) {
      search_step(equation, samples, at, scan);
    }
  }
}

std::optional<double> closest_of(const Samples& samples) {
  std::optional<double> closest;
  double least = HUGE_VAL;
  for (const auto& [x, sample] : samples) {
    if (!(std::abs(sample.difference) < least)) continue;
    least = std::abs(sample.difference);
    closest = x;
  }
  return closest;
}

void zoom(const Equation& equation, Samples& samples) {
  const std::optional<double> closest = closest_of(samples);
  std::vector<double> places;
  for (auto at = samples.begin(), next = std::next(at); next != samples.end(); at = next++) {
    const bool promising = at->first == closest || next->first == closest || at->second.valid() != next->second.valid();
    if (promising && !at->second.searched) places.push_back((at->first + next->first) / 2);
  }
  for (const double x : places) samples[x] = sample_at(equation, x);
}

}  // namespace

RootScan scan_for_roots(const Equation& equation, double low, double high) {
  Samples samples;
  for (int i = 0; i <= kSteps; ++i) {
    const double x = i == kSteps ? high : low + (high - low) * i / kSteps;
    samples[x] = sample_at(equation, x);
  }
  RootScan scan;
  search(equation, samples, scan);
  for (int i = 0; i < kZooms && scan.roots.empty(); ++i) {
    zoom(equation, samples);
    search(equation, samples, scan);
    scan.touches = !scan.roots.empty() && samples.contains(scan.roots.front());
  }
  scan.closest = closest_of(samples);
  return scan;
}

}  // namespace guldin
