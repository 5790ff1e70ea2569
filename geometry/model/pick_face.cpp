#include "geometry/model/pick_face.hpp"

#include <fmt/core.h>

#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <tuple>

#include "geometry/kernel/face_plane.hpp"
#include "geometry/kernel/nearest.hpp"

namespace guldin {
namespace {

constexpr double kEquallyClose = 1e-6;  // mm

int nearest_face(const TopTools_IndexedMapOfShape& faces, const Vec3& point, const Place& place) {
  const std::vector<NearShape> measured = nearest_shapes(faces, point, kEquallyClose);
  if (measured.empty()) {
    throw Refusal("no-face", fmt::format("no face was found near {}; pick one by its number", point_text(point)),
                  place);
  }
  // Rounded, so that round-off does not choose among equals.
  const auto rank = [&](const NearShape& c) {
    const std::optional<Plane> plane = plane_of(TopoDS::Face(faces(c.number)));
    const double height = plane ? std::abs(dot(point - plane->origin, plane->normal)) : 0;
    return std::tuple(!plane, -std::round(height / kEquallyClose), std::round(1e4 * std::log(c.size)), c.number);
  };
  return std::min_element(measured.begin(), measured.end(),
                          [&](const NearShape& a, const NearShape& b) { return rank(a) < rank(b); })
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
          fmt::format("there is no face {}: the faces are numbered from 1 to {}, and 'guldin info' lists them", *number,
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
