#include <fmt/core.h>

#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/face_plane.hpp"
#include "geometry/section/axes.hpp"
#include "geometry/section/face_region.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {
namespace {

std::optional<Plane> plane_in_model(const PlacedFace& placed) {
  const std::optional<Plane> plane = plane_of(TopoDS::Face(placed.face.occt()));
  if (!plane) return std::nullopt;
  return Plane{placed.placement(plane->origin), unit(placed.placement.linear * plane->normal)};
}

Plane required_plane(const PlacedFace& face) {
  if (const std::optional<Plane> plane = plane_in_model(face)) return *plane;
  throw Refusal("not-planar", fmt::format("{} is not planar; pick a flat face, cut the model with --plane, or use "
                                          "'guldin surface' for the area of a curved face",
                                          face.name));
}

}  // namespace

std::vector<PlacedFace> sheets_of(const Model& model, std::size_t index) {
  const Instance& instance = model.instances[index];
  const Part& part = model.parts[instance.part];
  TopTools_IndexedMapOfShape map;
  if (part.sheets()) TopExp::MapShapes(part.sheets().occt(), TopAbs_FACE, map);
  std::vector<PlacedFace> faces;
  for (int i = 1; i <= map.Extent(); ++i) {
    faces.push_back({Shape(map(i)), instance.placement, fmt::format("a face of \"{}\"", part.name), index});
  }
  return faces;
}

bool lies_in(const PlacedFace& face, const Frame& frame) {
  const std::optional<Plane> plane = plane_in_model(face);
  if (!plane || norm(cross(plane->normal, frame.normal())) > 1e-6) return false;
  for (TopExp_Explorer it(face.face.occt(), TopAbs_VERTEX); it.More(); it.Next()) {
    const TopoDS_Vertex& vertex = TopoDS::Vertex(it.Current());
    const double height = dot(face.placement(to_vec(BRep_Tool::Pnt(vertex))) - frame.origin, frame.normal());
    if (std::abs(height) > 1e-5 + BRep_Tool::Tolerance(vertex)) return false;
  }
  return true;
}

void add_face(const PlacedFace& face, const Frame& frame, Pieces& pieces) {
  pieces.add(region_of(TopoDS::Face(face.face.occt()), frame_in_part(frame, face.placement)), face.placement,
             face.instance, face.name);
}

PlaneSection section_of_faces(const std::vector<PlacedFace>& faces, const SectionChoice& choice, Warnings& warnings) {
  const Frame frame = frame_of(required_plane(faces.front()), choice.x_axis);
  Pieces pieces(choice.zone_of);
  for (const PlacedFace& face : faces) {
    if (&face != &faces.front() && !lies_in(face, frame)) {
      required_plane(face);
      throw Refusal("not-coplanar",
                    fmt::format("{} is not in the plane of the first face; a section needs faces in one plane, so pick "
                                "those with --face or --near, or use 'guldin surface'",
                                face.name));
    }
    add_face(face, frame, pieces);
  }
  return pieces.united(frame, faces.size() == 1 ? "the face" : fmt::format("{} faces", faces.size()), warnings);
}

}  // namespace guldin
