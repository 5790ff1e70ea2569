// The kernel's time on a flat face grows with the square of its holes. So it gets only the edges of such faces, and a
// constrained Delaunay triangulation fills them.
#include "geometry/kernel/mesh_faces.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElSLib.hxx>
#include <Poly_Polygon3D.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>
#include <vector>

#include "core/planar/enclosed_triangles.hpp"

namespace guldin {
namespace {

constexpr int kFewEdges = 12;

bool is_flat_with_many_edges(const TopoDS_Face& face) {
  int edges = 0;
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next(), ++edges) {
    if (edge.Current().Orientation() > TopAbs_REVERSED) return false;
  }
  return edges > kFewEdges && BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Plane;
}

// The points of an edge, from its first vertex to its last, and their parameters.
struct Chords {
  std::vector<gp_Pnt> points;
  Handle(TColStd_HArray1OfReal) parameters;
};

// In the coordinates of a face at `to`. Neighbours in the same coordinates get the very same points.
Chords chords_of(const TopoDS_Edge& edge, const TopLoc_Location& to) {
  Chords chords;
  TopLoc_Location from;
  Handle(Poly_PolygonOnTriangulation) line;
  Handle(Poly_Triangulation) triangles;
  BRep_Tool::PolygonOnTriangulation(edge, line, triangles, from);
  if (!line.IsNull()) {
    for (int i = 1; i <= line->NbNodes(); ++i) chords.points.push_back(triangles->Node(line->Node(i)));
    chords.parameters = line->Parameters();
  } else if (const Handle(Poly_Polygon3D) free = BRep_Tool::Polygon3D(edge, from); !free.IsNull()) {
    for (const gp_Pnt& point : free->Nodes()) chords.points.push_back(point);
    if (free->HasParameters()) chords.parameters = new TColStd_HArray1OfReal(free->Parameters());
  }
  if (from == to) return chords;
  const gp_Trsf back = to.Transformation().Inverted();
  for (gp_Pnt& point : chords.points) point = point.Transformed(from.Transformation()).Transformed(back);
  return chords;
}

class FlatFace {
 public:
  explicit FlatFace(const TopoDS_Face& face) : face_(face), plane_(BRepAdaptor_Surface(face, false).Plane()) {}

  // False where the chords cross, as they may in a thin wall; the kernel then divides them further.
  bool mesh(double deflection) {
    for (TopExp_Explorer edge(face_, TopAbs_EDGE); edge.More(); edge.Next()) {
      if (!add_edge(TopoDS::Edge(edge.Current().Oriented(TopAbs_FORWARD)))) return false;
    }
    const std::vector<std::array<std::uint32_t, 3>> found = enclosed_triangles(flat_, chords_);
    if (found.empty()) return false;
    const Handle(Poly_Triangulation) triangles =
        new Poly_Triangulation(static_cast<int>(points_.size()), static_cast<int>(found.size()), true);
    for (int i = 0; i < triangles->NbNodes(); ++i) {
      triangles->SetNode(i + 1, points_[i]);
      triangles->SetUVNode(i + 1, {flat_[i].x, flat_[i].y});
    }
    const auto node = [](std::uint32_t index) { return static_cast<int>(index) + 1; };
    for (int i = 0; i < triangles->NbTriangles(); ++i)
      triangles->SetTriangle(i + 1, {node(found[i][0]), node(found[i][1]), node(found[i][2])});
    triangles->Deflection(deflection);
    const BRep_Builder builder;
    builder.UpdateFace(face_, triangles);
    for (const auto& [edge, line] : lines_) builder.UpdateEdge(edge, line, triangles, face_.Location());
    return true;
  }

 private:
  int add_point(const gp_Pnt& point) {
    Vec2& flat = flat_.emplace_back();
    ElSLib::Parameters(plane_, point.Transformed(face_.Location().Transformation()), flat.x, flat.y);
    points_.push_back(point);
    return static_cast<int>(points_.size());
  }

  int add_vertex(const TopoDS_Vertex& vertex, const gp_Pnt& point) {
    const int* known = vertices_.Seek(vertex);
    return known != nullptr ? *known : *vertices_.Bound(vertex, add_point(point));
  }

  bool add_edge(const TopoDS_Edge& edge) {
    const Chords chords = chords_of(edge, face_.Location());
    const auto count = static_cast<int>(chords.points.size());
    if (count < 2 || chords.parameters.IsNull() || TopExp::FirstVertex(edge).IsNull() ||
        TopExp::LastVertex(edge).IsNull())
      return false;
    TColStd_Array1OfInteger nodes(1, count);
    nodes(1) = add_vertex(TopExp::FirstVertex(edge), chords.points.front());
    for (int i = 2; i < count; ++i) nodes(i) = add_point(chords.points[i - 1]);
    nodes(count) = add_vertex(TopExp::LastVertex(edge), chords.points.back());
    for (int i = 1; i < count; ++i) {
      if (nodes(i) == nodes(i + 1)) return false;
      chords_.push_back({static_cast<std::size_t>(nodes(i) - 1), static_cast<std::size_t>(nodes(i + 1) - 1)});
    }
    lines_.emplace_back(edge, new Poly_PolygonOnTriangulation(nodes, chords.parameters->Array1()));
    return true;
  }

  TopoDS_Face face_;
  gp_Pln plane_;
  std::vector<gp_Pnt> points_;
  std::vector<Vec2> flat_;
  TopTools_DataMapOfShapeInteger vertices_;  // the kernel counts nodes from 1
  std::vector<std::array<std::size_t, 2>> chords_;
  std::vector<std::pair<TopoDS_Edge, Handle(Poly_PolygonOnTriangulation)>> lines_;
};

// False if any is left without triangles.
bool mesh_flat_faces_apart(const TopoDS_Shape& shape, const IMeshTools_Parameters& parameters) {
  const BRep_Builder builder;
  TopoDS_Compound rest;
  builder.MakeCompound(rest);
  TopTools_IndexedMapOfShape flat;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (is_flat_with_many_edges(TopoDS::Face(face.Current()))) {
      flat.Add(face.Current());
    } else {
      builder.Add(rest, face.Current());
    }
  }
  if (flat.IsEmpty()) return false;
  TopTools_IndexedMapOfShape edges;
  TopExp::MapShapes(rest, TopAbs_EDGE, edges);
  const int shared = edges.Extent();
  TopExp::MapShapes(shape, TopAbs_EDGE, edges);
  for (int i = shared + 1; i <= edges.Extent(); ++i) builder.Add(rest, edges(i));
  const BRepMesh_IncrementalMesh mesher(rest, parameters);
  for (int i = 1; i <= flat.Extent(); ++i) {
    if (!FlatFace(TopoDS::Face(flat(i))).mesh(parameters.Deflection)) return false;
  }
  return true;
}

}  // namespace

void mesh_faces(const TopoDS_Shape& shape, IMeshTools_Parameters parameters) {
#ifndef GULDIN_THREAD_SANITIZER  // which cannot see the ends of the kernel's own parallel loops
  parameters.InParallel = true;
#endif
  if (mesh_flat_faces_apart(shape, parameters)) return;
  BRepTools::Clean(shape);
  const BRepMesh_IncrementalMesh mesher(shape, parameters);
}

}  // namespace guldin
