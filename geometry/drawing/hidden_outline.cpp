#include "geometry/drawing/hidden_outline.hpp"

#include <algorithm>
#include <set>

#include "geometry/drawing/fills.hpp"
#include "geometry/drawing/sheet_border.hpp"

namespace guldin {
namespace {

constexpr double kLargestArrowHead = 0.25;  // of the part's diagonal
constexpr std::size_t kMostArrowEdges = 3000;

bool is_line(const Segment& curve) { return curve.kind() == Segment::Kind::line; }

// The diagonal of its box; 0 for a blank layer, and infinite if the layer draws anything but triangles.
double largest_triangle(const DrawingLayer& layer) try {
  if (layer.empty() && layer.solids.empty()) return 0;
  if (layer.lines.size() + 3 * (layer.solids.size() + layer.bands.size() + layer.hatches.size()) > kMostArrowEdges ||
      !std::ranges::all_of(layer.lines, is_line)) {
    return kInfinity;
  }
  DrawingLayer outlined = layer;
  if (outlined.empty()) outline_solids(outlined);
  Warnings unused;
  double largest = 0;
  for (const Loop& loop : material_in({&outlined, 1}, Unit{"mm"}, unused).loops) {
    if (loop.size() != 3 || !std::ranges::all_of(loop, is_line)) return kInfinity;
    largest = std::max(largest, norm(box_of(loop).size()));
  }
  return largest;
} catch (const Refusal&) {
  return kInfinity;
}

}  // namespace

bool may_be_annotation(const std::vector<DrawingLayer>& visible) {
  return std::ranges::all_of(visible, [](const DrawingLayer& layer) {
    return is_named_like_sheet(layer) || largest_triangle(layer) < kInfinity;
  });
}

bool is_annotation(const std::vector<DrawingLayer>& visible, const std::vector<DrawingLayer>& with_hidden) {
  const std::set<std::size_t> sheet = sheet_layers(with_hidden);
  double arrow_head = 0;
  Box2 part;
  for (std::size_t i = 0; i < visible.size(); ++i) {
    if (sheet.contains(i)) continue;
    arrow_head = std::max(arrow_head, largest_triangle(visible[i]));
    part.add(box_of(curves_in({&with_hidden[i], 1})));
  }
  return !part.empty() && arrow_head < kLargestArrowHead * norm(part.size());
}

}  // namespace guldin
