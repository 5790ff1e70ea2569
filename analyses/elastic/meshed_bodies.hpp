// The elastic bodies of a structure as one mesh. Its cells, faces and edges are those of each body in turn.
#pragma once

#include <memory>
#include <optional>

#include "elasticity/adaptive.hpp"
#include "geometry/volume/mesh_sizes.hpp"
#include "geometry/volume/mesher_process.hpp"
#include "structure/structure_geometry.hpp"

namespace guldin {

// Why there are no true stresses.
struct Unsolvable {
  const WarningKind* kind;
  std::string cause;
  std::optional<Vec3> at{};
};

class MeshedBodies final : public TrueShape {
 public:
  using Index = elasticity::Index;

  struct Body {
    std::size_t index = 0;  // in the structure
    const BodyGeometry* geometry = nullptr;
    std::vector<Shape> imprints{};  // the parts of faces on which something acts
    double gap = 0;
  };

  struct Cell {
    Index body = 0;  // among the elastic ones
    // Among that body's instances, ascending. The last gives the material, and each its own weight.
    std::vector<std::size_t> parts{};
    double volume = 0;  // exact
  };

  // Throws Unsolvable. The model must outlive this; the bodies' geometry need not.
  MeshedBodies(const Model& model, std::span<const Body> bodies, MesherProcess& mesher, const Progress& progress);

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] elasticity::AdaptiveSolver& solver() const { return *solver_; }
  // Of any mesh of these bodies, in the cell where it is greatest.
  [[nodiscard]] double volume_error(const elasticity::CurvedMesh& mesh) const;

  // What has become of a face, an edge or a solid of the model, or of the imprint with this number.
  [[nodiscard]] std::vector<Index> faces_of(Index body, const Shape& shape) const;
  [[nodiscard]] std::vector<Index> edges_of(Index body, const Shape& shape) const;
  [[nodiscard]] std::vector<Index> faces_of_imprint(Index body, std::size_t imprint) const;
  // Where a part that has only a mass touches the others.
  [[nodiscard]] std::vector<Index> faces_under_part(Index body, std::size_t part) const;
  // The outer ones; with `surface`, only those that lie on it and face as it does.
  [[nodiscard]] std::vector<Index> outer_faces(Index body, const Mesh* surface) const;

  [[nodiscard]] bool is_flat(Index face) const override;
  [[nodiscard]] bool is_straight(Index edge) const override;
  [[nodiscard]] Vec3 on_face(Index face, const Vec3& point) const override;
  [[nodiscard]] Vec3 on_edge(Index edge, const Vec3& point) const override;

 private:
  struct Bonded {
    std::unique_ptr<BondedSolids> solids;
    std::vector<Shape> imprints;
    std::vector<Shape> parts;  // by instance, in place
    Bulk bulk;
    Index first_cell = 0;
    Index first_face = 0;
    Index first_edge = 0;
  };

  void add_body(const Model& model, const Body& body);
  [[nodiscard]] TetMesh tetrahedra(const Model& model, double scale, const std::vector<SizeLimit>& limits,
                                   MesherProcess& mesher, const Progress& progress) const;
  // Of each outer face in the first mesh.
  [[nodiscard]] std::map<Index, MeshTriangle> largest_triangles(Index body) const;
  [[nodiscard]] const Bonded& holder_of(Index number, Index Bonded::*first) const;

  std::vector<Bonded> bodies_;
  std::vector<Cell> cells_;
  std::unique_ptr<elasticity::AdaptiveSolver> solver_;
};

}  // namespace guldin
