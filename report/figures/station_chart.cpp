#include "report/figures/station_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace guldin {
namespace {

constexpr std::array<Pen, 3> kSeriesPens{
    {{ink::kBlue, 1.1}, {ink::kVermilion, 1.1, Pen::Dash::dashed}, {ink::kGreen, 1.1, Pen::Dash::centre}}};

}  // namespace

StationChart::StationChart(std::vector<double> positions, const NumberStyle& style)
    : style_(style),
      chart_{fmt::format("Position ({})", style.units().length.symbol)},
      positions_(std::move(positions)) {}

Unit StationChart::unit(const Dimension& dimension) const {
  return {style_.units().symbol(dimension), style_.units().size(dimension)};
}

void StationChart::add_panel(std::string_view title, const Unit& unit, const std::vector<Series>& series,
                             std::optional<std::size_t> labelled) {
  ChartPanel panel{fmt::format("{} ({})", title, unit.symbol), {}};
  for (std::size_t i = 0; i < series.size(); ++i) {
    const bool has_own = !series[i].positions.empty();
    const std::vector<double>& positions = has_own ? series[i].positions : positions_;
    const auto point = [&](std::size_t station) {
      return Vec2{positions[station] / style_.units().length.size, series[i].values[station] / unit.size};
    };
    ChartSeries line{{}, kSeriesPens.at(i), series[i].name, series.size() == 1};
    for (std::size_t station = 0; station < positions.size(); ++station) {
      if (!std::isnan(positions[station])) line.points.push_back(point(station));
    }
    std::ranges::stable_sort(line.points, {}, &Vec2::x);
    if (std::ranges::none_of(line.points, [](Vec2 each) { return std::abs(each.y) > 0; })) continue;
    if (labelled && panel.series.empty()) {
      const Vec2 marked = point(has_own ? positions.size() - 1 : *labelled);
      panel.marks.push_back({marked, rounded_text(marked.y, std::min(style_.digits(), 4))});
    }
    panel.series.push_back(std::move(line));
  }
  if (!panel.series.empty()) chart_.panels.push_back(std::move(panel));
}

void StationChart::name(std::size_t station, std::string text) {
  const double at = positions_[station] / style_.units().length.size;
  if (std::isnan(at) || (!chart_.stations.empty() && chart_.stations.back().at == at)) return;
  chart_.stations.push_back({at, std::move(text), ink::kPurple});
}

std::optional<Figure> StationChart::finish(std::string caption) const {
  if (chart_.panels.empty()) return std::nullopt;
  const std::vector<Vec2>& points = chart_.panels.front().series.front().points;
  if (points.front().x == points.back().x) return std::nullopt;
  return chart_figure(chart_, std::move(caption));
}

}  // namespace guldin
