#include "geometry/model/face_pieces.hpp"

#include <fmt/core.h>

#include <BOPTools_AlgoTools.hxx>
#include <BRepBndLib.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <Bnd_Box.hxx>
#include <IntTools_Context.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <set>

#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/face_plane.hpp"
#include "geometry/kernel/versions.hpp"
#include "geometry/read/shells.hpp"
#include "geometry/section/sources.hpp"
#include "geometry/solids/shapes.hpp"

namespace guldin {
namespace {

Bnd_Box box_around(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return box;
}

}  // namespace

std::vector<Vec3> points_on_surface(const Shape& faces) {
  std::vector<Vec3> points;
  for (const TopoDS_Shape& face : subshapes(faces.occt(), TopAbs_FACE)) {
    for (const FaceSample& sample : sample_face(TopoDS::Face(face))) points.push_back(sample.point);
  }
  return points;
}

std::vector<int> faces_near(const Model& model, std::span<const std::size_t> instances, const Shape& shape,
                            double margin) {
  Bnd_Box around = box_around(shape.occt());
  around.SetGap(around.GetGap() + margin);
  TopTools_IndexedMapOfShape all;
  TopExp::MapShapes(model.whole.occt(), TopAbs_FACE, all);
  std::set<int> numbers;
  for (const std::size_t instance : instances) {
    if (!model.instances[instance].shape) continue;
    for (const TopoDS_Shape& face : subshapes(model.instances[instance].shape.occt(), TopAbs_FACE)) {
      if (!around.IsOut(box_around(face))) numbers.insert(all.FindIndex(face));
    }
  }
  return {numbers.begin(), numbers.end()};
}

Shape swept_both_ways(const Shape& face, const Vec3& reach) try {
  const Shape start = placed(face, {Mat3::identity(), -reach});
  return Shape(BRepPrimAPI_MakePrism(start.occt(), gp_Vec(to_pnt(2 * reach).XYZ()), true).Shape());
} catch (const Standard_Failure&) {
  return {};
}

PickedShape with_pieces(PickedShape face, std::span<const Shape> pieces) {
  const Handle(IntTools_Context) context = new IntTools_Context;
  std::vector<TopoDS_Shape> faces;
  for (const Shape& piece : pieces) {
    for (const TopoDS_Shape& one : subshapes(piece.occt(), TopAbs_FACE)) {
      // Where a piece lies in the tool's surface, the kernel may hand back the tool's face in its place.
      const bool is_turned =
          BOPTools_AlgoTools::IsSplitToReverse(TopoDS::Face(one), TopoDS::Face(face.shape.occt()), context);
      faces.push_back(is_turned ? one.Reversed() : one);
    }
  }
  face.shape = Shape(faces.size() == 1 ? faces.front() : compound_of(faces));
  face.is_part = true;
  face.name = "part of " + face.name;
  const Bnd_Box box = box_around(face.shape.occt());
  face.size = std::sqrt(box.SquareExtent());
  face.centroid = 0.5 * (to_vec(box.CornerMin()) + to_vec(box.CornerMax()));
  return face;
}

PlaneSection section_of_picked(std::span<const PickedShape> faces) try {
  std::vector<PlacedFace> placed_faces;
  for (const PickedShape& picked : faces) {
    for (const TopoDS_Shape& face : subshapes(picked.shape.occt(), TopAbs_FACE))
      placed_faces.push_back({Shape(face), {}, picked.name});
  }
  Warnings ignored;
  return section_of_faces(placed_faces, {}, ignored);
} catch (const Standard_Failure& failure) {
  throw Refusal("section-failed", fmt::format("Open CASCADE could not find the outline of {} ({}); repair the model",
                                              faces.front().name, failure_text(failure)));
}

}  // namespace guldin
