#include "geometry/read/face_outline.hpp"

#include <BOPAlgo_Splitter.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <optional>

#include "geometry/kernel/convert.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

// A share of an edge's range that no symmetry puts on a pole, a seam or a vertex.
constexpr double kOffMiddle = 0.47;

TopoDS_Face forward(const TopoDS_Shape& face) { return TopoDS::Face(face.Oriented(TopAbs_FORWARD)); }

Handle(Geom_Surface) whole_surface(const TopoDS_Face& face) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface);
  return trimmed.IsNull() ? surface : trimmed->BasisSurface();
}

struct Domain {
  Vec2 low;
  Vec2 high;

  explicit Domain(const Geom_Surface& surface) { surface.Bounds(low.x, high.x, low.y, high.y); }
  [[nodiscard]] Vec2 at(double u, double v) const { return {std::lerp(low.x, high.x, u), std::lerp(low.y, high.y, v)}; }
};

// A profile that crosses its axis sweeps a surface that has two sheets, on which an outline has no one left side.
bool crosses_its_axis(const Handle(Geom_Surface) & surface, const Domain& domain) {
  const GeomAbs_SurfaceType type = GeomAdaptor_Surface(surface).GetType();
  if (type != GeomAbs_Torus && type != GeomAbs_SurfaceOfRevolution) return false;
  constexpr int kSamples = 16;
  std::vector<gp_Vec> turning(kSamples);
  for (int i = 0; i < kSamples; ++i) {
    const Vec2 uv = domain.at(0, (i + 0.5) / kSamples);
    turning[i] = surface->DN(uv.x, uv.y, 1, 0);
  }
  return std::ranges::any_of(turning, [&](const gp_Vec& each) { return each.Dot(turning.front()) < 0; });
}

}  // namespace

bool lies_on_closed_surface(const TopoDS_Face& face) {
  const Handle(Geom_Surface) surface = whole_surface(face);
  if (surface.IsNull()) return false;
  const Domain domain(*surface);
  if (Precision::IsInfinite(norm(domain.high - domain.low))) return false;
  const bool round_in_u = surface->IsUClosed();
  const bool round_in_v = surface->IsVClosed();
  if ((!round_in_u && !round_in_v) || crosses_its_axis(surface, domain)) return false;
  if (round_in_u && round_in_v) return true;
  const auto width = [&](double along) {
    const Vec2 a = round_in_u ? domain.at(0, along) : domain.at(along, 0);
    const Vec2 b = round_in_u ? domain.at(kOffMiddle, along) : domain.at(along, kOffMiddle);
    return surface->Value(a.x, a.y).Distance(surface->Value(b.x, b.y));
  };
  return std::max(width(0), width(1)) < 1e-6 * width(kOffMiddle);
}

std::vector<TopoDS_Edge> outline_edges(const TopoDS_Face& face) {
  TopTools_IndexedMapOfShape edges;
  std::vector<int> uses;
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
    const int index = edges.Add(edge.Current());
    uses.resize(edges.Extent());
    ++uses[index - 1];
  }
  std::vector<TopoDS_Edge> outline;
  for (int i = 1; i <= edges.Extent(); ++i) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(i));
    double first = 0;
    double last = 0;
    TopLoc_Location location;
    const bool bounds = edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED;
    if (uses[i - 1] == 1 && bounds && !BRep_Tool::Degenerated(edge) &&
        !BRep_Tool::Curve(edge, location, first, last).IsNull() && first < last) {
      outline.push_back(edge);
    }
  }
  return outline;
}

Vec3 normal_at(const TopoDS_Face& face, const TopoDS_Edge& edge) {
  double first = 0;
  double last = 0;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  const gp_Pnt2d uv = ShapeAnalysis_Surface(surface).ValueOfUV(curve->Value(std::lerp(first, last, kOffMiddle)),
                                                               Precision::Confusion());
  const Vec3 normal = cross(to_vec(surface->DN(uv.X(), uv.Y(), 1, 0)), to_vec(surface->DN(uv.X(), uv.Y(), 0, 1)));
  if (norm(normal) == 0) return {};
  return (face.Orientation() == TopAbs_REVERSED ? -1.0 : 1.0) * unit(normal);
}

bool encloses_area(const TopoDS_Face& face) {
  constexpr int kChords = 8;
  const TopoDS_Face own = forward(face);
  const Domain domain(*whole_surface(own));
  double area = 0;
  double swept = 0;
  for (const TopoDS_Shape& wire : subshapes(own, TopAbs_WIRE)) {
    Vec2 travel;
    std::optional<Vec2> origin;
    for (const TopoDS_Shape& edge : subshapes(wire, TopAbs_EDGE)) {
      double first = 0;
      double last = 0;
      const Handle(Geom2d_Curve) path = BRep_Tool::CurveOnSurface(TopoDS::Edge(edge), own, first, last);
      if (path.IsNull()) return false;
      if (edge.Orientation() == TopAbs_REVERSED) std::swap(first, last);
      Vec2 from;
      for (int i = 0; i <= kChords; ++i) {
        const gp_Pnt2d point = path->Value(std::lerp(first, last, 1.0 * i / kChords));
        if (!origin) origin = Vec2{point.X(), point.Y()};
        const Vec2 to = Vec2{point.X(), point.Y()} - *origin;
        if (i > 0) {
          area += cross(from, to);
          swept += norm(from) * norm(to - from);
          travel += to - from;
        }
        from = to;
      }
    }
    const Vec2 period = domain.high - domain.low;
    if (std::abs(travel.x) > 0.9 * period.x || std::abs(travel.y) > 0.9 * period.y) return false;
  }
  return area >= -0.02 * swept;  // chords may turn a sliver over
}

FaceOutline::FaceOutline(const TopoDS_Face& face) : widest_vertex_(BRep_Tool::MaxTolerance(face, TopAbs_VERTEX)) {
  for (const TopoDS_Edge& edge : outline_edges(forward(face))) curves_.push_back(curve_of(edge));
}

FaceOutline::DirectedCurve FaceOutline::curve_of(const TopoDS_Edge& edge) {
  DirectedCurve own;
  own.curve = BRep_Tool::Curve(edge, own.first, own.last);
  own.reversed = edge.Orientation() == TopAbs_REVERSED;
  return own;
}

Vec3 FaceOutline::point() const { return to_vec(curves_.front().curve->Value(curves_.front().first)); }

int FaceOutline::sense_of(const TopoDS_Edge& edge) const {
  const DirectedCurve own = curve_of(edge);
  const double middle = std::lerp(own.first, own.last, kOffMiddle);
  gp_Pnt at;
  gp_Vec tangent;
  own.curve->D1(middle, at, tangent);
  for (const DirectedCurve& stated : curves_) {
    // Healing keeps most curves.
    if (stated.curve == own.curve && middle > stated.first && middle < stated.last) {
      return stated.reversed == own.reversed ? 1 : -1;
    }
  }
  double nearest = 10 * BRep_Tool::Tolerance(edge);
  int sense = 0;
  for (const DirectedCurve& stated : curves_) {
    gp_Pnt foot;
    double t = 0;
    const double distance = ShapeAnalysis_Curve().Project(GeomAdaptor_Curve(stated.curve, stated.first, stated.last),
                                                          at, Precision::Confusion(), foot, t, false);
    if (distance >= nearest || t < stated.first || t > stated.last) continue;
    nearest = distance;
    sense = (stated.curve->DN(t, 1).Dot(tangent) > 0) == (stated.reversed == own.reversed) ? 1 : -1;
  }
  return sense;
}

bool FaceOutline::is_reversed_in(const TopoDS_Face& face) const {
  return std::ranges::any_of(outline_edges(forward(face)), [&](const TopoDS_Edge& edge) { return sense_of(edge) < 0; });
}

TopoDS_Shape FaceOutline::faces_on_left(const std::vector<TopoDS_Shape>& mended) const {
  // The tolerance is taken from the healed faces. The edges are made anew, as healing may have given them wrong curves
  // in (u, v) and oversized vertex tolerances.
  double tolerance = Precision::Confusion();
  for (const TopoDS_Shape& face : mended) {
    for (const TopoDS_Edge& edge : outline_edges(forward(face))) {
      if (sense_of(edge) != 0) tolerance = std::max(tolerance, BRep_Tool::Tolerance(edge));
    }
  }
  BOPAlgo_Splitter splitter;
  const Handle(Geom_Surface) surface = whole_surface(TopoDS::Face(mended.front()));
  splitter.AddArgument(BRepBuilderAPI_MakeFace(surface, 100 * Precision::Confusion()).Shape());
  for (const DirectedCurve& stated : curves_) {
    BRepBuilderAPI_MakeEdge edge(stated.curve, stated.first, stated.last);
    if (!edge.IsDone()) return {};
    splitter.AddTool(edge.Shape());
  }
  splitter.SetFuzzyValue(std::max(2 * tolerance, widest_vertex_));
  splitter.Perform();
  if (splitter.HasErrors()) return {};
  std::vector<TopoDS_Shape> left;
  for (const TopoDS_Shape& piece : subshapes(splitter.Shape(), TopAbs_FACE)) {
    const TopoDS_Face face = forward(piece);
    const std::vector<TopoDS_Edge> own = outline_edges(face);
    if (std::ranges::none_of(own, [&](const TopoDS_Edge& edge) { return sense_of(edge) > 0; })) continue;
    if (is_reversed_in(face)) return {};
    left.push_back(face);
  }
  return left.empty() ? TopoDS_Shape() : compound_of(left);
}

}  // namespace guldin
