#include "geometry/pick.hpp"

#include <fmt/core.h>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <Bnd_Box.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>
#include <tuple>

#include "geometry/convert.hpp"
#include "geometry/face_plane.hpp"

namespace guldin {
namespace {

constexpr double kEquallyClose = 1e-6;  // mm

struct Candidate {
  int number;
  double distance;  // to the face's box at first, then to the face
  double size;
};

std::vector<Candidate> by_box_distance(const TopTools_IndexedMapOfShape& faces, const Vec3& point) {
  Bnd_Box spot;
  spot.Add(to_pnt(point));
  std::vector<Candidate> candidates;
  for (int number = 1; number <= faces.Extent(); ++number) {
    Bnd_Box box;
    BRepBndLib::Add(faces(number), box, false);
    if (!box.IsVoid()) candidates.push_back({number, box.Distance(spot), std::sqrt(box.SquareExtent())});
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const Candidate& a, const Candidate& b) { return a.distance < b.distance; });
  return candidates;
}

int nearest_face(const TopTools_IndexedMapOfShape& faces, const Vec3& point, const Place& place) {
  const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(to_pnt(point));
  std::vector<Candidate> measured;
  double least = kInfinity;
  for (const Candidate& candidate : by_box_distance(faces, point)) {
    if (candidate.distance > least + kEquallyClose) break;
    const BRepExtrema_DistShapeShape distance(vertex, faces(candidate.number), Extrema_ExtFlag_MIN);
    if (!distance.IsDone()) continue;
    measured.push_back({candidate.number, distance.Value(), candidate.size});
    least = std::min(least, distance.Value());
  }
  std::erase_if(measured, [&](const Candidate& c) { return c.distance > least + kEquallyClose; });
  if (measured.empty()) {
    throw Refusal("no-face", fmt::format("no face was found near {}; pick one by its number", point_text(point)),
                  place);
  }
  // Rounded, so that round-off does not choose among equals.
  const auto rank = [&](const Candidate& c) {
    const std::optional<Plane> plane = plane_of(TopoDS::Face(faces(c.number)));
    const double height = plane ? std::abs(dot(point - plane->origin, plane->normal)) : 0;
    return std::tuple(!plane, -std::round(height / kEquallyClose), std::round(1e4 * std::log(c.size)), c.number);
  };
  return std::min_element(measured.begin(), measured.end(),
                          [&](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); })
      ->number;
}

}  // namespace

PickedFace pick_face(const Model& model, const FacePick& pick) {
  const Place place{model.file};
  TopTools_IndexedMapOfShape faces;
  if (model.whole) TopExp::MapShapes(model.whole.occt(), TopAbs_FACE, faces);
  if (faces.IsEmpty()) {
    throw Refusal("no-face",
                  model.whole ? "the model has no faces"
                              : "a mesh has no faces to pick; for a section, cut it with --plane, such as --plane z=10",
                  place);
  }
  if (const int* number = std::get_if<int>(&pick.which)) {
    if (*number < 1 || *number > faces.Extent()) {
      throw Refusal(
          "no-face",
          fmt::format("there is no face {}: the faces are numbered from 1 to {}, and `guldin info` lists them", *number,
                      faces.Extent()),
          place);
    }
    return {Shape(faces(*number)), *number};
  }
  try {
    const int number = nearest_face(faces, std::get<Vec3>(pick.which), place);
    return {Shape(faces(number)), number};
  } catch (const Standard_Failure& failure) {
    throw Refusal(
        "no-face",
        fmt::format("the search for the nearest face failed ({}); pick one by its number", failure.GetMessageString()),
        place);
  }
}

}  // namespace guldin
