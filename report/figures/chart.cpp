#include "report/figures/chart.hpp"

#include <algorithm>

#include "report/numbers.hpp"

namespace guldin {
namespace {

constexpr double kWidth = 400;
constexpr double kHeight = 62;  // of a panel
constexpr double kPitch = 102;  // from one panel to the next
constexpr double kTickSize = 6.5;
using enum FigureText::Anchor;

bool is_finite(Vec2 point) { return std::isfinite(point.x + point.y); }

Box2 range_of(const ChartPanel& panel) {
  Box2 range;
  for (const ChartSeries& series : panel.series) {
    for (const Vec2 point : series.points) {
      if (is_finite(point)) range.add(Box2{{point.x, std::min(point.y, 0.0)}, {point.x, std::max(point.y, 0.0)}});
    }
  }
  return range;
}

// At most `most` steps of 1, 2 or 5 times a power of ten.
std::vector<double> ticks(double low, double high, int most) {
  const double least = (high - low) / most;
  const double decade = std::pow(10, std::floor(std::log10(least)));
  const double step = decade * (least <= decade ? 1 : (least <= 2 * decade ? 2 : (least <= 5 * decade ? 5 : 10)));
  const double first = std::ceil(low / step - 1e-9);
  std::vector<double> values;
  for (int i = 0; i <= most && (first + i) * step <= high + 1e-9 * step; ++i) values.push_back((first + i) * step);
  return values;
}

std::vector<std::vector<Vec2>> runs_of(const ChartSeries& series, const Affine2& map) {
  std::vector<std::vector<Vec2>> runs(1);
  for (const Vec2 point : series.points) {
    if (!is_finite(point)) {
      runs.emplace_back();
    } else if (runs.back().empty() || norm(runs.back().back() - map(point)) > 1e-6) {
      runs.back().push_back(map(point));
    }
  }
  std::erase_if(runs, [](const std::vector<Vec2>& run) { return run.empty(); });
  return runs;
}

void shade(Canvas& canvas, const ChartSeries& series, const Affine2& map) {
  for (std::vector<Vec2> run : runs_of(series, map)) {
    for (const Vec2 corner : {run.back(), run.front()}) {
      if (std::abs(corner.y - map.shift.y) > 1e-6) run.push_back({corner.x, map.shift.y});
    }
    if (run.size() > 2) canvas.draw({{polygon(run)}, std::nullopt, ink::kMaterial}, true);
  }
}

void stroke(Canvas& canvas, const ChartSeries& series, const Affine2& map) {
  for (const std::vector<Vec2>& run : runs_of(series, map)) {
    if (run.size() == 1) {
      canvas.circle(run.front(), 1.2, std::nullopt, series.pen.colour);
    } else {
      canvas.draw({{open_chain(run)}, series.pen});
    }
  }
}

void draw_panel(Canvas& canvas, const ChartPanel& panel, const Box2& range, double top) {
  const Vec2 scale{kWidth / range.size().x, -kHeight / range.size().y};
  const Affine2 map{{scale.x, 0}, {0, scale.y}, {-scale.x * range.low.x, top - scale.y * range.high.y}};
  canvas.text({panel.title, {-34, top - 16}, start, ink::kBlack, 8});
  std::vector<std::pair<Pen, std::string>> legend;
  for (const ChartSeries& series : panel.series) {
    if (series.shaded) shade(canvas, series, map);
    if (!series.name.empty()) legend.emplace_back(series.pen, series.name);
  }
  draw_legend(canvas, {text_width(panel.title, 8) - 20, top - 16}, legend);
  for (const double tick : ticks(range.low.y, range.high.y, 5)) {
    const double y = map({0, tick}).y;
    canvas.line({-3, y}, {kWidth, y}, tick == 0 ? Pen{ink::kBlack, 0.6} : Pen{ink::kFaint, 0.25}, tick != 0);
    canvas.text({rounded_text(tick, 6), {-5, y + 2.2}, end, ink::kGrey, kTickSize});
  }
  for (const ChartSeries& series : panel.series) stroke(canvas, series, map);
  for (const ChartMark& mark : panel.marks) {
    if (!is_finite(mark.at)) continue;
    canvas.circle(map(mark.at), 1.3, std::nullopt, ink::kBlack);
    canvas.label(mark.text, map(mark.at), {0, mark.at.y < 0 ? 1.0 : -1.0});
  }
}

}  // namespace

Loop open_chain(const std::vector<Vec2>& points) {
  Loop chain;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i] != points[i - 1]) chain.push_back(Segment::line(points[i - 1], points[i]));
  }
  return chain;
}

void draw_legend(Canvas& canvas, Vec2 at, const std::vector<std::pair<Pen, std::string>>& entries) {
  for (const auto& [pen, name] : entries) {
    canvas.line(at + Vec2{0, -2.5}, at + Vec2{16, -2.5}, pen);
    canvas.text({name, at + Vec2{20, 0}});
    at.x += 30 + text_width(name, 7.5);
  }
}

Figure chart_figure(const Chart& chart, std::string caption) {
  Canvas canvas;
  Box2 all;
  for (const ChartPanel& panel : chart.panels) all.add(range_of(panel));
  if (all.empty()) all.add(Vec2{});
  if (all.size().x == 0) all.add(Box2{all.low - Vec2{1, 0}, all.high + Vec2{1, 0}});
  const auto x_of = [&](double value) { return (value - all.low.x) / all.size().x * kWidth; };
  double top = 0;
  for (const ChartPanel& panel : chart.panels) {
    Box2 range = range_of(panel);
    range.add(Box2{{all.low.x, 0}, {all.high.x, 0}});
    if (range.size().y == 0) range.high.y = 1;
    draw_panel(canvas, panel, range, top);
    for (const ChartStation& station : chart.stations) {
      const double x = x_of(station.at);
      canvas.line({x, top - 2}, {x, top + kHeight + 2}, {station.colour, 0.5, Pen::Dash::dashed}, true);
    }
    top += kPitch;
  }
  const double axis = top - kPitch + kHeight + 16;
  canvas.line({0, axis}, {kWidth, axis}, {ink::kBlack, 0.6});
  for (const double tick : ticks(all.low.x, all.high.x, 10)) {
    canvas.line({x_of(tick), axis}, {x_of(tick), axis + 3}, {ink::kBlack, 0.6});
    canvas.text({rounded_text(tick, 6), {x_of(tick), axis + 11}, middle, ink::kGrey, kTickSize});
  }
  canvas.text({chart.axis_title, {kWidth / 2, axis + 23}, middle});
  for (const ChartStation& station : chart.stations) {
    canvas.line({x_of(station.at), -32}, {x_of(station.at), -26}, {station.colour, 0.5});
    canvas.label(station.name, {x_of(station.at), -32}, {0, -1}, station.colour);
  }
  return canvas.finish(std::move(caption));
}

}  // namespace guldin
