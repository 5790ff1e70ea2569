#include "analyses/cut/report/stations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/figures/chart.hpp"

namespace guldin {
namespace {

constexpr std::array<Pen, 3> kPens{
    {{ink::kBlue, 1.1}, {ink::kVermilion, 1.1, Pen::Dash::dashed}, {ink::kGreen, 1.1, Pen::Dash::centre}}};

struct Plotted {
  std::string_view name;
  std::string_view symbol;
};

class StationChart {
 public:
  // The worst is found between the stations, and joins them.
  StationChart(const Value& along, const std::vector<const Value*>& worst, const NumberStyle& style)
      : style_(style), chart_{fmt::format("Position ({})", style.units().length.symbol)} {
    for (const Value& station : along.list("stations")) stations_.push_back(&station);
    for (const Value* station : worst) {
      if (station != nullptr && !std::isnan(position_of(*station))) stations_.push_back(station);
    }
    std::ranges::stable_sort(stations_, {}, [&](const Value* station) { return position_of(*station); });
  }

  [[nodiscard]] Unit unit(const Dimension& dimension) const {
    return {style_.units().symbol(dimension), style_.units().size(dimension)};
  }

  // The first quantity that is drawn has its value at `marked` labelled.
  void add_panel(std::string_view title, const Unit& unit, const std::vector<Plotted>& quantities,
                 const Value* marked) {
    ChartPanel panel{fmt::format("{} ({})", title, unit.symbol), {}};
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      const auto point = [&](const Value& at) {
        return Vec2{position_of(at), at.number(quantities[i].name) / unit.size};
      };
      ChartSeries series{{}, kPens[i], std::string(quantities[i].symbol), quantities.size() == 1};
      for (const Value* station : stations_) series.points.push_back(point(*station));
      if (std::ranges::none_of(series.points, [](Vec2 each) { return std::abs(each.y) > 0; })) continue;
      if (marked != nullptr && panel.series.empty()) {
        panel.marks.push_back({point(*marked), rounded_text(point(*marked).y, std::min(style_.digits(), 4))});
      }
      panel.series.push_back(std::move(series));
    }
    if (!panel.series.empty()) chart_.panels.push_back(std::move(panel));
  }

  void name(const Value* station, std::string text) {
    if (station == nullptr || std::isnan(position_of(*station))) return;
    const double at = position_of(*station);
    if (chart_.stations.empty() || chart_.stations.back().at != at)
      chart_.stations.push_back({at, std::move(text), ink::kPurple});
  }

  [[nodiscard]] std::optional<Figure> finish(std::string caption) const {
    if (chart_.panels.empty() || position_of(*stations_.front()) == position_of(*stations_.back())) return std::nullopt;
    return chart_figure(chart_, std::move(caption));
  }

 private:
  [[nodiscard]] double position_of(const Value& station) const {
    return station.number("position") / style_.units().length.size;
  }

  const NumberStyle& style_;
  Chart chart_;
  std::vector<const Value*> stations_;
};

}  // namespace

std::optional<Figure> cut_chart(const Value& cut, const NumberStyle& style) {
  StationChart chart(cut, {&cut}, style);
  chart.add_panel("Forces", chart.unit(kForce), {{"shear", "shear V"}, {"axial", "axial N"}}, &cut);
  chart.add_panel("Moments", chart.unit(kForce * kLength), {{"bending", "bending M"}, {"torque", "torque T"}}, &cut);
  chart.add_panel("Area", chart.unit(kArea), {{"area", ""}}, &cut);
  chart.add_panel("Nominal stress", style.stress_unit(),
                  {{"von_mises_max", "von Mises"}, {"normal_stress_max", "σ max"}, {"normal_stress_min", "σ min"}},
                  &cut);
  chart.name(&cut, "worst");
  return chart.finish("Along the cut's line. The stations are joined by straight lines.");
}

std::optional<Figure> scan_chart(const Value& scan, const NumberStyle& style) {
  const Value* weakest = scan.find("weakest");
  const Value* in_bending = scan.find("weakest_bending");
  StationChart chart(scan, {weakest, in_bending}, style);
  chart.add_panel("Area", chart.unit(kArea), {{"area", ""}}, weakest);
  chart.add_panel("Second moments", chart.unit(kAreaMoment), {{"ixx", "Ixx"}, {"iyy", "Iyy"}}, nullptr);
  chart.add_panel("Least elastic modulus", chart.unit(kVolume), {{"wel_min", ""}}, in_bending);
  chart.name(weakest, "weakest");
  chart.name(in_bending, "weakest in bending");
  return chart.finish("Along the part. The stations are joined by straight lines.");
}

}  // namespace guldin
