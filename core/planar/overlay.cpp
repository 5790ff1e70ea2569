// Each face of the arrangement shows the last layer that covers it.
#include "core/planar/overlay.hpp"

#include <map>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/planar/faces.hpp"

namespace guldin {
namespace {

using Windings = std::map<std::size_t, int>;  // by layer; none is zero

constexpr std::size_t kClear = -1;

// The winding numbers on the left of a half-edge, from those on its right.
Windings across(const Arrangement& all, std::size_t half, Windings windings) {
  for (const Arrangement::Use& use : all.edges[half / 2].uses) {
    if ((windings[use.owner] += half % 2 == 0 ? use.sense : -use.sense) == 0) windings.erase(use.owner);
  }
  return windings;
}

std::vector<InputCurve> strokes_of(std::span<const Layer> layers) {
  std::vector<InputCurve> inputs;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    for (const Loop& loop : layers[i].region.loops) {
      for (const Segment& segment : loop) inputs.push_back({&segment, i, &loop});
    }
  }
  return inputs;
}

// The fill of the topmost layer. Also records the filled layers that overlap there.
std::size_t fill_of(std::span<const Layer> layers, const Windings& windings, Vec2 at,
                    std::map<std::pair<std::size_t, std::size_t>, Vec2>& overlaps) {
  std::size_t top = kClear;
  for (const auto& [layer, winding] : windings) {
    if (winding < 0) continue;
    if (layers[layer].fill && top != kClear) overlaps.emplace(std::pair(top, layer), at);
    if (layers[layer].fill && winding > 1) overlaps.emplace(std::pair(layer, layer), at);
    top = layers[layer].fill ? layer : kClear;
  }
  return top == kClear ? kClear : layers[top].fill.value_or(kClear);
}

// Nothing if curves lie about one tolerance apart in such a way that the faces contradict each other.
std::optional<Overlay> try_overlay(std::span<const Layer> layers, double tolerance, Vec2& trouble) {
  const Arrangement all = arrange(strokes_of(layers), tolerance);
  const Faces faces(all);
  std::vector<Windings> windings(faces.count());
  std::vector<std::size_t> fills(faces.count(), kClear);
  std::map<std::pair<std::size_t, std::size_t>, Vec2> overlaps;
  for (const std::size_t half : faces.spanning_tree()) {
    const std::size_t face = faces.left_of(half);
    windings[face] = across(all, half, windings[faces.left_of(half ^ 1)]);
    fills[face] = fill_of(layers, windings[face], all.edges[half / 2].middle(), overlaps);
  }
  for (std::size_t half = 0; half < 2 * all.edges.size(); half += 2) {
    if (across(all, half, windings[faces.left_of(half ^ 1)]) == windings[faces.left_of(half)]) continue;
    trouble = all.edges[half / 2].middle();
    return std::nullopt;
  }

  double doubtful_area = all.doubtful_area;
  std::size_t fill_count = 0;
  for (const Layer& layer : layers) {
    if (layer.region.gap > 0) doubtful_area += layer.region.gap * rough_length(layer.region);
    if (layer.fill) fill_count = std::max(fill_count, *layer.fill + 1);
  }
  const auto region_of = [&](const std::vector<std::size_t>& labels, std::size_t label) {
    Region region{faces.boundary(labels, label)};
    if (!region.loops.empty()) region.gap = doubtful_area / rough_length(region);
    return region;
  };
  std::vector<std::size_t> filled;
  for (const std::size_t fill : fills) filled.push_back(fill == kClear ? 0 : 1);
  Overlay result{region_of(filled, 1), {}, {}};
  for (std::size_t fill = 0; fill < fill_count; ++fill) result.fills.push_back(region_of(fills, fill));
  for (const auto& [pair, at] : overlaps) result.overlaps.push_back({pair.first, pair.second, at});
  return result;
}

}  // namespace

Overlay overlay(std::span<const Layer> layers, std::optional<double> tolerance) {
  Box2 box;
  for (const Layer& layer : layers) box.add(box_of(layer.region));
  if (box.empty()) return {};
  const double finest = tolerance.value_or(1e-9 * norm(box.size())) + 1e-14 * norm(box.middle());
  Vec2 trouble;
  for (const double factor : {1.0, 8.0, 0.1, 64.0, 512.0}) {
    if (std::optional<Overlay> result = try_overlay(layers, factor * finest, trouble)) return std::move(*result);
  }
  throw Refusal("tangled-outline", "the outlines cannot be told apart near " + point_text(trouble) +
                                       " in their plane; make them meet exactly there, or move them apart");
}

}  // namespace guldin
