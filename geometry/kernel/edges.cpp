#include "geometry/kernel/edges.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <algorithm>
#include <set>

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/plain_forms.hpp"
#include "geometry/read/assembly.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

// An edge that is known only by its path on a surface, as a helix often is.
Curve curve_on_surface(const TopoDS_Edge& edge) {
  Handle(Geom2d_Curve) path;
  Handle(Geom_Surface) surface;
  TopLoc_Location location;
  double first = 0;
  double last = 0;
  BRep_Tool::CurveOnSurface(edge, path, surface, location, first, last);
  return EvaluatedCurve{knots_of(plain_curve(*path)), [adaptor = BRepAdaptor_Curve(edge)](double t) {
                          gp_Pnt at;
                          gp_Vec tangent;
                          adaptor.D1(t, at, tangent);
                          return CurvePoint{to_vec(at), to_vec(tangent)};
                        }};
}

TrimmedCurve stretch_of(const TopoDS_Edge& edge, int number) {
  TrimmedCurve trimmed;
  BRep_Tool::Range(edge, trimmed.first, trimmed.last);
  if (Precision::IsInfinite(trimmed.first) || Precision::IsInfinite(trimmed.last)) {
    throw Refusal("unbounded-edge",
                  fmt::format("edge {} has no ends, like a datum line; leave it out of the model", number));
  }
  TopLoc_Location location;
  const Handle(Geom_Curve)& curve = BRep_Tool::Curve(edge, location, trimmed.first, trimmed.last);
  if (curve.IsNull()) {
    BRep_Tool::Range(edge, trimmed.first, trimmed.last);
    trimmed.curve = curve_on_surface(edge);
    return trimmed;
  }
  const Placement placement = to_placement(location.Transformation());
  const Vec3 start = to_vec(curve->Value(trimmed.first));
  trimmed.origin = placement(start);
  trimmed.curve = plain_curve(*curve, {placement.linear, start});
  return trimmed;
}

// The edges of a shape by their numbers.
class Edges {
 public:
  explicit Edges(const TopoDS_Shape& shape) {
    TopExp::MapShapes(shape, TopAbs_EDGE, edges_);
    TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_);
  }

  [[nodiscard]] int count() const { return edges_.Extent(); }
  [[nodiscard]] bool has_curve(int number) const {
    return !BRep_Tool::Degenerated(edge(number)) && BRep_Tool::IsGeometric(edge(number));
  }
  [[nodiscard]] bool is_seam(int number) const {
    const TopTools_ListOfShape* faces = faces_.Seek(edge(number));
    return faces != nullptr && !faces->IsEmpty() &&
           std::all_of(faces->begin(), faces->end(), [&](const TopoDS_Shape& face) {
             return BRepTools::IsReallyClosed(edge(number), TopoDS::Face(face));
           });
  }
  [[nodiscard]] TrimmedCurve trimmed(int number) const { return stretch_of(edge(number), number); }

 private:
  [[nodiscard]] const TopoDS_Edge& edge(int number) const { return TopoDS::Edge(edges_(number)); }

  TopTools_IndexedMapOfShape edges_;
  TopTools_IndexedDataMapOfShapeListOfShape faces_;
};

// The file's own faces may each have their own copy of an edge, as in IGES, so the sewn parts are taken instead.
Shape counted_edges(const Model& model) {
  const bool has_solids = std::ranges::any_of(model.parts, [](const Part& part) { return !part.solids().empty(); });
  std::vector<TopoDS_Shape> shapes;
  for (const Instance& instance : model.instances) {
    const Part& part = model.parts[instance.part];
    std::vector<TopoDS_Shape> own;
    own.reserve(part.solids().size() + 1);
    for (const Shape& solid : part.solids()) own.push_back(solid.occt());
    if (part.sheets() && (!has_solids || !part.opening.empty())) own.push_back(part.sheets().occt());
    if (!own.empty()) shapes.push_back(placed_shape(compound_of(own), instance.placement));
  }
  TopTools_IndexedMapOfShape of_faces;
  for (const TopoDS_Shape& face : subshapes(model.whole.occt(), TopAbs_FACE)) {
    TopExp::MapShapes(face, TopAbs_EDGE, of_faces);
  }
  for (TopExp_Explorer edge(model.whole.occt(), TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) {
    if (!of_faces.Contains(edge.Current())) shapes.push_back(edge.Current());
  }
  return Shape(compound_of(shapes));
}

Wire picked_edges(const Shape& shape, std::span<const int> numbers) {
  const Edges edges(shape.occt());
  Wire wire;
  for (const int number : std::set<int>(numbers.begin(), numbers.end())) {
    if (number < 1 || number > edges.count()) {
      throw Refusal("no-edge", fmt::format("there is no edge {}: the edges are numbered from 1 to {}, and "
                                           "'guldin info --edges' lists them",
                                           number, edges.count()));
    }
    if (edges.has_curve(number)) wire.curves.push_back(edges.trimmed(number));
  }
  return wire;
}

}  // namespace

std::string curve_kind(const Curve& curve) {
  if (std::holds_alternative<LineCurve>(curve)) return "line";
  if (const auto* ellipse = std::get_if<EllipseCurve>(&curve)) {
    return std::abs(norm(ellipse->a) - norm(ellipse->b)) <= 1e-12 * norm(ellipse->a) ? "circle" : "ellipse";
  }
  return std::holds_alternative<SplineCurve>(curve) ? "spline" : "other";
}

std::vector<EdgeInfo> list_edges(const Shape& shape) {
  if (!shape) return {};
  const Edges edges(shape.occt());
  std::vector<EdgeInfo> list;
  for (int number = 1; number <= edges.count(); ++number) {
    if (!edges.has_curve(number)) continue;
    TrimmedCurve trimmed = edges.trimmed(number);
    std::string kind = curve_kind(trimmed.curve);
    list.push_back({number, std::move(kind), edges.is_seam(number), std::move(trimmed)});
  }
  return list;
}

bool is_wire_only(const Model& model) {
  return model.whole && !TopExp_Explorer(model.whole.occt(), TopAbs_FACE).More();
}

Wire wire_of(const Shape& shape) {
  Wire wire;
  for (EdgeInfo& edge : list_edges(shape)) {
    if (!edge.seam) wire.curves.push_back(std::move(edge.trimmed));
  }
  return wire;
}

Wire wire_of(const Model& model, std::span<const int> numbers) {
  if (!model.whole) throw Refusal("no-edge", "a mesh has no edges to measure; export the model as STEP", {model.file});
  try {
    return numbers.empty() ? wire_of(counted_edges(model)) : picked_edges(model.whole, numbers);
  } catch (const Refusal& refusal) {
    throw refusal.located({model.file});
  }
}

}  // namespace guldin
