// `info` on a drawing: its layers and loops.
#include <algorithm>

#include "analyses/info/request.hpp"
#include "analyses/info/warnings.hpp"
#include "geometry/drawing/fills.hpp"
#include "properties/area_moments.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

Value loop_row(const Loop& loop, double tolerance) {
  // Measured about its own middle, to keep the digits of a loop that is far from the origin.
  const Vec2 middle = box_of(loop).middle();
  const bool hole = rough_area(loop) < 0;
  const Region alone = mapped(Region{{hole ? reversed(loop) : loop}}, Affine2::move(-middle));
  const AreaMoments moments = integrate_area(alone, tolerance).moments;
  const Vec2 centroid = middle + moments.centroid();
  Value row;
  row["kind"] = std::string(hole ? "hole" : "outline");
  row["curves"] = Value::count(loop.size());
  row["area"] = Quantity{moments.area, kArea};
  row["perimeter"] = Quantity{integrate_wire(alone.loops.front(), tolerance).amount, kLength};
  row["cx"] = Quantity{centroid.x, kLength};
  row["cy"] = Quantity{centroid.y, kLength};
  return row;
}

// With the loops that the layer makes by itself, which shows the one to choose where all together make none.
Value layer_row(const DrawingLayer& layer, const Drawing& drawing) {
  Value row;
  row["name"] = layer.name;
  row["visible"] = Value::truth(layer.visible);
  row["entities"] = Value::count(layer.entities);
  row["curves"] = Value::count(curves_in({&layer, 1}).size());
  row["loops"] = Value();
  if (drawing.not_planar) return row;
  try {
    Warnings mended;
    row["loops"] = Value::count(layer.empty() ? 0 : material_in({&layer, 1}, drawing.unit, mended).loops.size());
  } catch (const Refusal& refusal) {
    row["fault"] = refusal.cause();
  }
  return row;
}

}  // namespace

Value drawing_info(Evaluation& evaluation) {
  constexpr double kTolerance = 1e-10;
  const Drawing& drawing = evaluation.drawing();
  report(evaluation.progress, "finding the loops");
  Value::List layers;
  for (const DrawingLayer& layer : drawing.layers) layers.push_back(layer_row(layer, drawing));
  Value value;
  if (!drawing.points.empty()) value["points"] = Value::count(drawing.points.size());
  value["layers"] = std::move(layers);
  value["loops"] = Value();
  try {
    Value::List loops;
    for (const Loop& loop : region_of(drawing, evaluation.results.warnings).loops)
      loops.push_back(loop_row(loop, kTolerance));
    std::ranges::stable_sort(loops, std::greater(), [](const Value& loop) { return loop.number("area"); });
    value["loops"] = std::move(loops);
  } catch (const Refusal& refusal) {
    evaluation.results.warnings.add(warning::kNotMeasured, "there is no section: " + refusal.cause());
  }
  return value;
}

}  // namespace guldin
