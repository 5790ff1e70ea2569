// The layers and loops of a drawing.
#include <algorithm>
#include <functional>
#include <utility>

#include "analyses/info/contents.hpp"
#include "analyses/info/warnings.hpp"
#include "geometry/drawing/fills.hpp"
#include "properties/area_moments.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

ListedLoop listed_loop(const Loop& loop) {
  constexpr double kTolerance = 1e-10;
  // Measured about its own middle, to keep the digits of a loop that is far from the origin.
  const Vec2 middle = box_of(loop).middle();
  const bool hole = rough_area(loop) < 0;
  const Region alone = mapped(Region{{hole ? reversed(loop) : loop}}, Affine2::move(-middle));
  const AreaMoments moments = integrate_area(alone, kTolerance).moments;
  return {hole ? "hole" : "outline", loop.size(), moments.area, integrate_wire(alone.loops.front(), kTolerance).amount,
          middle + moments.centroid()};
}

// Where all layers together give no section, the loops of each one alone show the user which to choose.
ListedLayer listed_layer(const DrawingLayer& layer, const Drawing& drawing) {
  ListedLayer listed{layer.name, layer.visible, layer.entities, curves_in({&layer, 1}).size()};
  if (drawing.not_planar) return listed;
  try {
    Warnings ignored;
    listed.loops = layer.empty() ? 0 : material_in({&layer, 1}, drawing.unit, ignored).loops.size();
  } catch (const Refusal& refusal) {
    listed.fault = refusal.cause();
  }
  return listed;
}

}  // namespace

DrawingContents drawing_contents(Evaluation& evaluation) {
  const Drawing& drawing = evaluation.drawing();
  report(evaluation.progress, "finding the loops");
  DrawingContents contents;
  if (!drawing.points.empty()) contents.points = drawing.points.size();
  for (const DrawingLayer& layer : drawing.layers) contents.layers.push_back(listed_layer(layer, drawing));
  try {
    std::vector<ListedLoop> loops;
    for (const Loop& loop : region_of(drawing, evaluation.results.warnings).loops) loops.push_back(listed_loop(loop));
    std::ranges::stable_sort(loops, std::greater(), &ListedLoop::area);
    contents.loops = std::move(loops);
  } catch (const Refusal& refusal) {
    evaluation.results.warnings.add(warning::kNotMeasured, "there is no section: " + refusal.cause());
  }
  return contents;
}

}  // namespace guldin
