#include "geometry/display/display.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <unordered_map>

#include <TopTools_ListOfShape.hxx>
#include "geometry/display/orientation.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/mesh_faces.hpp"
#include "geometry/model/split_faces.hpp"

namespace guldin {
namespace {

constexpr double kDeflection = 1e-3;  // of the part's diagonal
constexpr double kAngle = 0.35;       // the kernel makes 36 chords of a circle with it
constexpr std::size_t kMostTriangles = 2'000'000;
constexpr double kThinnedCells = 700;  // along the diagonal

TopTools_IndexedMapOfShape map_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  return map;
}

bool is_shown(const TopoDS_Shape& shape) {
  return shape.ShapeType() != TopAbs_EDGE || !BRep_Tool::Degenerated(TopoDS::Edge(shape));
}

DisplayFace meshed_face(const TopoDS_Face& face, const Placement& to_part) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) triangles = BRep_Tool::Triangulation(face, location);
  if (triangles.IsNull() || !triangles->HasUVNodes()) return {};
  const Placement place = to_part * to_placement(location.Transformation());
  const OrientedSurface surface(face, to_part);
  DisplayFace shown;
  std::vector<Vec3>& points = shown.mesh.vertices;
  for (int i = 1; i <= triangles->NbNodes(); ++i) {
    points.push_back(place(to_vec(triangles->Node(i))));
    shown.normals.push_back(surface.normal(triangles->UVNode(i).XY()));
  }
  for (int i = 1; i <= triangles->NbTriangles(); ++i) {
    std::array<std::uint32_t, 3> corners{};
    for (int k = 0; k < 3; ++k) corners[k] = triangles->Triangle(i)(k + 1) - 1;
    if (surface.clockwise()) std::swap(corners[1], corners[2]);
    const Vec3 area = cross(points[corners[1]] - points[corners[0]], points[corners[2]] - points[corners[0]]);
    if (!(norm(area) > 0)) continue;
    for (const std::uint32_t corner : corners) {
      if (shown.normals[corner] == Vec3{}) shown.normals[corner] = unit(area);
    }
    shown.mesh.triangles.push_back(corners);
  }
  return shown;
}

// An edge follows the triangles of its face, if it has one, so that it is drawn neither above nor under the surface.
DisplayEdge meshed_edge(const TopoDS_Edge& edge, const TopTools_ListOfShape& faces, const Placement& to_part,
                        double deflection) {
  DisplayEdge shown;
  shown.seam = !faces.IsEmpty() && std::all_of(faces.begin(), faces.end(), [&](const TopoDS_Shape& face) {
    return BRepTools::IsReallyClosed(edge, TopoDS::Face(face));
  });
  for (const TopoDS_Shape& face : faces) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) triangles = BRep_Tool::Triangulation(TopoDS::Face(face), location);
    if (triangles.IsNull()) continue;
    const Handle(Poly_PolygonOnTriangulation) line = BRep_Tool::PolygonOnTriangulation(edge, triangles, location);
    if (line.IsNull()) continue;
    const Placement place = to_part * to_placement(location.Transformation());
    for (int i = 1; i <= line->NbNodes(); ++i) shown.points.push_back(place(to_vec(triangles->Node(line->Node(i)))));
    return shown;
  }
  if (!BRep_Tool::IsGeometric(edge)) return shown;
  const BRepAdaptor_Curve curve(edge);
  if (Precision::IsInfinite(curve.FirstParameter()) || Precision::IsInfinite(curve.LastParameter())) return shown;
  const GCPnts_TangentialDeflection chords(curve, kAngle / 4, deflection);
  for (int i = 1; i <= chords.NbPoints(); ++i) shown.points.push_back(to_part(to_vec(chords.Value(i))));
  return shown;
}

// With the vertices in each cell of a grid merged.
Mesh thinned(const Mesh& mesh) {
  Box3 box;
  for (const Vec3& p : mesh.vertices) box.add(p);
  const double cell = norm(box.size()) / kThinnedCells;
  Mesh thin;
  std::unordered_map<std::uint64_t, std::uint32_t> of_cell;
  std::vector<std::uint32_t> merged;
  for (const Vec3& p : mesh.vertices) {
    std::uint64_t key = 0;
    for (int i = 0; i < 3; ++i) key = key << 16 | static_cast<std::uint64_t>((p[i] - box.low[i]) / cell);
    const auto [entry, is_new] = of_cell.try_emplace(key, thin.vertices.size());
    if (is_new) thin.vertices.push_back(p);
    merged.push_back(entry->second);
  }
  for (const auto& [a, b, c] : mesh.triangles) {
    if (merged[a] != merged[b] && merged[b] != merged[c] && merged[c] != merged[a]) {
      thin.triangles.push_back({merged[a], merged[b], merged[c]});
    }
  }
  return thin;
}

// The kernel stores its triangles in the faces, where later work on the model would find them.
TopoDS_Shape meshed_copy(const TopoDS_Shape& shape, double deflection) {
  const TopoDS_Shape copy = or_empty([&] { return TopoDS_Shape(BRepBuilderAPI_Copy(shape, false).Shape()); });
  if (copy.IsNull()) return shape;
  IMeshTools_Parameters parameters;
  parameters.Deflection = deflection;
  parameters.Angle = kAngle;
  parameters.AngleInterior = 2 * kAngle;
  or_empty([&] {
    mesh_faces(copy, parameters);
    return true;
  });
  return copy;
}

}  // namespace

DisplayShape display_of(const Model& model, const Instance& instance) {
  const Part& part = model.parts[instance.part];
  DisplayShape shown;
  if (part.mesh()) {
    shown.faces.push_back({part.mesh()->triangles.size() > kMostTriangles ? thinned(*part.mesh()) : *part.mesh(), {}});
    return shown;
  }
  const TopoDS_Shape own = instance.shape.occt().Located({});
  const Placement to_part =
      inverse_of(instance.placement) * to_placement(instance.shape.occt().Location().Transformation());
  Bnd_Box box;
  BRepBndLib::Add(own, box, false);
  if (box.IsOpen()) box = box.FinitePart();
  const double size = box.IsVoid() ? 1 : std::max(std::sqrt(box.SquareExtent()), 1e-3);
  const TopoDS_Shape copy = meshed_copy(own, kDeflection * size);

  const TopTools_IndexedMapOfShape faces = map_of(copy, TopAbs_FACE);
  for (int i = 1; i <= faces.Extent(); ++i) {
    shown.faces.push_back(or_empty([&] { return meshed_face(TopoDS::Face(faces(i)), to_part); }));
  }
  const std::vector<std::size_t> surfaces = surfaces_of_faces(Shape(own));
  for (std::size_t i = 0; i < shown.faces.size(); ++i) shown.faces[i].surface = surfaces.at(i);
  turn_outwards(shown.faces, map_of(own, TopAbs_FACE), to_part, part, size * to_part.scale());

  TopTools_IndexedDataMapOfShapeListOfShape faces_of;
  TopExp::MapShapesAndUniqueAncestors(copy, TopAbs_EDGE, TopAbs_FACE, faces_of);
  const TopTools_IndexedMapOfShape edges = map_of(copy, TopAbs_EDGE);
  for (int i = 1; i <= edges.Extent(); ++i) {
    if (!is_shown(edges(i))) continue;
    shown.edges.push_back(or_empty([&] {
      return meshed_edge(TopoDS::Edge(edges(i)), faces_of.FindFromKey(edges(i)), to_part, kDeflection * size);
    }));
  }
  const TopTools_IndexedMapOfShape vertices = map_of(own, TopAbs_VERTEX);
  for (int i = 1; i <= vertices.Extent(); ++i) {
    shown.vertices.push_back(to_part(to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertices(i))))));
  }
  return shown;
}

std::vector<DisplayNumbers> display_numbers(const Model& model) {
  if (!model.whole) return std::vector<DisplayNumbers>(model.instances.size(), {{0}, {}, {}});
  std::vector<DisplayNumbers> numbers(model.instances.size());
  const auto fill = [&](TopAbs_ShapeEnum type, std::vector<int> DisplayNumbers::*list) {
    const TopTools_IndexedMapOfShape all = map_of(model.whole.occt(), type);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const TopTools_IndexedMapOfShape own = map_of(model.instances[i].shape.occt(), type);
      for (int k = 1; k <= own.Extent(); ++k) {
        if (is_shown(own(k))) (numbers[i].*list).push_back(all.FindIndex(own(k)));
      }
    }
  };
  fill(TopAbs_FACE, &DisplayNumbers::faces);
  fill(TopAbs_EDGE, &DisplayNumbers::edges);
  fill(TopAbs_VERTEX, &DisplayNumbers::vertices);
  return numbers;
}

}  // namespace guldin
