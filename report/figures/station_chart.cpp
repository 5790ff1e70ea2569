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
      positions_(std::move(positions)) {
  for (std::size_t i = 0; i < positions_.size(); ++i) {
    positions_[i] /= style.units().length.size;
    if (!std::isnan(positions_[i])) order_.push_back(i);
  }
  std::ranges::stable_sort(order_, {}, [this](std::size_t station) { return positions_[station]; });
}

Unit StationChart::unit(const Dimension& dimension) const {
  return {style_.units().symbol(dimension), style_.units().size(dimension)};
}

void StationChart::add_panel(std::string_view title, const Unit& unit, const std::vector<Series>& series,
                             std::optional<std::size_t> labelled) {
  ChartPanel panel{fmt::format("{} ({})", title, unit.symbol), {}};
  for (std::size_t i = 0; i < series.size(); ++i) {
    const auto point = [&](std::size_t station) {
      return Vec2{positions_[station], series[i].values[station] / unit.size};
    };
    ChartSeries line{{}, kSeriesPens.at(i), series[i].name, series.size() == 1};
    for (const std::size_t station : order_) line.points.push_back(point(station));
    if (std::ranges::none_of(line.points, [](Vec2 each) { return std::abs(each.y) > 0; })) continue;
    if (labelled && panel.series.empty()) {
      panel.marks.push_back({point(*labelled), rounded_text(point(*labelled).y, std::min(style_.digits(), 4))});
    }
    panel.series.push_back(std::move(line));
  }
  if (!panel.series.empty()) chart_.panels.push_back(std::move(panel));
}

void StationChart::name(std::size_t station, std::string text) {
  const double at = positions_[station];
  if (std::isnan(at) || (!chart_.stations.empty() && chart_.stations.back().at == at)) return;
  chart_.stations.push_back({at, std::move(text), ink::kPurple});
}

std::optional<Figure> StationChart::finish(std::string caption) const {
  if (chart_.panels.empty() || positions_[order_.front()] == positions_[order_.back()]) return std::nullopt;
  return chart_figure(chart_, std::move(caption));
}

}  // namespace guldin
