// The part of a body's surface that a fluid round it can reach.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/model/model.hpp"
#include "geometry/solids/solid_mesh.hpp"

namespace guldin {

// All is in the model's coordinates, and faces outwards.
struct WettedSurface {
  std::vector<Shape> faces;
  Mesh facets;   // of the parts that are meshes
  Mesh picture;  // of both
};

// Solids and closed meshes, in the model's coordinates.
struct BodyPieces {
  std::vector<Shape> solids;
  std::vector<Mesh> meshes;
};

BodyPieces pieces_of(const Model& model, std::span<const std::size_t> instances);

// The surface of some parts taken as one: where they touch or overlap there is none.
class BodySurface {
 public:
  // Refuses solids that cannot be united or meshed, and meshes that touch.
  explicit BodySurface(const BodyPieces& pieces);
  // The same for a load, whose refusals offer picked faces as a way out.
  BodySurface(const Model& model, std::span<const std::size_t> instances);

  // Leaves out what lies under the fluid's surface, whose normal points down, and has no way to the open fluid that
  // stays under it: a sealed void, or the inside of a hull whose rim is dry. Without a surface the body is submerged.
  [[nodiscard]] WettedSurface wetted(const std::optional<Plane>& fluid_surface) const;

  [[nodiscard]] const std::vector<Shape>& faces() const { return faces_; }
  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const std::vector<std::uint32_t>& face_of() const { return face_of_; }
  [[nodiscard]] const std::vector<MeshEdge>& edges() const { return edges_; }
  [[nodiscard]] double deflection() const { return deflection_; }

 private:
  std::vector<Shape> faces_;
  Mesh mesh_;                           // the faces' triangles, and then those of the parts that are meshes
  std::vector<std::uint32_t> face_of_;  // of the former
  std::vector<MeshEdge> edges_;
  double deflection_ = 0;  // of the mesh from the faces
};

}  // namespace guldin
