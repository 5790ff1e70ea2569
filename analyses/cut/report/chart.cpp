#include "analyses/cut/report/chart.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "analyses/cut/result.hpp"
#include "report/figures/station_chart.hpp"

namespace guldin {
namespace {

// At the stations, and last at `position` on the straight line between them, where a gap would break the curve.
std::vector<double> nominal_von_mises(const std::vector<CutStation>& stations, double position) {
  std::vector<double> values = at_stations(stations, &CutStation::von_mises_max);
  const auto after = std::ranges::find_if(stations, [&](const CutStation& one) { return one.position >= position; });
  if (after == stations.begin() || after == stations.end()) {
    values.push_back(after != stations.end() && after->position == position ? after->von_mises_max : kUnknown);
    return values;
  }
  const CutStation& before = *(after - 1);
  const double share = (position - before.position) / (after->position - before.position);
  values.push_back((1 - share) * before.von_mises_max + share * after->von_mises_max);
  return values;
}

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
  const StationChart::Series greatest{"σ max", all(&S::normal_stress_max)};
  const StationChart::Series least{"σ min", all(&S::normal_stress_min)};
  if (cut.nominal) {
    chart.add_panel("True normal stress", style.stress_unit(), {greatest, least});
    chart.add_panel("Von Mises stress", style.stress_unit(),
                    {{"true", all(&S::von_mises_max)},
                     {"beam theory", nominal_von_mises(cut.nominal->stations.value(), cut.reported.position)}},
                    cut.peak ? std::optional(worst) : std::nullopt);
  } else {
    chart.add_panel("Nominal stress", style.stress_unit(), {{"von Mises", all(&S::von_mises_max)}, greatest, least},
                    worst);
  }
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
