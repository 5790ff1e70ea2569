#include <fmt/core.h>

#include <utility>

#include "analyses/float/result.hpp"
#include "analyses/mass/named_mass.hpp"
#include "analyses/mass/report/mass_view.hpp"
#include "report/figures/symbols.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

constexpr Pen kWaterPen{ink::kBlue, 1.4};

void draw_buoyancy(Canvas& canvas, Vec2 at) { canvas.circle(at, 2.5, std::nullopt, ink::kVermilion); }

void draw_afloat(Canvas& canvas, const MassScene& scene, const FloatResult& body, const Vec3& across,
                 const Box2& room) {
  const Placement view = draw_view(canvas, scene, {body.centre, across, body.vertical}, {}, room);
  if (!body.waterline.empty()) {
    const double surface = view(body.waterline.front().front()).y;
    canvas.line({room.low.x - 20, surface}, {room.high.x + 10, surface}, kWaterPen);
    // Strokes that shorten with depth are the usual sign for a liquid's surface.
    for (const double step : {1, 2, 3}) {
      const Vec2 middle{room.low.x - 11, surface + 3 * step};
      const Vec2 half{8 - 2 * step, 0};
      canvas.line(middle - half, middle + half, {ink::kBlue, 0.6});
    }
  }
  draw_centroid(canvas, flat(view(body.centre)));
  draw_buoyancy(canvas, flat(view(body.buoyancy_at)));
}

void add_float_figure(const Layout& layout, const FloatResult& body) {
  const MassScene scene = scene_of(named_mass(body.of, layout.results));
  const NumberStyle style = figure_style(layout);
  Canvas canvas;
  for (const auto& [across, room] :
       {std::pair(cross(body.vertical, body.weakest), kLeftView), std::pair(body.weakest, kRightView)}) {
    draw_afloat(canvas, scene, body, across, room);
  }
  Key key(canvas, kKeyBelowViews);
  draw_centroid(canvas, key.add("centre of mass, with GM = " + style.with_unit({body.gm, kLength})));
  draw_buoyancy(canvas, key.add("centre of buoyancy"));
  key.add_line(kWaterPen, "waterline, at the draught T = " + style.with_unit({body.draught, kLength}));
  layout.add(canvas.finish("As it floats: from the side, and along the axis about which it heels most easily."));
}

void lay_out_float(const Layout& layout) {
  const auto& body = layout.result<FloatResult>();
  const NumberStyle& style = layout.style;
  layout.heading("Float");
  layout.add(
      Note{fmt::format("It floats with {} upwards, and its centre of buoyancy at {} {}. The freeboard is that of {}.",
                       style.direction(body.vertical), style.point(body.buoyancy_at, body.draught),
                       style.units().length.symbol, body.open ? "the lowest dry rim" : "its highest point")});
  if (layout.options.figures) add_float_figure(layout, body);
  add_quantity_tables(layout, float_fields().specs(), {});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, body] : results.all<FloatResult>()) {
    if (!body->waterline.empty())
      marks.push_back(shape_mark("waterline", topic->path(), tint::kTension, body->buoyancy_at, body->waterline));
    marks.push_back({.label = "buoyancy",
                     .at = body->buoyancy_at,
                     .role = "buoyancy",
                     .path = topic->path(),
                     .colour = tint::kReaction});
  }
}

}  // namespace

Presenter float_presenter() { return {.kinds = {"float"}, .pages = lay_out_float, .marks = add_marks}; }

}  // namespace guldin
