#include "geometry/solids/shapes.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Standard_Failure.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include "geometry/kernel/convert.hpp"
#include "geometry/read/assembly.hpp"
#include "geometry/read/faceted.hpp"

namespace guldin {
namespace {

TopoDS_Shape build(const Primitive& primitive) {
  using Kind = Primitive::Kind;
  const Frame& frame = primitive.frame;
  const gp_Ax2 axes(to_pnt(frame.origin), to_dir(frame.normal()), to_dir(frame.x));
  const Vec3& size = primitive.size;
  const double r = primitive.radius;
  const double s = primitive.second_radius;
  switch (primitive.kind) {
    case Kind::box:
      return BRepPrimAPI_MakeBox(axes, size.x, size.y, size.z).Shape();
    case Kind::frustum:
      if (r == s) return BRepPrimAPI_MakeCylinder(axes, r, size.z).Shape();
      return BRepPrimAPI_MakeCone(axes, r, s, size.z).Shape();
    case Kind::sphere:
      return BRepPrimAPI_MakeSphere(axes, r).Shape();
    case Kind::hemisphere:
      return BRepPrimAPI_MakeSphere(axes, r, 0, kPi / 2).Shape();
    case Kind::torus:
      return BRepPrimAPI_MakeTorus(axes, r, s).Shape();
    case Kind::plate:
      return BRepBuilderAPI_MakeFace(gp_Pln(axes), 0, size.x, 0, size.y).Shape();
    case Kind::disc:
      return BRepBuilderAPI_MakeFace(gp_Pln(axes), BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(axes, r))))
          .Shape();
    case Kind::rod:
      return BRepBuilderAPI_MakeEdge(axes.Location(), to_pnt(frame.origin + size.z * frame.normal())).Shape();
    case Kind::ring:
      return BRepBuilderAPI_MakeEdge(gp_Circ(axes, r)).Shape();
    case Kind::point:
      break;
  }
  return {};
}

}  // namespace

Shape shape_of(const Primitive& primitive) {
  try {
    const TopoDS_Shape shape = build(primitive);
    return shape.IsNull() ? Shape() : Shape(shape);
  } catch (const Standard_Failure&) {
    throw Refusal("hole-failed", "a part is too small or too thin to cut a hole with or into; check its sizes");
  }
}

std::vector<Shape> solids_of(const Model& model, const Instance& instance) {
  std::vector<Shape> solids;
  for (const Shape& solid : model.parts[instance.part].solids()) {
    solids.emplace_back(placed_shape(solid.occt(), instance.placement));
  }
  return solids;
}

Shape turned_inside_out(const Shape& solid) { return Shape(solid.occt().Reversed()); }

Shape solids_of(const Mesh& mesh) { return Shape(faceted_shape(mesh, true)); }

Shape placed(const Shape& shape, const Placement& placement) {
  if (placement.linear == Mat3::identity() && placement.shift == Vec3{}) return shape;
  return Shape(placed_shape(shape.occt(), placement));
}

}  // namespace guldin
