#include "core/numerics/interval_scan.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr int kSteps = 64;
constexpr std::size_t kMostDips = 8;

using Samples = std::map<double, double>;

// Searches for a place where the function vanishes, by golden-section search for its least value.
std::optional<double> bottom_between(const Excess& excess, double a, double b) {
  const double golden = (std::sqrt(5.0) - 1) / 2;
  double inner = a + golden * (b - a);
  double least = excess(inner);
  for (int step = 0; step < 70 && least > 0; ++step) {
    if (std::abs(inner - a) < std::abs(inner - b)) std::swap(a, b);
    const double other = a + golden * (inner - a);
    const double value = excess(other);
    if (value < least) {
      b = inner;
      inner = other;
      least = value;
    } else {
      a = other;
    }
  }
  return least == 0 ? std::optional(inner) : std::nullopt;
}

void search_dips(const Excess& excess, Samples& samples) {
  std::multimap<double, std::pair<double, double>> dips;
  for (auto at = samples.begin(); at != samples.end(); ++at) {
    const auto before = at == samples.begin() ? at : std::prev(at);
    const auto after = std::next(at) == samples.end() ? at : std::next(at);
    const double value = at->second;
    if (value > 0 && value <= std::min(before->second, after->second) &&
        value * (1 + 1e-9) < std::max(before->second, after->second)) {
      dips.insert({value, {before->first, after->first}});
    }
  }
  std::size_t searched = 0;
  for (const auto& [value, around] : dips) {
    if (++searched > kMostDips) break;
    if (const std::optional<double> x = bottom_between(excess, around.first, around.second)) samples[*x] = 0;
  }
}

// The function still counts as 0 a little beyond the true end, so the end is extrapolated from its slope outside.
double sharpened(const Excess& excess, double edge, double outward, double width) {
  const double step = std::copysign(1e-6 * std::max(std::abs(edge), 1e-2 * width), outward);
  if (std::abs(2 * step) > std::abs(outward)) return edge;
  const double near = excess(edge + step);
  const double far = excess(edge + 2 * step);
  const double back = near / (far - near) - 1;  // in steps
  const double end = back > 0 && back < 0.1 ? edge - back * step : edge;
  return std::abs(end) < 1e-13 * width ? 0 : end;
}

IntervalEnd end_between(const Excess& excess, double inside, double outside, double width, bool is_last) {
  const double edge = bisect(inside, outside, [&](double x) { return excess(x) == 0; });
  const double room = outside - edge;
  // The function may have no value at the very end of the scan, as where a length vanishes.
  if (is_last && std::abs(room) < 1e-7 * width && std::isinf(excess(outside))) return {outside};
  double step = std::copysign(1e-9 * width, outside - inside);
  while (std::abs(step) < width / kSteps && excess(edge + step) < 1e-6) step *= 4;
  const double beyond = excess(edge + step) > 0 ? edge + step : outside;
  return {sharpened(excess, edge, std::copysign(width / kSteps, step), width), beyond};
}

}  // namespace

std::vector<Interval> scan_for_intervals(const Excess& excess, double low, double high, double start) {
  const double width = high - low;
  Samples samples;
  for (int i = 0; i <= kSteps; ++i) {
    const double x = i == kSteps ? high : low + width * i / kSteps;
    samples[x] = excess(x);
  }
  if (low < start && start < high && excess(start) == 0) samples[start] = 0;
  search_dips(excess, samples);

  std::vector<Interval> intervals;
  const auto end_toward = [&](double inside, double outside) {
    IntervalEnd end = end_between(excess, inside, outside, width, outside == low || outside == high);
    end.at = std::clamp(end.at, low, high);
    return end;
  };
  for (auto at = samples.begin(); at != samples.end(); ++at) {
    if (at->second > 0) continue;
    Interval interval{at == samples.begin() ? IntervalEnd{low} : end_toward(at->first, std::prev(at)->first), {high}};
    while (std::next(at) != samples.end() && std::next(at)->second == 0) ++at;
    if (std::next(at) != samples.end()) interval.high = end_toward(at->first, std::next(at)->first);
    if (interval.high.at - interval.low.at < 1e-12 * width) {
      interval.low.at = interval.high.at = (interval.low.at + interval.high.at) / 2;
    }
    intervals.push_back(interval);
  }
  return intervals;
}

}  // namespace guldin
