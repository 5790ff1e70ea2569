#include "geometry/drawing/fills.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/planar/faces.hpp"
#include "core/planar/intersection.hpp"
#include "core/planar/outline.hpp"
#include "core/planar/overlay.hpp"
#include "core/planar/proximity.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

// Shares of the diagonal.
constexpr double kSameBoundary = 1e-4;  // as for gaps
constexpr double kHatchRounding = 3e-6;
constexpr double kLargestMark = 0.1;  // such as an arrow head

constexpr std::size_t kMostTried = 64;  // the most points to test, as each costs a pass round all loops

void append(std::vector<Segment>& curves, const std::vector<Segment>& more) {
  curves.insert(curves.end(), more.begin(), more.end());
}

template <class T>
std::vector<T> gathered(std::span<const DrawingLayer> layers, std::vector<T> DrawingLayer::*list) {
  std::vector<T> all;
  for (const DrawingLayer& layer : layers) all.insert(all.end(), (layer.*list).begin(), (layer.*list).end());
  return all;
}

double diagonal_of(const std::vector<Segment>& curves) { return curves.empty() ? 0 : norm(box_of(curves).size()); }

double area_of(const Region& region) {
  double area = 0;
  for (const Loop& loop : region.loops) area += rough_area(loop);
  return area;
}

// Tells whether a curve runs along some others.
class Tracing {
 public:
  explicit Tracing(const std::vector<Segment>& curves)
      : reach_(kSameBoundary * diagonal_of(curves)), pieces_(monotone_pieces(curves)), tree_(capsules()) {}

  [[nodiscard]] bool has(const Segment& curve) const {
    std::vector<std::size_t> near;
    return std::ranges::all_of(std::array{0.0, 0.13, 0.31, 0.5, 0.73, 0.89, 1.0}, [&](double t) {
      const Vec2 at = curve.point(t);
      tree_.find({at, at, 0}, near);
      return std::ranges::any_of(near, [&](std::size_t i) {
        return norm(pieces_[i].point(nearest_on_monotone(pieces_[i], at)) - at) <= reach_;
      });
    });
  }
  [[nodiscard]] bool has_all(const std::vector<Segment>& curves) const {
    return std::ranges::all_of(curves, [&](const Segment& curve) { return has(curve); });
  }

 private:
  // Cut where x or y turns back.
  static std::vector<Segment> monotone_pieces(const std::vector<Segment>& curves) {
    std::vector<Segment> pieces;
    for (const Segment& curve : curves) {
      std::vector<double> cuts = curve.stationary({1, 0});
      std::ranges::copy(curve.stationary({0, 1}), std::back_inserter(cuts));
      cuts.push_back(1);
      std::ranges::sort(cuts);
      double from = 0;
      for (const double to : cuts) {
        if (to > from) pieces.push_back(curve.piece(from, to));
        from = to;
      }
    }
    return pieces;
  }

  [[nodiscard]] std::vector<Capsule> capsules() const {
    std::vector<Capsule> all(pieces_.size());
    std::ranges::transform(pieces_, all.begin(), [&](const Segment& piece) { return capsule_of(piece, reach_); });
    return all;
  }

  double reach_;
  std::vector<Segment> pieces_;
  CapsuleTree tree_;
};

std::vector<Segment> boundary_of(std::span<const Hatch> hatches) {
  std::vector<Segment> curves;
  for (const Hatch& hatch : hatches) {
    for (const Loop& path : hatch.paths) append(curves, path);
  }
  return curves;
}

Region filled_by(const Hatch& hatch, const Unit& unit, Warnings& warnings) {
  Region region = region_within(boundary_of({&hatch, 1}), unit, warnings);
  if (hatch.style == HatchStyle::normal) return region;
  std::vector<std::pair<Loop, Box2>> outlines;
  for (const Loop& loop : region.loops) {
    if (rough_area(loop) > 0) outlines.emplace_back(loop, box_of(loop));
  }
  // An outermost outline lies in no other, and a hole of it in just one. All else belongs to an island.
  std::erase_if(region.loops, [&](const Loop& loop) {
    const bool hole = rough_area(loop) < 0;
    const Vec2 at = loop.front().point(1 / kPi);
    const auto around = std::ranges::count_if(outlines, [&](const auto& outline) {
      const auto& [other, box] = outline;
      return at.x > box.low.x && at.x < box.high.x && at.y > box.low.y && at.y < box.high.y &&
             other.front().point(1 / kPi) != at && winding_number(other, at) != 0;
    });
    return hole ? hatch.style == HatchStyle::ignore || around > 1 : around > 0;
  });
  return region;
}

Region filled_by(std::span<const Hatch> hatches, const Unit& unit, Warnings& warnings) {
  if (hatches.size() == 1) return filled_by(hatches.front(), unit, warnings);
  std::vector<Layer> areas;
  // Neighbours are joined across the rounding of their boundaries, but no thin hatch may vanish by that.
  double tolerance = kHatchRounding * diagonal_of(boundary_of(hatches));
  for (const Hatch& hatch : hatches) {
    areas.push_back({filled_by(hatch, unit, warnings)});
    tolerance = std::min(tolerance, 0.05 * area_of(areas.back().region) / rough_length(areas.back().region));
  }
  return overlay(areas, tolerance).whole;
}

// A point of the `others` where they enclose an area: by themselves, or outside the boundary and together with it.
std::optional<Vec2> find_enclosure(const std::vector<Segment>& others, const std::vector<Segment>& boundary) {
  const double tolerance = kSameBoundary / 3 * std::max(diagonal_of(others), diagonal_of(boundary));
  std::vector<InputCurve> strokes;
  for (const bool alone : {true, false}) {
    for (const Segment& curve : alone ? others : boundary) strokes.push_back({&curve, alone ? 1U : 0U});
    const Arrangement all = arrange(strokes, tolerance);
    const Faces faces(all);
    for (std::size_t i = 0; i < all.edges.size(); ++i) {
      const bool is_other = std::ranges::all_of(all.edges[i].uses, [](const auto& use) { return use.owner == 1; });
      const auto [lesser, greater] = std::minmax({faces.left_of(2 * i), faces.left_of(2 * i + 1)});
      if (is_other && lesser != greater && (alone || lesser == 0)) return all.edges[i].middle();
    }
  }
  return std::nullopt;
}

void report_unhatched(const std::vector<Segment>& others, std::span<const Hatch> hatches, const Unit& unit,
                      Warnings& warnings) {
  const std::optional<Vec2> enclosure = find_enclosure(others, boundary_of(hatches));
  const std::string place = point_text(enclosure.value_or(others.front().point(0.5)) / unit.size, unit.symbol);
  if (!enclosure) {
    warnings.add(warning::kEntitiesIgnored,
                 fmt::format("left out: open curves that bound no hatch ({}), the first at {}", others.size(), place));
    return;
  }
  const auto is_mark = [largest = kLargestMark * diagonal_of(others)](const Hatch& hatch) {
    return diagonal_of(boundary_of({&hatch, 1})) < largest;
  };
  if (std::ranges::all_of(hatches, is_mark)) {
    throw Refusal("unhatched-outline",
                  fmt::format("the outline at {} is not hatched, and the hatches are so small that they may be mere "
                              "marks; delete either, or choose a layer with --layer",
                              place));
  }
  warnings.add(warning::kMaterialDoubtful,
               fmt::format("only what is hatched counts, but the curves at {} enclose another area; hatch that or "
                           "delete them, or choose the hatch's layer with --layer",
                           place));
}

Region hatched_area(std::span<const Hatch> hatches, const std::vector<Segment>& lines, const Unit& unit,
                    Warnings& warnings) {
  const std::vector<Segment> boundary = boundary_of(hatches);
  std::vector<Segment> along;
  std::vector<Segment> others;
  const Tracing hatch_boundary(boundary);
  for (const Segment& line : lines) (hatch_boundary.has(line) ? along : others).push_back(line);
  // A hatch stores a rounded copy of the lines that bound it. Where both agree, the lines are the more exact.
  Warnings of_lines;
  std::optional<Region> outlined;
  try {
    if (!along.empty() && Tracing(along).has_all(boundary)) outlined = region_within(along, unit, of_lines);
  } catch (const Refusal&) {
    // Lines between neighbouring hatches make an outline branch.
  }
  Warnings of_hatches;
  Region hatched;
  try {
    hatched = filled_by(hatches, unit, of_hatches);
  } catch (const Refusal&) {
    if (!outlined || hatches.size() > 1) throw;
    hatched = *outlined;
  }
  if (!others.empty()) report_unhatched(others, hatches, unit, warnings);
  const double slack = std::min(kSameBoundary * diagonal_of(along) * rough_length(hatched), area_of(hatched) / 100);
  if (outlined && std::abs(area_of(*outlined) - area_of(hatched)) <= slack &&
      outlined->loops.size() == hatched.loops.size()) {
    warnings.add(of_lines);
    return *outlined;
  }
  warnings.add(of_hatches);
  return hatched;
}

// Beside curves, SOLID entities are arrow heads or shading. This warns of a large one outside the outline.
void check_solids(const std::vector<Loop>& solids, const Region& region, const Unit& unit, Warnings& warnings) {
  const double largest = kLargestMark * norm(box_of(region).size());
  for (std::size_t i = 0; i < solids.size(); i += 1 + solids.size() / kMostTried) {
    if (solids[i].size() == 3 && diagonal_of(solids[i]) < largest) continue;
    Vec2 middle;
    for (const Segment& side : solids[i]) middle += side.start() / static_cast<double>(solids[i].size());
    int winding = 0;
    for (const Loop& loop : region.loops) winding += winding_number(loop, middle);
    if (winding != 0) continue;
    warnings.add(warning::kMaterialDoubtful,
                 fmt::format("the SOLID at {} lies outside the outline, and does not count; draw "
                             "its outline, or delete it",
                             point_text(middle / unit.size, unit.symbol)));
    return;
  }
}

// Warns of loops inside a closed wide polyline: if the width is only for bold print, they are holes, not material.
void check_bands(const std::vector<WidePolyline>& bands, const Region& outlined, const Unit& unit, Warnings& warnings) {
  for (std::size_t i = 0; i < outlined.loops.size(); i += 1 + outlined.loops.size() / kMostTried) {
    const Vec2 at = outlined.loops[i].front().point(0.5);
    const auto surrounds = [&](const WidePolyline& band) {
      return band.middle.front().start() == band.middle.back().end() && winding_number(band.middle, at) != 0;
    };
    if (std::ranges::none_of(bands, surrounds)) continue;
    warnings.add(warning::kMaterialDoubtful,
                 fmt::format("a polyline with a width counts as a wall, and the loop inside it at {} as material; if "
                             "that is a hole, set the width to 0",
                             point_text(at / unit.size, unit.symbol)));
    return;
  }
}

void add_area(std::vector<Layer>& areas, const Loop& loop) {
  if (const double area = rough_area(loop); area != 0) areas.push_back({{{area > 0 ? loop : reversed(loop)}}});
}

}  // namespace

std::vector<Segment> curves_in(std::span<const DrawingLayer> layers) {
  std::vector<Segment> curves = gathered(layers, &DrawingLayer::lines);
  for (const DrawingLayer& layer : layers) {
    for (const WidePolyline& band : layer.bands) append(curves, band.middle);
  }
  const std::vector<Hatch> hatches = gathered(layers, &DrawingLayer::hatches);
  if (hatches.empty()) return curves;
  const Tracing drawn(curves);
  for (const Hatch& hatch : hatches) {
    for (const Loop& path : hatch.paths) {
      if (!drawn.has_all(path)) append(curves, path);
    }
  }
  return curves;
}

Region material_in(std::span<const DrawingLayer> layers, const Unit& unit, Warnings& warnings) {
  const std::vector<Segment> lines = gathered(layers, &DrawingLayer::lines);
  const std::vector<Hatch> hatches = gathered(layers, &DrawingLayer::hatches);
  const std::vector<WidePolyline> bands = gathered(layers, &DrawingLayer::bands);
  Region region;
  if (!hatches.empty()) {
    region = hatched_area(hatches, lines, unit, warnings);
  } else if (!lines.empty()) {
    region = region_within(lines, unit, warnings);
    check_bands(bands, region, unit, warnings);
  }
  if (!bands.empty()) {
    std::vector<Layer> areas{{std::move(region)}};
    for (const WidePolyline& band : bands) {
      for (const Loop& piece : band.pieces) add_area(areas, piece);
    }
    region = overlay(areas).whole;
  }
  if (region.loops.empty()) throw Refusal("no-outline", "the curves enclose no area");
  check_solids(gathered(layers, &DrawingLayer::solids), region, unit, warnings);
  return region;
}

void outline_solids(DrawingLayer& layer) {
  std::vector<Layer> areas;
  for (const Loop& edges : std::exchange(layer.solids, {})) {
    // Corners that were given in order round the shape, not in a zigzag, make it cross itself. The search for loops
    // names that place.
    const auto turns_left = [&](std::size_t i) {
      return cross(edges[i].derivative(0), edges[(i + 1) % 4].derivative(0)) > 0;
    };
    if (edges.size() == 4 && turns_left(0) != turns_left(2) && turns_left(1) != turns_left(3)) {
      append(layer.lines, edges);
    } else {
      add_area(areas, edges);
    }
  }
  for (const Loop& loop : overlay(areas).whole.loops) append(layer.lines, loop);
}

}  // namespace guldin
