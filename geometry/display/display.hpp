// Models and drawings as a viewer shows them, face by face. No result rests on these triangles.
#pragma once

#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/shapes/wire.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

// The triangles run counter-clockwise about the normals, which point out of a solid.
struct DisplayFace {
  Mesh mesh;                  // empty if the kernel cannot make it
  std::vector<Vec3> normals;  // of the true surface at each vertex; none for a mesh file
  std::size_t surface = 0;    // the index of the first face of its surface, which the file may have split
};

struct DisplayEdge {
  std::vector<Vec3> points;
  bool seam = false;
};

struct DisplayShape {
  std::vector<DisplayFace> faces;
  std::vector<DisplayEdge> edges;  // without those that have shrunk to a point
  std::vector<Vec3> vertices;
};

// The model's numbers of an instance's faces, edges and vertices, in the order of its DisplayShape; 0 for none.
struct DisplayNumbers {
  std::vector<int> faces;
  std::vector<int> edges;
  std::vector<int> vertices;
};

// The instance's part, in its own coordinates. The model is left as it is.
DisplayShape display_of(const Model& model, const Instance& instance);

// For each instance.
std::vector<DisplayNumbers> display_numbers(const Model& model);

// The region, which lies in `plane`, as one face. It is empty if it cannot be filled.
DisplayFace display_of(const Region& region, const Frame& plane);

std::vector<Vec3> display_points(const TrimmedCurve& trimmed);

}  // namespace guldin
