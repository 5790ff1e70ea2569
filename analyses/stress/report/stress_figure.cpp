#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analyses/stress/report/stress_figure.hpp"
#include "properties/stress_field.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Box2 kFrame{{0, 0}, {250, 200}};
constexpr double kGrid = 50;  // corners are rounded to this many steps in a point, so that neighbours share them

// The colours darken from 0 to 1, so that the scale can be read in grey and by the colour-blind.
Colour scale_colour(double share) {
  constexpr std::array<Vec3, 4> kStops{{{255, 247, 200}, {160, 214, 170}, {60, 155, 190}, {30, 60, 135}}};
  const auto stop = std::min(static_cast<std::size_t>(3 * share), std::size_t{2});
  const Vec3 mix = kStops[stop] + (3 * share - static_cast<double>(stop)) * (kStops[stop + 1] - kStops[stop]);
  return static_cast<Colour>(mix.x) << 16U | static_cast<Colour>(mix.y) << 8U | static_cast<Colour>(mix.z);
}

// The two ends, and round numbers between them.
std::vector<double> band_limits(double low, double high) {
  std::vector<double> limits{low};
  if (high - low > 1e-3 * std::max(std::abs(low), std::abs(high))) {
    const double least = (high - low) / 9;
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const double step = decade * (least <= 2 * decade ? 2 : (least <= 5 * decade ? 5 : 10));
    for (auto i = static_cast<int>(std::ceil(low / step + 0.05)); (i + 0.05) * step < high; ++i) {
      limits.push_back(i * step);
    }
  }
  limits.push_back(high);
  return limits;
}

// The outline of polygons that do not overlap: an edge that two of them share cancels.
class PolygonUnion {
 public:
  void add(const std::vector<Vec2>& corners) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Node from = node_at(corners[i]);
      const Node to = node_at(corners[(i + 1) % corners.size()]);
      if (from == to) continue;
      const auto [first, last] = edges_.equal_range(to);
      const auto opposite = std::find_if(first, last, [&](const auto& edge) { return edge.second == from; });
      if (opposite == last) {
        edges_.emplace(from, to);
      } else {
        edges_.erase(opposite);
      }
    }
  }

  std::vector<Loop> take_loops() {
    std::vector<Loop> loops;
    while (!edges_.empty()) {
      std::vector<Vec2> corners;
      for (auto edge = edges_.begin(); edge != edges_.end();) {
        const Node next = edge->second;
        corners.push_back(Vec2{next.first, next.second} / kGrid);
        edges_.erase(edge);
        edge = edges_.find(next);
      }
      if (corners.size() > 2) loops.push_back(polygon(corners));
    }
    return loops;
  }

 private:
  using Node = std::pair<double, double>;

  static Node node_at(Vec2 point) { return {std::round(kGrid * point.x), std::round(kGrid * point.y)}; }

  std::multimap<Node, Node> edges_;
};

struct Plot {
  std::string symbol;
  std::string caption;
  double (*stress)(const PointStress&);
  StressPeak greatest;
  std::optional<StressPeak> least{};  // of a stress that has a sign
};

std::vector<Loop> outline_above(double limit, const std::vector<StressTriangle>& field, const Plot& plot,
                                const Affine2& map) {
  PolygonUnion all;
  std::vector<Vec2> corners;
  for (const StressTriangle& triangle : field) {
    corners.clear();
    for (std::size_t i = 0; i < 3; ++i) {
      const PointStress& from = triangle[i];
      const PointStress& to = triangle[(i + 1) % 3];
      const double a = plot.stress(from) - limit;
      const double b = plot.stress(to) - limit;
      if (a >= 0) corners.push_back(map(from.at));
      if ((a >= 0) != (b >= 0)) corners.push_back(map(from.at + a / (a - b) * (to.at - from.at)));
    }
    all.add(corners);
  }
  return all.take_loops();
}

// False if it lies outside the picture.
bool draw_neutral_axis(Canvas& canvas, const NeutralAxis& axis, const Affine2& map, const Box2& box) {
  constexpr double kBeyond = 12;
  const Vec2 through = map(axis.through);
  const Vec2 along = unit(map.linear(Affine2::turn(axis.angle).x));
  double first = -kInfinity;
  double last = kInfinity;
  for (const auto member : {&Vec2::x, &Vec2::y}) {
    const double a = (box.low.*member - kBeyond - through.*member) / along.*member;
    const double b = (box.high.*member + kBeyond - through.*member) / along.*member;
    first = std::max(first, std::min(a, b));
    last = std::min(last, std::max(a, b));
  }
  if (!(first < last)) return false;
  canvas.line(through + first * along, through + last * along, {ink::kBlack, 0.7, Pen::Dash::centre});
  canvas.label("neutral axis", through + first * along, -along);
  return true;
}

Figure stress_figure(const StressResult& result, const std::vector<StressTriangle>& field, const Plot& plot,
                     const Unit& unit) {
  const Affine2 map = fitted(result.properties.extent, kFrame);
  const Box2 box = mapped_box(result.properties.extent, map);
  const std::vector<Loop> outline = mapped(result.section.whole, map).loops;
  const double low = plot.least ? plot.least->value : 0;
  const double noise = 1e-9 * std::max(std::abs(low), std::abs(plot.greatest.value)) / unit.size;
  const auto text = [&](double stress) { return rounded_text(std::abs(stress) < noise ? 0 : stress, 4); };
  const std::vector<double> limits = band_limits(low / unit.size, plot.greatest.value / unit.size);
  const auto bands = static_cast<double>(limits.size() - 1);

  Canvas canvas;
  constexpr Vec2 kSwatch{12, 13};
  Vec2 corner{box.high.x + 80, box.middle().y + bands * kSwatch.y / 2};
  for (std::size_t i = 0; i + 1 < limits.size(); ++i) {
    // Each band is painted over those below it, which leaves no seams.
    const Colour colour = scale_colour(bands > 1 ? static_cast<double>(i) / (bands - 1) : 0.4);
    std::vector<Loop> loops = i == 0 ? outline : outline_above(limits[i] * unit.size, field, plot, map);
    if (!loops.empty()) canvas.draw({std::move(loops), std::nullopt, colour}, true);
    canvas.text({text(limits[i]), corner + Vec2{kSwatch.x + 4, 2.6}});
    corner.y -= kSwatch.y;
    canvas.draw({{outline_of(Box2{corner, corner + kSwatch})}, Pen{ink::kBlack, 0.3}, colour});
  }
  canvas.text({text(limits.back()), corner + Vec2{kSwatch.x + 4, 2.6}});
  canvas.text({fmt::format("{} ({})", plot.symbol, unit.symbol), corner + Vec2{0, -10}});
  for (std::size_t i = 1; i < result.section.zones.size(); ++i) {
    canvas.draw({mapped(result.section.zones[i].region, map).loops, Pen{ink::kBlack, 0.4}});
  }
  canvas.draw({outline, Pen{ink::kBlack, 0.35}});
  const auto mark = [&](const StressPeak& peak, std::string_view name) {
    const Vec2 at = map(peak.at);
    canvas.circle(at, 2.4, Pen{ink::kVermilion, 1}, ink::kWhite);
    canvas.label(fmt::format("{} {}", name, text(peak.value / unit.size)), at, at - box.middle());
  };
  if (bands > 1) mark(plot.greatest, "max");
  if (bands > 1 && plot.least) mark(*plot.least, "min");
  const std::optional<NeutralAxis>& axis = result.solved.stresses.neutral_axis;
  const bool misses = plot.least && axis && !draw_neutral_axis(canvas, *axis, map, box);
  return canvas.finish(plot.caption + (misses ? " The neutral axis lies outside the picture." : ""));
}

}  // namespace

void add_stress_figures(const Layout& layout, const StressResult& result) {
  const Stresses& peaks = result.solved.stresses;
  std::vector<Plot> plots;
  if (peaks.normal_max.value != 0 || peaks.normal_min.value != 0) {
    plots.push_back({"σ", "Normal stress; tension is positive.", [](const PointStress& s) { return s.normal; },
                     peaks.normal_max, peaks.normal_min});
  }
  if (peaks.shear_max && peaks.von_mises_max && peaks.shear_max->value > 0) {
    plots.push_back({"τ", "Shear stress.", [](const PointStress& s) { return s.shear_stress(); }, *peaks.shear_max});
    plots.push_back(
        {"σv", "Von Mises stress.", [](const PointStress& s) { return s.von_mises(); }, *peaks.von_mises_max});
  }
  if (plots.empty()) return;
  const std::vector<StressTriangle> field = stress_field(result.loaded());
  for (const Plot& plot : plots) layout.add(stress_figure(result, field, plot, layout.style.stress_unit()));
}

}  // namespace guldin
