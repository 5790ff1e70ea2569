// Charts of what was found at stations along a part. All numbers are in the engine's units.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/figures/chart.hpp"
#include "report/numbers.hpp"

namespace guldin {

// A number of each station. `get` is a pointer to a member or a function of the station.
template <class Station, class Get>
std::vector<double> at_stations(const std::vector<Station>& stations, Get get) {
  std::vector<double> values;
  values.reserve(stations.size());
  for (const Station& station : stations) values.push_back(std::invoke(get, station));
  return values;
}

// For a caption. A profile has planes on both sides of each place where the part or its loads change.
inline const char* how_joined(bool has_profile) {
  return has_profile ? "Straight lines join the stations, and further planes on both sides of each change."
                     : "The stations are joined by straight lines, which pass over any step between them.";
}

class StationChart {
 public:
  struct Series {
    std::string name;            // for the legend
    std::vector<double> values;  // one for each position; NaN leaves a gap
    // If it has others than the chart's, in any order. Its value at the station `labelled` is then its last.
    std::vector<double> positions{};
  };

  // The positions may come in any order, so that a worst station can follow the regular ones. NaN is left out.
  StationChart(std::vector<double> positions, const NumberStyle& style);

  [[nodiscard]] Unit unit(const Dimension& dimension) const;
  // Of up to three series. Those that are zero throughout are left out, and the first of the others has its value at
  // the station `labelled` written beside it.
  void add_panel(std::string_view title, const Unit& unit, const std::vector<Series>& series,
                 std::optional<std::size_t> labelled = std::nullopt);
  // Draws a named line through all panels, unless the one before it is at the same position.
  void name(std::size_t station, std::string text);
  // None without a panel, or if all stations are at one position.
  [[nodiscard]] std::optional<Figure> finish(std::string caption) const;

 private:
  NumberStyle style_;
  Chart chart_;
  std::vector<double> positions_;
};

}  // namespace guldin
