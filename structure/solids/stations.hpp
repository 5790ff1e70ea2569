// The search for the worst place along a body.
//
// Between two breakpoints (where a face or a load starts, ends or turns) the section changes smoothly. So each such
// stretch is tried at its two ends and its middle, however short it is, and the best peaks are then narrowed down.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace guldin {

class Stations {
 public:
  // `asked` are the levels that the user wants to see; the search covers the first to the last of them.
  // `size` is that of the body along the line.
  Stations(std::span<const double> asked, std::vector<double> breakpoints, double size);

  // Each is moved slightly off any breakpoint, where a plane would lie on a face or graze one.
  [[nodiscard]] const std::vector<double>& asked() const { return asked_; }
  // Ascending, with those that were asked for.
  [[nodiscard]] const std::vector<double>& all() const { return all_; }
  // The same, to draw a chart through, in which a shoulder is a step. None if they are more than a chart can show.
  [[nodiscard]] std::span<const double> for_chart() const {
    constexpr std::size_t kMost = 300;
    return all_.size() <= kMost ? all_ : std::span<const double>();
  }
  // Whether there were too many breakpoints to try the ends of each stretch.
  [[nodiscard]] bool thinned() const { return thinned_; }

  // The level at which the measure is greatest, to about 2e-4 of it; nothing if it is NaN everywhere.
  // `measure(level, floor)` may give any lower bound where the value is sure to be under `floor`.
  [[nodiscard]] std::optional<double> worst(const std::function<double(double level, double floor)>& measure) const;

 private:
  [[nodiscard]] double off_breakpoints(double level, double side) const;
  [[nodiscard]] bool has_breakpoint_between(double low, double high) const;

  std::vector<double> breakpoints_;
  double clearance_;
  std::vector<double> asked_;
  std::vector<double> all_;
  bool thinned_ = false;
};

}  // namespace guldin
