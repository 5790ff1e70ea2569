#include "geometry/kernel/patches.hpp"

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/diagnostics.hpp"
#include "core/work.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/plain_forms.hpp"

namespace guldin {
namespace {

constexpr std::size_t kFacesWorthThreads = 100;

bool bounds_something(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

// An edge that has no curve in space of its own, or one whose parameter differs from its path's.
Curve edge_on_surface(const Handle(Geom_Surface) & surface, const Curve& path, const LocalPlacement& place) {
  return EvaluatedCurve{
      knots_of(path), [surface, path, place](double t) {
        const CurvePoint uv = evaluate(path, t);
        gp_Pnt at;
        gp_Vec du;
        gp_Vec dv;
        surface->D1(uv.at.x, uv.at.y, at, du, dv);
        return CurvePoint{place(to_vec(at)), place.linear * (uv.tangent.x * to_vec(du) + uv.tangent.y * to_vec(dv))};
      }};
}

// The shape's own location is kept apart, for Open CASCADE is slow to compose locations.
class PatchMaker {
 public:
  PatchMaker(const Mat3& linear, const Vec3& origin) : place_{linear, origin} {}

  [[nodiscard]] Patch patch_of(const TopoDS_Face& face) const {
    TopLoc_Location location;
    const Handle(Geom_Surface)& surface = BRep_Tool::Surface(face, location);
    if (surface.IsNull()) throw Refusal("no-surface", "a face is stored as triangles only; export it as STEP or STL");
    const LocalPlacement place = place_at(location);
    Patch patch{plain_surface(*surface, place), face.Orientation() == TopAbs_REVERSED, {}, 0};
    const bool planar = std::holds_alternative<Plane>(patch.surface);
    const TopoDS_Shape forward = face.Oriented(TopAbs_FORWARD);
    std::size_t edges = 0;
    for (TopoDS_Iterator wire(face, false, false); wire.More(); wire.Next()) edges += wire.Value().NbChildren();
    patch.trims.reserve(edges);
    for (TopoDS_Iterator wire(forward); wire.More(); wire.Next()) {
      if (wire.Value().ShapeType() != TopAbs_WIRE) continue;
      const std::size_t first_trim = patch.trims.size();
      for (TopoDS_Iterator edge(wire.Value()); edge.More(); edge.Next()) {
        if (bounds_something(edge.Value())) add_trim(patch, TopoDS::Edge(edge.Value()), surface, location);
      }
      if (!planar) add_doubt_of_bridge(patch, close_loop(patch, first_trim));
    }
    if (patch.trims.empty()) add_natural_bounds(patch, surface, place);
    return patch;
  }

 private:
  [[nodiscard]] LocalPlacement place_at(const TopLoc_Location& location) const {
    if (location.IsIdentity()) return place_;
    const gp_Trsf& motion = location.Transformation();
    return {place_.linear * to_placement(motion).linear, to_vec(to_pnt(place_.from).Transformed(motion.Inverted()))};
  }

  void add_trim(Patch& patch, const TopoDS_Edge& edge, const Handle(Geom_Surface) & surface,
                const TopLoc_Location& surface_location) const {
    const bool planar = std::holds_alternative<Plane>(patch.surface);
    const bool at_pole = BRep_Tool::Degenerated(edge);
    if (planar && at_pole) return;
    Trim& trim = patch.trims.emplace_back();
    TopLoc_Location location;
    const Handle(Geom_Curve)& curve = BRep_Tool::Curve(edge, location, trim.first, trim.last);
    bool follows_edge = !curve.IsNull();
    if (!planar || !follows_edge) {
      const Vec2 edge_range{trim.first, trim.last};
      const Handle(Geom2d_Curve) path =
          BRep_Tool::CurveOnSurface(edge, surface, surface_location, trim.first, trim.last);
      if (path.IsNull())
        throw Refusal("broken-face", "an edge does not lie on its face; repair the model in its CAD program");
      trim.path = plain_curve(*path);
      follows_edge = follows_edge && BRep_Tool::SameParameter(edge) &&
                     norm(edge_range - Vec2{trim.first, trim.last}) <= 1e-6 * (trim.last - trim.first);
    }
    if (Precision::IsInfinite(trim.first) || Precision::IsInfinite(trim.last)) refuse_unbounded();
    if (edge.Orientation() == TopAbs_REVERSED) std::swap(trim.first, trim.last);
    if (at_pole) return;
    if (follows_edge) {
      trim.edge = plain_curve(*curve, place_at(location));
    } else {
      trim.edge = edge_on_surface(surface, *trim.path, place_at(surface_location));
      patch.slack = std::max(patch.slack, BRep_Tool::Tolerance(edge));
    }
    if (planar) trim.path.reset();
    trim.ends = {evaluate(*trim.edge, trim.first).at, evaluate(*trim.edge, trim.last).at};
    trim.vertices = trim.ends;
    for (TopoDS_Iterator vertex(edge); vertex.More(); vertex.Next()) {
      if (!bounds_something(vertex.Value())) continue;
      trim.vertices[vertex.Value().Orientation() == TopAbs_FORWARD ? 0 : 1] =
          place_(to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Value()))));
    }
  }

  // Bridging a gap leaves about its length squared in doubt: next to nothing for a small gap, but the whole face for a
  // missing edge.
  static void add_doubt_of_bridge(Patch& patch, double bridge) {
    if (bridge == 0) return;
    double size = bridge;
    for (const Trim& trim : patch.trims) {
      if (trim.edge) size = std::max(size, norm(evaluate(*trim.edge, (trim.first + trim.last) / 2).at - trim.ends[0]));
    }
    patch.slack = std::max(patch.slack, bridge * bridge / size);
  }

  static void add_natural_bounds(Patch& patch, const Handle(Geom_Surface) & surface, const LocalPlacement& place) {
    Vec2 low;
    Vec2 high;
    surface->Bounds(low.x, high.x, low.y, high.y);
    if (Precision::IsInfinite(norm(high - low))) refuse_unbounded();
    const std::array<Vec3, 4> corners{{{low.x, low.y, 0}, {high.x, low.y, 0}, {high.x, high.y, 0}, {low.x, high.y, 0}}};
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const LineCurve path{corners[i], corners[(i + 1) % corners.size()] - corners[i]};
      const Curve edge = edge_on_surface(surface, path, place);
      const std::array ends{evaluate(edge, 0).at, evaluate(edge, 1).at};
      Trim& trim = patch.trims.emplace_back(Trim{0, 1, path, edge, ends, ends});
      if (std::holds_alternative<Plane>(patch.surface)) trim.path.reset();
    }
  }

  [[noreturn]] static void refuse_unbounded() {
    throw Refusal("unbounded-face", "a face has no bounds, like a datum plane; leave it out of the model");
  }

  LocalPlacement place_;
};

std::vector<TopoDS_Face> faces_of(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Face> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (bounds_something(face.Current()) || shape.ShapeType() != TopAbs_SOLID)
      faces.push_back(TopoDS::Face(face.Current()));
  }
  return faces;
}

}  // namespace

std::vector<Shape> bounding_faces(const Shape& shape) {
  const std::vector<TopoDS_Face> faces = faces_of(shape.occt());
  return {faces.begin(), faces.end()};
}

Boundary patches_of(const Shape& shape) {
  const Placement placement = to_placement(shape.occt().Location().Transformation());
  const TopoDS_Shape own = shape.occt().Located(TopLoc_Location());
  const TopExp_Explorer vertex(own, TopAbs_VERTEX);
  const Vec3 origin = vertex.More() ? to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()))) : Vec3{};
  const std::vector<TopoDS_Face> faces = faces_of(own);
  const PatchMaker maker(placement.linear, origin);
  const bool mirrored = determinant(placement.linear) < 0;
  Boundary boundary{placement(origin), std::vector<Patch>(faces.size())};
  parallel_for(faces.size(), kFacesWorthThreads, [&](std::size_t i) {
    boundary.patches[i] = maker.patch_of(faces[i]);
    if (mirrored) boundary.patches[i].reversed = !boundary.patches[i].reversed;
  });
  return boundary;
}

}  // namespace guldin
