#include "geometry/read/sound_faces.hpp"

#include <BRep_Tool.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

struct Outline {
  Vec3 area;  // twice its vector
  double length = 0;
  Box3 box;
};

// Of a polygon close to the wire. Nothing if its edges are out of order, too short, or off their vertices.
std::optional<Outline> outline_of(const TopoDS_Shape& wire, double tolerance) {
  Outline outline;
  TopoDS_Vertex first;
  TopoDS_Vertex last;
  for (TopoDS_Iterator each(wire); each.More(); each.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(each.Value());
    TopLoc_Location location;
    double from = 0;
    double to = 0;
    const Handle(Geom_Curve)& curve = BRep_Tool::Curve(edge, location, from, to);
    const TopoDS_Vertex start = TopExp::FirstVertex(edge, true);
    if (curve.IsNull() || !location.IsIdentity() || start.IsNull() || (!last.IsNull() && !start.IsSame(last)))
      return std::nullopt;
    last = TopExp::LastVertex(edge, true);
    if (last.IsNull()) return std::nullopt;
    if (first.IsNull()) first = start;
    if (edge.Orientation() == TopAbs_REVERSED) std::swap(from, to);
    const Vec3 origin = to_vec(BRep_Tool::Pnt(first));
    const int chords = curve->IsKind(STANDARD_TYPE(Geom_Line)) ? 1 : 12;
    Vec3 before = to_vec(BRep_Tool::Pnt(start));
    double length = 0;
    for (int i = 0; i <= chords; ++i) {
      const Vec3 at = to_vec(curve->Value(std::lerp(from, to, 1.0 * i / chords)));
      if (i == 0 && norm(at - before) > tolerance) return std::nullopt;
      outline.area += cross(before - origin, at - origin);
      outline.box.add(at);
      length += norm(at - before);
      before = at;
    }
    if (length < 10 * tolerance || norm(before - to_vec(BRep_Tool::Pnt(last))) > tolerance) return std::nullopt;
    outline.length += length;
  }
  return !first.IsNull() && first.IsSame(last) ? std::optional(outline) : std::nullopt;
}

}  // namespace

bool has_sound_shells(const TopoDS_Shape& shape) {
  if (TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SHELL).More()) return false;
  for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next()) {
    std::unordered_map<const TopoDS_TShape*, int> uses;  // 1 for each forward, and 16 for each backward
    for (TopExp_Explorer edge(shell.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
      if (BRep_Tool::Degenerated(TopoDS::Edge(edge.Current()))) continue;
      if (edge.Current().Orientation() > TopAbs_REVERSED) return false;
      uses[edge.Current().TShape().get()] += edge.Current().Orientation() == TopAbs_FORWARD ? 1 : 16;
    }
    if (!std::ranges::all_of(uses, [](const auto& edge) { return edge.second == 17; })) return false;
  }
  return true;
}

bool is_sound_flat_face(const TopoDS_Face& face, double tolerance) {
  TopLoc_Location location;
  const Handle(Geom_Plane) plane = Handle(Geom_Plane)::DownCast(BRep_Tool::Surface(face, location));
  if (plane.IsNull() || !location.IsIdentity()) return false;
  const Vec3 normal = cross(to_vec(plane->Position().XDirection()), to_vec(plane->Position().YDirection()));
  int outlines = 0;
  double area = 0;
  Box3 outer;
  Box3 all;
  for (TopoDS_Iterator wire(face.Oriented(TopAbs_FORWARD)); wire.More(); wire.Next()) {
    const std::optional<Outline> outline =
        wire.Value().ShapeType() == TopAbs_WIRE ? outline_of(wire.Value(), tolerance) : std::nullopt;
    if (!outline) return false;
    const double own = dot(outline->area, normal) / 2;
    if (std::abs(own) < 10 * tolerance * outline->length) return false;
    area += own;
    all.add(outline->box);
    if (own < 0) continue;
    ++outlines;
    outer = outline->box;
  }
  return outlines == 1 && area > 0 && norm(all.size()) <= 1.05 * norm(outer.size());
}

}  // namespace guldin
