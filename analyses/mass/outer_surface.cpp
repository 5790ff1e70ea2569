#include "analyses/mass/outer_surface.hpp"

#include <fmt/core.h>

#include "core/unknown.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/shapes.hpp"
#include "geometry/solids/voids.hpp"
#include "structure/solids/face_set.hpp"
#include "study/parts/measured_body.hpp"

namespace guldin {
namespace {

double area_of_one_solid(const MassResult& mass, double tolerance) {
  if (mass.thickness || mass.total.solids != 1 || mass.bodies.size() != 1) return kUnknown;
  const MassGeometry& body = mass.bodies.front();
  double area = mass.total.surface_area;
  for (const PlainHole& hole : body.holes) area -= hole.is_sealed ? hole.added_area : 0;
  if (body.primitive) return area;
  if (body.shapes.size() != 1 || body.uses.size() != 1) return kUnknown;
  const std::optional<std::vector<Shape>> voids = voids_of(body.shapes.front());
  if (!voids) return kUnknown;
  const double scale = body.uses.front().placement.scale();
  for (const Shape& shell : *voids) area -= scale * scale * measure_body(shell, 2, tolerance).extent.amount;
  return area;
}

}  // namespace

std::vector<Shape> MassGeometry::drilled_shapes() const {
  std::vector<Shape> all = shapes;
  if (primitive && primitive->dimension() == 3) all.push_back(shape_of(*primitive));
  if (holes.empty()) return all;
  std::vector<Shape> cutters;
  cutters.reserve(holes.size());
  for (const PlainHole& hole : holes) cutters.push_back(shape_of(hole.hole));
  const Shape rest = without_all(all.front(), cutters);
  if (!rest)
    throw Refusal("hole-failed", "the holes cannot be cut out of the body's shape; move or resize them a little");
  return {rest};
}

BodyPieces pieces_of(const MassResult& mass) {
  const auto refusal = [](const std::string& what) {
    return Refusal("no-solid",
                   fmt::format("{} has no faces that air or a liquid could reach; give it as a solid", what));
  };
  if (mass.thickness) throw refusal("a sheet with a thickness");
  for (const PartMass& part : mass.parts) {
    if (part.shape == "rod" || part.shape == "ring" || part.shape == "disc" || part.shape == "plate") {
      throw refusal("the thin body '" + part.name + "'");
    }
  }
  BodyPieces pieces;
  for (const MassGeometry& body : mass.bodies) {
    const std::vector<Shape> shapes = body.drilled_shapes();
    for (const MassGeometry::Use& use : body.uses) {
      if (shapes.empty() && !body.mesh && norm(use.box.size()) > 0) throw refusal("a sheet or a liquid in the mass");
      for (const Shape& shape : shapes) pieces.solids.push_back(placed(shape, use.placement));
      if (body.mesh) pieces.meshes.push_back(placed(*body.mesh, use.placement));
    }
  }
  return pieces;
}

double outer_area_of(const MassResult& mass, bool asked, double tolerance) {
  const double area = area_of_one_solid(mass, tolerance);
  if (!asked || !std::isnan(area)) return area;
  const BodyPieces pieces = pieces_of(mass);
  if (pieces.solids.empty() && pieces.meshes.empty()) return 0;
  const WettedSurface wetted = BodySurface(pieces).wetted(std::nullopt);
  FaceSet faces(mass.total.box.low);
  for (const Shape& face : wetted.faces) faces.add(face);
  if (!wetted.facets.triangles.empty()) faces.add(std::make_shared<const Mesh>(wetted.facets));
  return faces.moments().area;
}

}  // namespace guldin
