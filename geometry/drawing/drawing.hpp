// DXF drawings and point lists, in millimetres.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/shapes/region.hpp"
#include "core/shapes/wire.hpp"
#include "core/units.hpp"
#include "core/work.hpp"

namespace guldin {

struct DrawingOptions {
  std::optional<Unit> unit;         // the file's numbers are taken in it, whatever the file says
  std::vector<std::string> layers;  // to read; all visible ones if there are none
};

// Which of the areas between nested boundaries a hatch fills: every other one, the outermost, or all.
enum class HatchStyle { normal, outer, ignore };

struct Hatch {
  std::vector<Loop> paths;  // whose curves may have any order and direction
  HatchStyle style = HatchStyle::normal;
};

// A polyline with a width.
struct WidePolyline {
  std::vector<Segment> middle;
  std::vector<Loop> pieces;  // whose union it covers
};

// What counts of a layer, with blocks expanded.
struct DrawingLayer {
  std::string name;
  bool visible = true;
  std::size_t entities = 0;      // all that it holds
  std::vector<Segment> lines{};  // the curves of no width
  std::vector<WidePolyline> bands{};
  std::vector<Hatch> hatches{};
  std::vector<Loop> solids{};  // SOLID and TRACE entities beside other curves

  [[nodiscard]] bool empty() const { return lines.empty() && bands.empty() && hatches.empty(); }
};

struct Drawing {
  std::string file;    // as the user named it
  std::string format;  // "DXF R2010", "point list"
  Unit unit;           // that the file's numbers were taken in
  bool unit_assumed = false;
  std::vector<DrawingLayer> layers;
  bool layers_chosen = false;          // by the user
  Frame plane;                         // of the curves, in the drawing's space
  Warnings flattening;                 // what taking the curves in `plane` does to them
  std::optional<Refusal> not_planar;   // why they cannot be taken so
  std::optional<Refusal> hidden_part;  // if the part may be what is left out as hidden lines
  std::vector<TrimmedCurve> in_space;  // the curves, if they do not all lie in `plane`
  // A point list's points in order, z included. They close for a section, but not for a curve; it has no layers.
  std::vector<Vec3> points;
  Warnings warnings;  // what reading assumed or left out
};

// Whether the ending is that of a drawing (DWG too, which is refused with advice) or of a point list.
bool is_drawing_file(const std::string& path);

Drawing read_drawing(const std::string& path, const DrawingOptions& options = {}, const Progress& progress = {});

// The section that the drawing outlines. Refusals name its file.
Region region_of(const Drawing& drawing, Warnings& warnings);

// All its curves in the coordinates of its plane, doubled stretches once.
std::vector<Segment> curves_of(const Drawing& drawing, Warnings& warnings);

// All its curves where they lie in space. Of those that share no plane, only whole doubles count once.
Wire wire_of(const Drawing& drawing, Warnings& warnings);

Box3 box_of(const Drawing& drawing);

}  // namespace guldin
