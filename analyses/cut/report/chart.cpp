#include "analyses/cut/report/chart.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>
#include <vector>

#include "analyses/cut/result.hpp"
#include "report/figures/station_chart.hpp"

namespace guldin {
namespace {

using S = CutStation;

// True stresses are known at the stations and in the worst plane alone, so their line is broken at each shoulder.
std::vector<S> true_stations(const CutResult& cut) {
  constexpr double kStep = 1.02;  // the least ratio of areas
  std::vector<S> stations = cut.stations.value();
  // The planes on the two sides of a step are far closer than this.
  const double near = 2e-4 * stations.back().position;
  for (std::size_t i = 1; i < cut.profile.size(); ++i) {
    const S& before = cut.profile[i - 1];
    const S& after = cut.profile[i];
    if (after.position - before.position < near &&
        (after.area > kStep * before.area || before.area > kStep * after.area))
      stations.emplace_back().position = (before.position + after.position) / 2;
  }
  stations.push_back(cut.reported);
  return stations;
}

StationChart::Series series_of(std::string name, const std::vector<S>& stations, double S::*number) {
  return {std::move(name), at_stations(stations, number), at_stations(stations, &S::position)};
}

std::optional<Figure> chart_of(const CutResult& cut, const NumberStyle& style) {
  if (!cut.stations) return std::nullopt;
  const std::vector<S>& nominal =
      !cut.profile.empty() ? cut.profile : (cut.nominal ? cut.nominal->stations.value() : *cut.stations);
  // The worst plane lies between the others, and is plotted with them.
  std::vector<S> stations = nominal;
  const std::size_t worst = stations.size();
  stations.push_back(cut.reported);
  const auto all = [&stations](double S::*number) { return at_stations(stations, number); };
  StationChart chart(all(&S::position), style);
  chart.add_panel("Forces", chart.unit(kForce), {{"shear V", all(&S::shear)}, {"axial N", all(&S::axial)}}, worst);
  chart.add_panel("Moments", chart.unit(kForce * kLength),
                  {{"bending M", all(&S::bending)}, {"torque T", all(&S::torque)}}, worst);
  chart.add_panel("Area", chart.unit(kArea), {{"", all(&S::area)}}, worst);
  if (cut.nominal) {
    const std::vector<S> solved = true_stations(cut);
    chart.add_panel(
        "True normal stress", style.stress_unit(),
        {series_of("σ max", solved, &S::normal_stress_max), series_of("σ min", solved, &S::normal_stress_min)});
    chart.add_panel(
        "Von Mises stress", style.stress_unit(),
        {series_of("true", solved, &S::von_mises_max), series_of("beam theory", nominal, &S::von_mises_max)},
        cut.peak ? std::optional(worst) : std::nullopt);
  } else {
    chart.add_panel("Nominal stress", style.stress_unit(),
                    {{"von Mises", all(&S::von_mises_max)},
                     {"σ max", all(&S::normal_stress_max)},
                     {"σ min", all(&S::normal_stress_min)}},
                    worst);
  }
  chart.name(worst, "worst");
  return chart.finish(
      fmt::format("Along the cut's line. {}{}", how_joined(!cut.profile.empty()),
                  cut.nominal ? " True stresses are those of the stations and the worst plane alone." : ""));
}

}  // namespace

void add_cut_charts(const Results& results, const NumberStyle& style, Document& document) {
  for (const auto& [topic, cuts] : results.all<CutResults>()) {
    if (std::optional<Figure> chart = chart_of(cuts->front(), style))
      insert_before(document, {topic->path() + ".stations"}, {with_role(Figure::Role::diagram, std::move(*chart))});
  }
}

}  // namespace guldin
