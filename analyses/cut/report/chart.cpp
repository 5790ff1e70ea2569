#include "analyses/cut/report/chart.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "analyses/cut/result.hpp"
#include "report/figures/station_chart.hpp"

namespace guldin {
namespace {

std::optional<Figure> chart_of(const CutResult& cut, const NumberStyle& style) {
  using S = CutStation;
  if (!cut.stations) return std::nullopt;
  // The worst plane lies between the stations, and is plotted with them.
  std::vector<S> stations = *cut.stations;
  const std::size_t worst = stations.size();
  stations.push_back(cut.reported);
  const auto all = [&stations](double S::*number) { return at_stations(stations, number); };
  StationChart chart(all(&S::position), style);
  chart.add_panel("Forces", chart.unit(kForce), {{"shear V", all(&S::shear)}, {"axial N", all(&S::axial)}}, worst);
  chart.add_panel("Moments", chart.unit(kForce * kLength),
                  {{"bending M", all(&S::bending)}, {"torque T", all(&S::torque)}}, worst);
  chart.add_panel("Area", chart.unit(kArea), {{"", all(&S::area)}}, worst);
  chart.add_panel("Nominal stress", style.stress_unit(),
                  {{"von Mises", all(&S::von_mises_max)},
                   {"σ max", all(&S::normal_stress_max)},
                   {"σ min", all(&S::normal_stress_min)}},
                  worst);
  chart.name(worst, "worst");
  return chart.finish("Along the cut's line. The stations are joined by straight lines.");
}

}  // namespace

void add_cut_charts(const Results& results, const NumberStyle& style, Document& document) {
  for (const auto& [topic, cuts] : results.all<CutResults>()) {
    if (std::optional<Figure> chart = chart_of(cuts->front(), style))
      insert_before(document, {topic->path() + ".stations"}, {with_role(Figure::Role::diagram, std::move(*chart))});
  }
}

}  // namespace guldin
