// Sections as DXF entities, with no curve approximated.
#include <algorithm>
#include <array>
#include <cmath>

#include "analyses/section/report/pages.hpp"
#include "analyses/section/result.hpp"
#include "core/shapes/region.hpp"
#include "report/export/dxf_writer.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

struct DrawingUnit {
  std::string_view symbol;
  double size;
  std::size_t code;  // in $INSUNITS
  bool metric;
};

// A drawing in any other unit is written in the first.
constexpr std::array<DrawingUnit, 5> kDrawingUnits{
    {{"mm", 1, 4, true}, {"cm", 10, 5, true}, {"m", 1000, 6, true}, {"in", 25.4, 1, false}, {"ft", 304.8, 2, false}}};

// The centre of an arc that turns less than this is too far away to fix its ends.
constexpr double kFlatSweep = 1e-3;

// Looser than Segment::is_circular, as the curve has been moved and scaled.
bool is_round(const Segment& segment) {
  if (segment.kind() != Segment::Kind::arc) return false;
  const auto [centre, a, b, sweep] = segment.arc();
  return std::hypot(dot(a, a) - dot(b, b), 2 * dot(a, b)) <= 1e-12 * dot(a, a);
}

double within_turn(double angle) { return angle - 2 * kPi * std::floor(angle / (2 * kPi)); }

// An arc is ill-defined by ends that nearly meet, so one of more than three quarters of a turn is halved.
Loop with_long_arcs_halved(const Loop& loop) {
  Loop pieces;
  for (const Segment& segment : loop) {
    if (segment.kind() == Segment::Kind::arc && segment.arc().sweep > 1.5 * kPi) {
      pieces.insert(pieces.end(), {segment.piece(0, 0.5), segment.piece(0.5, 1)});
    } else {
      pieces.push_back(segment);
    }
  }
  return pieces;
}

void write_polyline(const Loop& loop, DxfWriter& dxf) {
  dxf.entity("LWPOLYLINE", "AcDbPolyline").integer(90, loop.size()).integer(70, 1);
  for (const Segment& segment : loop) {
    dxf.point(10, segment.start());
    if (segment.kind() == Segment::Kind::line) continue;
    const Segment::Arc arc = segment.arc();
    dxf.real(42, std::copysign(std::tan(arc.sweep / 4), cross(arc.a, arc.b)));
  }
}

void write_spline(const Segment& bezier, DxfWriter& dxf) {
  constexpr std::size_t kRational = 4;
  constexpr std::size_t kPlanar = 8;
  const std::size_t count = bezier.controls().size();
  dxf.entity("SPLINE", "AcDbSpline").point(210, {0, 0}).real(230, 1);
  dxf.integer(70, kPlanar + (bezier.is_rational() ? kRational : 0));
  dxf.integer(71, count - 1).integer(72, 2 * count).integer(73, count).integer(74, 0);
  for (std::size_t i = 0; i < 2 * count; ++i) dxf.real(40, i < count ? 0 : 1);
  if (bezier.is_rational()) {
    for (const Segment::Control& control : bezier.controls()) dxf.real(41, control.weight);
  }
  for (const Segment::Control& control : bezier.controls()) dxf.point_3d(10, control.point);
}

// The same curve, as a rational quadratic.
Segment as_bezier(const Segment& flat_arc) {
  const Segment::Arc arc = flat_arc.arc();
  const Vec2 corner = flat_arc.start() + std::tan(arc.sweep / 2) * arc.b;
  return Segment::bezier({{flat_arc.start()}, {corner, std::cos(arc.sweep / 2)}, {flat_arc.end()}});
}

// DXF's arcs all run counter-clockwise.
void write_arc(const Segment& segment, bool whole, DxfWriter& dxf) {
  const auto [centre, a, b, sweep] = (cross(segment.arc().a, segment.arc().b) < 0 ? segment.reversed() : segment).arc();
  if (is_round(segment)) {
    dxf.entity(whole ? "CIRCLE" : "ARC", "AcDbCircle").point_3d(10, centre).real(40, norm(a));
    if (whole) return;
    const double from = std::atan2(a.y, a.x);
    dxf.text(100, "AcDbArc").real(50, within_turn(from) / kPi * 180).real(51, within_turn(from + sweep) / kPi * 180);
    return;
  }
  // Conjugate radii are the axes once they are advanced by this.
  const double to_major = std::atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const Vec2 major = std::cos(to_major) * a + std::sin(to_major) * b;
  dxf.entity("ELLIPSE", "AcDbEllipse").point_3d(10, centre).point_3d(11, major);
  dxf.real(40, std::min(cross(a, b) / dot(major, major), 1.0));
  dxf.real(41, whole ? 0 : within_turn(-to_major)).real(42, whole ? 2 * kPi : within_turn(sweep - to_major));
}

void write_loop(const Loop& loop, DxfWriter& dxf) {
  if (loop.size() == 1 && loop.front().kind() == Segment::Kind::arc) return write_arc(loop.front(), true, dxf);
  const Loop pieces = with_long_arcs_halved(loop);
  const auto suits_polyline = [](const Segment& piece) {
    return piece.kind() == Segment::Kind::line || is_round(piece);
  };
  if (std::ranges::all_of(pieces, suits_polyline)) return write_polyline(pieces, dxf);
  for (const Segment& piece : pieces) {
    if (piece.kind() == Segment::Kind::line) {
      dxf.entity("LINE", "AcDbLine").point_3d(10, piece.start()).point_3d(11, piece.end());
    } else if (piece.kind() == Segment::Kind::bezier) {
      write_spline(piece, dxf);
    } else if (piece.arc().sweep < kFlatSweep) {
      write_spline(as_bezier(piece), dxf);
    } else {
      write_arc(piece, false, dxf);
    }
  }
}

}  // namespace

std::string to_dxf(std::span<const Results> results) {
  const auto* unit = std::ranges::find(kDrawingUnits, results.front().units.length.symbol, &DrawingUnit::symbol);
  if (unit == kDrawingUnits.end()) unit = kDrawingUnits.begin();
  const Affine2 to_unit{{1 / unit->size, 0}, {0, 1 / unit->size}, {}};
  DxfWriter dxf;
  Identifiers layers;
  Box2 extent;
  for (const Results& one : results) {
    for (const auto& [topic, result] : one.all<SectionResult>()) {
      const Region region = mapped(result->section.whole, to_unit);
      dxf.add_layer(layers.take(export_name(one, topic->name, results.size() > 1), "section"));
      for (const Loop& loop : region.loops) write_loop(loop, dxf);
      extent.add(box_of(region));
    }
  }
  if (extent.empty()) {
    throw Refusal("unsuited-format",
                  "this format holds sections, and there is none; use 'guldin section', or [section.NAME] in a study");
  }
  return dxf.file(unit->code, unit->metric, extent);
}

}  // namespace guldin
