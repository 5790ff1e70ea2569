#include "analyses/elastic/report/convergence_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/elastic/report/wording.hpp"
#include "report/figures/chart.hpp"
#include "report/figures/round_number.hpp"

namespace guldin {
namespace {

constexpr Vec2 kSize{360, 90};
constexpr double kTickSize = 6.5;
using enum FigureText::Anchor;

// Its x is the common logarithm of the unknowns.
void draw_axes(Canvas& canvas, const Box2& range, const Affine2& map) {
  const double step = round_number_below(range.size().y / 2.5);
  for (int i = 0; (std::ceil(range.low.y / step) + i) * step <= range.high.y; ++i) {
    const double tick = (std::ceil(range.low.y / step) + i) * step;
    const double y = map({0, tick}).y;
    canvas.line({-3, y}, {kSize.x, y}, {ink::kFaint, 0.25}, true);
    canvas.text({rounded_text(tick, 6), {-5, y + 2.2}, end, ink::kGrey, kTickSize});
  }
  canvas.line({0, kSize.y}, kSize, {ink::kBlack, 0.6});
  for (int decade = static_cast<int>(range.low.x); decade <= range.high.x; ++decade) {
    for (int digit = 1; digit < 10; ++digit) {
      const double x = map({decade + std::log10(digit), 0}).x;
      if (x < 0 || x > kSize.x) continue;
      canvas.line({x, kSize.y}, {x, kSize.y + 3}, {ink::kBlack, 0.6});
      const bool has_room = range.size().x < 1 && (digit == 3 || digit == 7);
      if (has_room || digit == 1 || digit == 2 || digit == 5)
        canvas.text({rounded_text(digit * std::pow(10, decade), 9), {x, kSize.y + 11}, middle, ink::kGrey, kTickSize});
    }
  }
  canvas.text({"Unknowns", {kSize.x / 2, kSize.y + 23}, middle});
}

}  // namespace

std::optional<Figure> convergence_chart(const ElasticResult& elastic, const ElasticLoading& loading,
                                        const NumberStyle& style) {
  struct Point {
    Vec2 at;
    Vec2 error;
  };
  std::vector<Point> points;
  Box2 range;
  for (const auto& [size, figures] : loading.history) {
    const double stress = style.units().express({figures.von_mises.value, kStress});
    const Point point{{std::log10(static_cast<double>(size.unknowns)), stress}, {0, stress * figures.von_mises.error}};
    if (!(stress > 0) || !std::isfinite(point.error.y)) continue;
    points.push_back(point);
    // An error that is all round-off must not be blown up to fill the chart.
    const Vec2 room{0.16, std::max(1.15 * point.error.y, elastic.tolerance * stress)};
    range.add(Box2{point.at - room, point.at + room});
  }
  if (points.size() < 2) return std::nullopt;
  const Vec2 scale{kSize.x / range.size().x, -kSize.y / range.size().y};
  const Affine2 map{{scale.x, 0}, {0, scale.y}, {-scale.x * range.low.x, -scale.y * range.high.y}};
  const Vec2 last = map(points.back().at);
  std::ranges::stable_sort(points, {}, [](const Point& point) { return point.at.x; });

  std::vector<Vec2> line;
  std::vector<Vec2> band;
  for (const auto& [at, error] : points) {
    line.push_back(map(at));
    band.push_back(map(at + error));
    band.insert(band.begin(), map(at - error));
  }
  band.push_back(band.front());
  Canvas canvas;
  canvas.text({style.column("Greatest von Mises stress", kStress).title, {-30, -8}, start, ink::kBlack, 8});
  canvas.draw({{open_chain(band)}, std::nullopt, ink::kMaterial}, true);
  draw_axes(canvas, range, map);
  canvas.draw({{open_chain(line)}, Pen{ink::kBlue, 1.1}});
  for (const Vec2 at : line) canvas.circle(at, 1.6, std::nullopt, ink::kBlue);
  const Estimated& peak = loading.whole.von_mises;
  canvas.label(fmt::format("{} ± {} %", estimate_text(style, peak, kStress), error_cell(peak.error).text), last,
               {1, 0});
  Figure figure = canvas.finish(
      fmt::format("Convergence{}. The band is the estimated error at each step.", under_loading(elastic, loading)));
  figure.combination = loading.combination;
  return figure;
}

}  // namespace guldin
