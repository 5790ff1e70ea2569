#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "analyses/liquid/result.hpp"
#include "analyses/mass/report/mass_view.hpp"
#include "report/figures/symbols.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

constexpr Pen kSurfacePen{ink::kBlue, 1.4};

// In litres, unless the lengths are US units.
std::string volume_text(const NumberStyle& style, double volume) {
  constexpr double kLitre = 1e6;
  const std::string& length = style.units().length.symbol;
  return length.ends_with('m') ? rounded_text(volume / kLitre, style.digits()) + " L"
                               : style.with_unit({volume, kVolume});
}

// Volume to the right and level upwards.
void draw_gauge(Canvas& canvas, const LiquidResult& liquid, const NumberStyle& style) {
  const double bottom = liquid.table.front().level;
  const double top = liquid.table.back().level;
  const Vec2 corner{kRightView.low.x, kRightView.high.y};
  const auto place = [&](const GaugeRow& row) {
    return corner + Vec2{row.volume / liquid.capacity() * kRightView.size().x,
                         (bottom - row.level) / (top - bottom) * kRightView.size().y};
  };
  canvas.arrow(corner, kRightView.low - Vec2{0, 10}, {});
  canvas.arrow(corner, kRightView.high + Vec2{10, 0}, {});
  canvas.label("level", kRightView.low - Vec2{0, 8}, {1, 0});
  canvas.label("volume", kRightView.high, {0, 1});
  for (std::size_t i = 1; i < liquid.table.size(); ++i) {
    canvas.line(place(liquid.table[i - 1]), place(liquid.table[i]), {ink::kVermilion, 1.1});
  }
  const Vec2 filled = place({liquid.level, liquid.volume.amount});
  canvas.line({corner.x, filled.y}, filled, kSurfacePen);
  canvas.line(filled, {filled.x, corner.y}, {ink::kGrey, 0.6, Pen::Dash::dashed});
  canvas.label(volume_text(style, liquid.volume.amount), filled, {1, 1});
  canvas.label("full: " + volume_text(style, liquid.capacity()), place(liquid.table.back()), {-1, -1});
}

void add_liquid_figure(const Layout& layout, const LiquidResult& liquid) {
  const NumberStyle style = figure_style(layout);
  const Vec3& centre = liquid.volume.centroid;
  Canvas canvas;
  const Placement side = draw_view(canvas, {{{liquid.walls, {}, {Placement{}}}}, {}},
                                   {centre, frame_about({}, liquid.up).x, liquid.up}, {}, kLeftView);
  for (const std::vector<Vec3>& line : liquid.waterline)
    canvas.line(flat(side(line.front())), flat(side(line.back())), kSurfacePen);
  draw_centroid(canvas, flat(side(centre)));
  draw_gauge(canvas, liquid, style);
  Key key(canvas, kKeyBelowViews);
  draw_centroid(canvas, key.add("centre of the liquid"));
  key.add_line(kSurfacePen, "its surface, at the level h = " + style.with_unit({liquid.level, kLength}));
  layout.add(canvas.finish("The vessel's hollow from the side, and the level against the volume."));
}

Table gauge_table(const Layout& layout, const LiquidResult& liquid) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              "Volume against level",
              {style.column("Level", kLength),
               style.column("Volume", kVolume),
               style.column("Mass", kMass),
               {"Full (%)", true}},
              {}};
  const double noise = 1e-9 * (liquid.table.back().level - liquid.table.front().level);
  for (const GaugeRow& row : liquid.table) {
    table.rows.push_back({{style.cell({row.level, kLength}, noise), style.cell({row.volume, kVolume}),
                           style.cell({liquid.density * row.volume, kMass}),
                           figure_style(layout).cell({100 * row.volume / liquid.capacity(), kNumber})},
                          fmt::format("{}.table.{}", layout.topic.path(), table.rows.size())});
  }
  return table;
}

// Whether the study has results that a reader might take to include the liquid.
bool has_dry_results(const Results& results) {
  return std::ranges::any_of(std::array{"balance", "tipping", "lift", "float"},
                             [&](const char* table) { return results.values.find(table) != nullptr; });
}

void lay_out_liquid(const Layout& layout) {
  const auto& liquid = layout.result<LiquidResult>();
  layout.heading("Liquid");
  layout.add(Note{fmt::format(
      "The vessel is {:.1f} % full. {}{}", 100 * liquid.volume.amount / liquid.capacity(),
      liquid.open ? "It is open, and counts as full when it starts to run over." : "It is closed.",
      has_dry_results(layout.results) ? " The liquid does not count in how the body balances, tips, hangs or floats."
                                      : "")});
  if (layout.options.figures) add_liquid_figure(layout, liquid);
  add_quantity_tables(layout, liquid_fields().specs(), {});
  layout.add(gauge_table(layout, liquid));
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  const NumberStyle style(results.units, 4);
  for (const auto& [topic, liquid] : results.all<LiquidResult>()) {
    const Vec3& centre = liquid->volume.centroid;
    if (!liquid->waterline.empty())
      marks.push_back(shape_mark("waterline", topic->path(), tint::kTension, centre, liquid->waterline));
    marks.push_back({.label = style.with_unit({liquid->mass(), kMass}),
                     .at = centre,
                     .role = "liquid",
                     .path = topic->path(),
                     .colour = tint::kTension});
  }
}

}  // namespace

Presenter liquid_presenter() { return {.kinds = {"liquid"}, .pages = lay_out_liquid, .marks = add_marks}; }

}  // namespace guldin
