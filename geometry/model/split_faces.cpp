#include "geometry/model/split_faces.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <optional>

#include "core/numerics/disjoint_sets.hpp"
#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

constexpr double kAlike = 0.02;         // the relative difference that a spline's fit of a cylinder may leave
constexpr double kLeastCurving = 1e-6;  // per mm

struct CrossCurve {
  Vec3 normal;
  Vec3 curvature;  // towards the centre of curvature, whichever way the face is oriented
};

// The normal section of the face that is square to the edge, at a share of the edge's length.
std::optional<CrossCurve> cross_curve(const TopoDS_Face& face, const TopoDS_Edge& edge, double share) {
  double first = 0;
  double last = 0;
  const Handle(Geom2d_Curve) trace = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (trace.IsNull()) return std::nullopt;
  gp_Pnt2d at;
  gp_Vec2d along;
  trace->D1(std::lerp(first, last, share), at, along);
  gp_Pnt point;
  gp_Vec u, v, uu, vv, uv;  // NOLINT(readability-isolate-declaration): the surface's derivatives
  BRepAdaptor_Surface(face, false).D2(at.X(), at.Y(), point, u, v, uu, vv, uv);
  const gp_Vec area = u.Crossed(v);
  const gp_Vec across = area.Crossed(along.X() * u + along.Y() * v);
  if (!(across.Magnitude() > 0)) return std::nullopt;
  // across = a·u + b·v, and the curvature is the second fundamental form over the first.
  const double a = across.Crossed(v).Dot(area) / area.SquareMagnitude();
  const double b = u.Crossed(across).Dot(area) / area.SquareMagnitude();
  const Vec3 normal = unit(to_vec(area.XYZ()));
  const Vec3 second = to_vec((a * a * uu + 2 * a * b * uv + b * b * vv).XYZ());
  return CrossCurve{normal, dot(second, normal) / across.SquareMagnitude() * normal};
}

bool curves_on_across(const TopoDS_Edge& edge, const TopoDS_Face& one, const TopoDS_Face& other) {
  bool is_curved = false;
  for (const double share : {0.2, 0.5, 0.8}) {
    const std::optional<CrossCurve> a = cross_curve(one, edge, share);
    const std::optional<CrossCurve> b = cross_curve(other, edge, share);
    if (!a || !b || norm(cross(a->normal, b->normal)) > kAlike) return false;
    if (norm(a->curvature - b->curvature) > kAlike * norm(a->curvature) + kLeastCurving) return false;
    is_curved = is_curved || norm(a->curvature) > kLeastCurving;
  }
  return is_curved;
}

bool is_plane(const TopoDS_Face& face) { return BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Plane; }

}  // namespace

std::vector<std::size_t> surfaces_of_faces(const Shape& shape) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape.occt(), TopAbs_FACE, faces);
  TopTools_IndexedDataMapOfShapeListOfShape faces_by_edge;
  TopExp::MapShapesAndUniqueAncestors(shape.occt(), TopAbs_EDGE, TopAbs_FACE, faces_by_edge);
  DisjointSets surfaces(faces.Extent());
  for (int i = 1; i <= faces_by_edge.Extent(); ++i) {
    if (faces_by_edge(i).Extent() != 2) continue;
    const TopoDS_Face& one = TopoDS::Face(faces_by_edge(i).First());
    const TopoDS_Face& other = TopoDS::Face(faces_by_edge(i).Last());
    try {
      if (!is_plane(one) && !is_plane(other) && curves_on_across(TopoDS::Edge(faces_by_edge.FindKey(i)), one, other)) {
        surfaces.join(faces.FindIndex(one) - 1, faces.FindIndex(other) - 1);
      }
    } catch (const Standard_Failure&) {  // a surface without a second derivative there has a kink
    }
  }
  std::vector<std::size_t> firsts(faces.Extent());
  for (std::size_t i = 0; i < firsts.size(); ++i) firsts[i] = surfaces.find(i);
  return firsts;
}

std::vector<Shape> whole_surface(const Shape& shape, const Shape& face) {
  if (is_plane(TopoDS::Face(face.occt()))) return {face};
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape.occt(), TopAbs_FACE, faces);
  const std::vector<std::size_t> surfaces = surfaces_of_faces(shape);
  const std::size_t wanted = surfaces.at(faces.FindIndex(face.occt()) - 1);
  std::vector<Shape> pieces;
  for (int i = 1; i <= faces.Extent(); ++i) {
    if (surfaces[i - 1] == wanted) pieces.emplace_back(faces(i));
  }
  return pieces;
}

}  // namespace guldin
