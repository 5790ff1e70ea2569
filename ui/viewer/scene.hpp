// The engine's `scene`, decoded: what is drawn and what can be picked.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "core/vector.hpp"
#include "plugin/protocol/model.hpp"

namespace guldin::viewer {

// One distinct part, about its own origin.
struct Shape {
  // Neighbouring triangles of one face, with their box, so that picking passes over most of them.
  struct Run {
    int face = 0;
    std::size_t begin = 0;  // in `corners`
    std::size_t end = 0;
    Box3 box;
  };

  std::vector<Vec3> points;
  std::vector<Vec3> normals;           // one for each point, or none
  std::vector<std::uint32_t> corners;  // three for each triangle
  std::vector<Run> runs;
  std::vector<int> surfaces;             // by face; equal for the pieces of a surface that the file has split
  std::vector<std::vector<Vec3>> edges;  // a seam is empty
  std::vector<Vec3> vertices;
  Box3 box;
  bool closed = false;  // its triangles enclose a volume
};

struct Instance {
  int shape = 0;
  int row = -1;  // of the tree
  Placement placement;
  // The model's numbers of the shape's faces, edges and vertices.
  std::vector<int> faces;
  std::vector<int> edges;
  std::vector<int> vertices;
  Frame own_frame{};  // of its part, in the model
};

struct TreeRow {
  std::string name;
  std::string product;
  int parent = -1;
};

struct Scene {
  std::vector<Shape> shapes;
  std::vector<Instance> instances;
  std::vector<TreeRow> tree;
  Box3 box;

  // Whether the instance is a part of one of these names, or lies in such a sub-assembly.
  [[nodiscard]] bool belongs_to(const Instance& instance, const std::set<std::string>& names) const;
};

Scene scene_of(const protocol::Scene& result);

std::array<Vec3, 8> corners_of(const Box3& box);
// The box around the placed box.
Box3 placed(const Box3& box, const Placement& placement);
// Whether it lies in a plane z = constant.
bool is_flat(const Box3& box);

}  // namespace guldin::viewer
