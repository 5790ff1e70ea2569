#include "geometry/model/inventory.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepClass3d_SolidExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

void describe_surface(const BRepAdaptor_Surface& surface, FaceInfo& info) {
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      info.kind = "plane";
      info.planar = true;
      return;
    case GeomAbs_Cylinder:
      info.kind = "cylinder";
      info.axis = to_vec(surface.Cylinder().Axis().Direction());
      info.radius = surface.Cylinder().Radius();
      return;
    case GeomAbs_Cone:
      info.kind = "cone";
      info.axis = to_vec(surface.Cone().Axis().Direction());
      return;
    case GeomAbs_Sphere:
      info.kind = "sphere";
      info.radius = surface.Sphere().Radius();
      return;
    case GeomAbs_Torus:
      info.kind = "torus";
      info.axis = to_vec(surface.Torus().Axis().Direction());
      info.radius = surface.Torus().MinorRadius();
      return;
    case GeomAbs_SurfaceOfRevolution:
      info.kind = "revolution";
      info.axis = to_vec(surface.AxeOfRevolution().Direction());
      break;
    case GeomAbs_BezierSurface:
    case GeomAbs_BSplineSurface:
      info.kind = "spline";
      break;
    case GeomAbs_SurfaceOfExtrusion:
      info.kind = "extrusion";
      break;
    case GeomAbs_OffsetSurface:
      info.kind = "offset";
      break;
    default:
      return;
  }
  const TopoDS_Face& face = surface.Face();
  const double tolerance = std::max(BRep_Tool::Tolerance(face), 1e-6);
  info.planar = GeomLib_IsPlanarSurface(BRep_Tool::Surface(face), tolerance).IsPlanar();
}

void describe(const TopoDS_Face& face, FaceInfo& info) {
  const BRepAdaptor_Surface surface(face);
  describe_surface(surface, info);
  gp_Pnt point;
  double u = 0;
  double v = 0;
  if (!BRepClass3d_SolidExplorer::FindAPointInTheFace(face, point, u, v)) {
    u = (surface.FirstUParameter() + surface.LastUParameter()) / 2;
    v = (surface.FirstVParameter() + surface.LastVParameter()) / 2;
  }
  gp_Vec along_u;
  gp_Vec along_v;
  surface.D1(u, v, point, along_u, along_v);
  info.point = to_vec(point);
  const Vec3 normal = to_vec(along_u.Crossed(along_v));
  if (!info.planar || norm(normal) == 0) return;
  const bool reversed = (face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative();
  info.normal = reversed ? -unit(normal) : unit(normal);
}

}  // namespace

FaceInfo face_info(const Shape& face) {
  FaceInfo info;
  info.kind = "other";
  info.shape = face;
  try {
    if (BRep_Tool::IsGeometric(TopoDS::Face(face.occt()))) describe(TopoDS::Face(face.occt()), info);
  } catch (const Standard_Failure&) {
    info.kind = "other";  // one broken face must not hide the numbers of the rest
  }
  return info;
}

std::vector<FaceInfo> list_faces(const Model& model) {
  if (!model.whole) return {};
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(model.whole.occt(), TopAbs_FACE, faces);
  std::vector<FaceInfo> list(faces.Extent());
  for (int number = 1; number <= faces.Extent(); ++number) {
    list[number - 1] = face_info(Shape(faces(number)));
    list[number - 1].number = number;
  }
  for (std::size_t i = 0; i < model.instances.size(); ++i) {
    for (TopExp_Explorer face(model.instances[i].shape.occt(), TopAbs_FACE); face.More(); face.Next()) {
      if (const int number = faces.FindIndex(face.Current()); number > 0) list[number - 1].instance = i;
    }
  }
  return list;
}

}  // namespace guldin
