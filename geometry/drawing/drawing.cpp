#include "geometry/drawing/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "core/limits.hpp"
#include "core/planar/outline.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "geometry/drawing/aerofoil.hpp"
#include "geometry/drawing/fills.hpp"
#include "geometry/drawing/pen.hpp"
#include "geometry/drawing/readers.hpp"
#include "geometry/drawing/sheet_border.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

bool is_point_list(const std::string& path) {
  constexpr std::array<std::string_view, 7> kEndings{"csv", "txt", "tsv", "xy", "xyz", "dat", "pts"};
  return std::ranges::find(kEndings, ending_of(path)) != kEndings.end();
}

// A DWG file starts with its version, such as AC1027.
bool is_dwg(std::string_view bytes) { return bytes.starts_with("AC10") || bytes.starts_with("AC2."); }

// The edges of one outline, or of several if each returns to its first point.
std::vector<Segment> edges_round(const std::vector<Vec3>& points) {
  std::vector<std::size_t> starts{0};
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i >= starts.back() + 3 && points[i] == points[starts.back()]) starts.push_back(i + 1);
  }
  if (starts.back() != points.size()) starts = {0, points.size()};
  std::vector<Segment> edges;
  for (std::size_t loop = 0; loop + 1 < starts.size(); ++loop) {
    for (std::size_t i = starts[loop]; i < starts[loop + 1]; ++i) {
      const Vec3& from = points[i];
      const Vec3& to = points[i + 1 == starts[loop + 1] ? starts[loop] : i + 1];
      if (from.x != to.x || from.y != to.y) edges.push_back(Segment::line({from.x, from.y}, {to.x, to.y}));
    }
  }
  return edges;
}

std::vector<Segment> outline_of_points(const Drawing& drawing) {
  const Vec3 size = box_of(drawing).size();
  if (size.z > 1e-6 * norm(size)) {
    throw Refusal("not-planar",
                  "the points differ in z, the third column; name the section's two columns x and y in a "
                  "header, and leave out z");
  }
  std::vector<Segment> edges = edges_round(with_surfaces_joined(drawing.points));
  if (edges.size() < 3) throw Refusal("no-outline", "an outline needs at least three different points");
  return edges;
}

void require_flat_curves(const Drawing& drawing) {
  if (drawing.not_planar) throw Refusal(*drawing.not_planar);
  if (drawing.hidden_part) throw Refusal(*drawing.hidden_part);
  if (!std::ranges::all_of(drawing.layers, &DrawingLayer::empty)) return;
  std::string left_out;
  for (const Warning& warning : drawing.warnings.list()) {
    if (warning.code().ends_with("-ignored")) left_out += "; " + warning.message;
  }
  throw Refusal("no-geometry",
                "there is no line or curve to measure; draw the outline in model space, on a visible layer" + left_out,
                {drawing.file});
}

std::vector<Segment> all_curves(const Drawing& drawing) {
  require_flat_curves(drawing);
  return curves_in(drawing.layers);
}

// Refuses an outer rectangle of a paper's size, unless a hatch or a choice of layers shows that it is the outline.
void refuse_border(const Drawing& drawing) {
  const auto is_hatched = [](const DrawingLayer& layer) { return !layer.hatches.empty(); };
  if (drawing.layers_chosen || std::ranges::any_of(drawing.layers, is_hatched)) return;
  if (const std::string paper = enclosing_paper(drawing); !paper.empty()) {
    throw Refusal("sheet-border",
                  fmt::format("the outermost rectangle has the size of {} paper, and may be the sheet's "
                              "border; name the part's layers with --layer, the rectangle's too if it "
                              "is the outline",
                              paper));
  }
}

// Curves are the same if their ends and three points between are, on a grid of 1e-7 of the diagonal.
std::vector<TrimmedCurve> without_copies(const Drawing& drawing, Warnings& warnings) {
  using Key = std::array<std::array<double, 3>, 5>;
  const double grid = 1e-7 * norm(box_of(drawing).size());
  std::set<Key> seen;
  std::vector<TrimmedCurve> single;
  std::vector<std::string> places;
  for (const TrimmedCurve& curve : drawing.in_space) {
    const auto at = [&curve](double share) {
      return curve.origin + evaluate(curve.curve, curve.first + share * (curve.last - curve.first)).at;
    };
    Key key;
    for (std::size_t i = 0; i < key.size(); ++i) {
      const Vec3 p = at(static_cast<double>(i) / 4) / grid;
      key[i] = {std::round(p.x), std::round(p.y), std::round(p.z)};
    }
    std::ranges::sort(key);
    if (seen.insert(key).second) {
      single.push_back(curve);
    } else {
      places.push_back(point_text(at(0.5)));
    }
  }
  if (!places.empty()) warnings.add(warning::kDuplicateRemoved, "removed doubled edges at " + listed(places, 5));
  return single;
}

}  // namespace

bool is_drawing_file(const std::string& path) {
  return ending_of(path) == "dxf" || ending_of(path) == "dwg" || is_point_list(path);
}

Drawing read_drawing(const std::string& path, const DrawingOptions& options, const Progress& progress) {
  report(progress, "reading the drawing");
  Drawing drawing;
  drawing.file = path;
  drawing.unit = {"mm"};
  try {
    std::string bytes = read_file(path, limits::kDrawingBytes);
    if (is_point_list(path)) {
      read_point_list(bytes, options, drawing);
    } else if (is_dwg(bytes) || ending_of(path) == "dwg") {
      throw Refusal("file-unsupported",
                    "this is a DWG file, which cannot be read; save it as DXF in the CAD program, or convert it with "
                    "the ODA File Converter or LibreDWG's dwg2dxf");
    } else {
      read_dxf(std::move(bytes), options, progress, drawing);
    }
  } catch (const Refusal& refusal) {
    throw refusal.located({path, refusal.place().line});
  }
  if (drawing.unit_assumed) {
    drawing.warnings.add(warning::kUnitsAssumed,
                         path + " states no length unit, so mm is assumed; --input-units sets another");
  }
  return drawing;
}

Region region_of(const Drawing& drawing, Warnings& warnings) {
  warnings.add(drawing.flattening);
  try {
    if (!drawing.points.empty()) return region_within(outline_of_points(drawing), drawing.unit, warnings);
    require_flat_curves(drawing);
    refuse_border(drawing);
    return material_in(drawing.layers, drawing.unit, warnings);
  } catch (const Refusal& refusal) {
    std::vector<std::string> names;
    for (const DrawingLayer& layer : drawing.layers) {
      if (!layer.empty()) names.push_back(layer.name);
    }
    if (drawing.not_planar || drawing.hidden_part) throw;
    if (names.size() < 2) throw refusal.located({drawing.file});
    throw Refusal(refusal.code(), fmt::format("{}; --layer chooses among {}", refusal.cause(), listed(names)),
                  {drawing.file});
  }
}

std::vector<Segment> curves_of(const Drawing& drawing, Warnings& warnings) {
  warnings.add(drawing.flattening);
  return without_doubles(all_curves(drawing), drawing.unit, warnings);
}

Wire wire_of(const Drawing& drawing, Warnings& warnings) {
  if (!drawing.points.empty()) return {{}, polyline(drawing.points)};
  if (!drawing.in_space.empty()) return {{}, without_copies(drawing, warnings)};
  if (drawing.flattening.has("levels-merged")) warnings.add(drawing.flattening);
  const std::vector<Segment> curves = without_doubles(all_curves(drawing), drawing.unit, warnings);
  const Frame& plane = drawing.plane;
  if (plane.origin == Vec3{} && plane.x == Frame{}.x && plane.y == Frame{}.y) return {curves, {}};
  Wire wire;
  for (const Segment& curve : curves) wire.curves.push_back(placed(curve, placement_of(plane)));
  return wire;
}

Box3 box_of(const Drawing& drawing) {
  if (!drawing.in_space.empty()) return box_of(Wire{{}, drawing.in_space});
  Box3 box;
  for (const Vec3& point : drawing.points) box.add(point);
  const std::array<Vec2, 3> axes{Vec2{drawing.plane.x.x, drawing.plane.y.x}, Vec2{drawing.plane.x.y, drawing.plane.y.y},
                                 Vec2{drawing.plane.x.z, drawing.plane.y.z}};
  const auto add = [&](const std::vector<Segment>& curves) {
    for (const Segment& curve : curves) {
      box.add(drawing.plane.lift(curve.start()));
      box.add(drawing.plane.lift(curve.end()));
      for (const Vec2 axis : axes) {
        if (axis == Vec2{}) continue;
        for (const double t : curve.stationary(axis)) box.add(drawing.plane.lift(curve.point(t)));
      }
    }
  };
  for (const DrawingLayer& layer : drawing.layers) {
    add(layer.lines);
    for (const WidePolyline& band : layer.bands) std::ranges::for_each(band.pieces, add);
    for (const Hatch& hatch : layer.hatches) std::ranges::for_each(hatch.paths, add);
  }
  return box;
}

}  // namespace guldin
