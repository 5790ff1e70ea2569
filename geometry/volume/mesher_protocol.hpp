// What the engine and the program guldin-mesher say to each other. Cells, faces and edges have the engine's numbers.
#pragma once

#include <string>
#include <vector>

#include "core/shapes/tet_mesh.hpp"

namespace guldin {

// The mesher reads the shape with its own Open CASCADE, and finds its parts again by their geometry.
struct ShapeSignature {
  static constexpr double kAlongEdge = 0.37;  // of its parameter's range; edges that cross seldom do so there

  std::vector<Vec3> edge_points;
  std::vector<Vec3> face_points;                       // in the middle of its parameters' box
  std::vector<std::vector<std::uint32_t>> face_edges;  // ascending
  std::vector<std::vector<std::uint32_t>> cell_faces;  // ascending
};

// No element is longer than `size` within that distance of the point. Further off they may grow.
struct SizeLimit {
  Vec3 at;
  double size = 0;
};

struct MeshSizes {
  double greatest = 0;
  std::vector<double> by_face;
  std::vector<double> by_edge;
  std::vector<SizeLimit> limits;
  int circle_points = 8;  // at least, with the first counted twice
};

struct MesherRequest {
  enum class Step { surface, volume };  // the volume within the last surface
  // Gmsh's numbers for them.
  enum class SurfaceMethod { mesh_adapt = 1, delaunay = 5, frontal = 6 };
  enum class VolumeMethod { delaunay = 1, hxt = 10 };

  Step step = Step::surface;
  std::string brep{};  // empty for the last one again
  ShapeSignature signature{};
  MeshSizes sizes{};
  SurfaceMethod surface_method = SurfaceMethod::frontal;
  VolumeMethod volume_method = VolumeMethod::delaunay;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(step, brep, signature.edge_points, signature.face_points, signature.face_edges, signature.cell_faces,
            sizes.greatest, sizes.by_face, sizes.by_edge, sizes.limits, sizes.circle_points, surface_method,
            volume_method);
  }
};

struct MesherReply {
  TetMesh mesh{};
  std::string error{};  // the mesher ends after one, since Gmsh does not recover
  std::vector<Vec3> error_places{};

  template <class Archive>
  void serialize(Archive& archive) {
    archive(mesh.vertices, mesh.tets, mesh.triangles, mesh.lines, error, error_places);
  }
};

}  // namespace guldin
