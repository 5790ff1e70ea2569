#include "geometry/display/tessellate.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <map>

#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/mesh_faces.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/solids/shapes.hpp"

namespace guldin {
namespace {

constexpr int kChordsPerWire = 64;

void add_faces(const TopoDS_Shape& shape, Tessellation& all) {
  Mesh& mesh = all.mesh;
  std::map<std::array<double, 3>, std::uint32_t> numbers;  // faces have the very same points on their common edges
  const std::vector<Shape> faces = bounding_faces(Shape(shape));
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) triangles = BRep_Tool::Triangulation(TopoDS::Face(faces[face].occt()), location);
    if (triangles.IsNull()) continue;
    std::vector<std::uint32_t> vertices{0};  // the kernel counts from 1
    for (int i = 1; i <= triangles->NbNodes(); ++i) {
      const Vec3 p = to_vec(triangles->Node(i).Transformed(location));
      const auto [entry, is_new] = numbers.try_emplace({p.x, p.y, p.z}, mesh.vertices.size());
      if (is_new) mesh.vertices.push_back(p);
      vertices.push_back(entry->second);
    }
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle& corners = triangles->Triangle(i);
      std::array triangle{vertices[corners(1)], vertices[corners(2)], vertices[corners(3)]};
      if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0]) continue;
      if (faces[face].occt().Orientation() == TopAbs_REVERSED) std::swap(triangle[1], triangle[2]);
      mesh.triangles.push_back(triangle);
      all.face_of.push_back(face);
    }
  }
}

void add_wires(const TopoDS_Shape& shape, std::vector<std::vector<Vec3>>& wires) {
  for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edges.Current()));
    const int chords = curve.GetType() == GeomAbs_Line ? 1 : kChordsPerWire;
    const double step = (curve.LastParameter() - curve.FirstParameter()) / chords;
    std::vector<Vec3>& wire = wires.emplace_back();
    for (int i = 0; i <= chords; ++i) wire.push_back(to_vec(curve.Value(curve.FirstParameter() + i * step)));
  }
}

}  // namespace

std::size_t count_faces(std::span<const Shape> shapes) {
  std::size_t count = 0;
  for (const Shape& shape : shapes) {
    for (TopExp_Explorer faces(shape.occt(), TopAbs_FACE); faces.More(); faces.Next()) ++count;
  }
  return count;
}

Tessellation tessellate(std::span<const Shape> shapes, const MeshTolerance& tolerance) {
  IMeshTools_Parameters parameters;
  parameters.Deflection = tolerance.deflection;
  parameters.Angle = tolerance.angle;
  parameters.AngleInterior = tolerance.angle;
  parameters.ControlSurfaceDeflection = false;
  Tessellation all;
  try {
    for (const Shape& shape : shapes) {
      // The kernel stores its triangles in the faces, where later work on the model would find them.
      const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape.occt(), false).Shape();
      mesh_faces(copy, parameters);
      add_faces(copy, all);
      add_wires(copy, all.wires);
    }
  } catch (const Standard_Failure&) {
    return {};
  }
  return all;
}

Tessellation tessellate(const Primitive& primitive, const MeshTolerance& tolerance) {
  try {
    const Shape shape = shape_of(primitive);
    return shape ? tessellate(std::array{shape}, tolerance) : Tessellation{};
  } catch (const Refusal&) {
    return {};
  }
}

}  // namespace guldin
