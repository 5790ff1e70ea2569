#include <fmt/core.h>

#include <utility>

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

// Volume to the right and level upwards.
void draw_gauge(Canvas& canvas, const LiquidResult& liquid, const NumberStyle& style) {
  const double bottom = liquid.table.front().level;
  const double top = liquid.table.back().level;
  const Vec2 corner{kRightView.low.x, kRightView.high.y};
  const auto place = [&](const GaugeRow& row) {
    return corner + Vec2{row.volume / liquid.capacity() * kRightView.size().x,
                         (bottom - row.level) / (top - bottom) * kRightView.size().y};
  };
  canvas.line(corner, kRightView.low);
  canvas.line(corner, kRightView.high);
  for (std::size_t i = 1; i < liquid.table.size(); ++i) {
    canvas.line(place(liquid.table[i - 1]), place(liquid.table[i]), {ink::kVermilion, 1.1});
  }
  const Vec2 filled = place({liquid.level, liquid.volume.amount});
  canvas.line({corner.x, filled.y}, filled, kSurfacePen);
  canvas.label(style.with_unit({liquid.volume.amount, kVolume}), filled, {1, 1});
  canvas.label("full: " + style.with_unit({liquid.capacity(), kVolume}), place(liquid.table.back()), {-1, -1});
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

void lay_out_liquid(const Layout& layout) {
  const auto& liquid = layout.result<LiquidResult>();
  const NumberStyle& style = layout.style;
  layout.heading("Liquid");
  layout.add(
      Note{fmt::format("The vessel is {:.1f} % full. {}", 100 * liquid.volume.amount / liquid.capacity(),
                       liquid.open ? "It is open, and counts as full when it starts to run over." : "It is closed.")});
  if (layout.options.figures) add_liquid_figure(layout, liquid);
  add_quantity_tables(layout, liquid_fields().specs(), {});
  Table table{Table::Kind::listing,
              "Volume against level",
              {style.column("Level", kLength), style.column("Volume", kVolume)},
              {}};
  const double noise = 1e-9 * (liquid.table.back().level - liquid.table.front().level);
  for (const GaugeRow& row : liquid.table) {
    table.rows.push_back({{style.cell({row.level, kLength}, noise), style.cell({row.volume, kVolume})},
                          fmt::format("{}.table.{}", layout.topic.path(), table.rows.size())});
  }
  layout.add(std::move(table));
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
