// The results of `outline`, `scene` and `describe`. Lengths are in mm, and in the model's coordinates.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin::protocol {

struct WarningText {
  std::string code{};
  std::string message{};
};

enum class InputKind { none, model, mesh, drawing, profile };

struct Product {
  std::string name{};
  std::size_t count = 0;
  std::optional<std::string> material{};  // as stored in the file
  std::optional<double> density{};        // likewise, in kg/m³
  bool solid = false;                     // it is no mesh and no sheet, so it can be elastic
};

struct TreeRow {
  std::string name{};  // of this row alone: "Bolt #3"
  std::string product{};
  std::optional<std::size_t> parent{};
};

struct Outline {
  InputKind kind = InputKind::none;
  Box3 box{{}, {}};
  std::vector<Product> parts{};
  std::vector<TreeRow> tree{};
  std::vector<std::string> files{};
  std::vector<WarningText> warnings{};
};

// Of little-endian float32 triples, or of uint32 indices.
using Base64 = std::string;

struct SceneFace {
  Base64 points{};
  Base64 normals{};
  Base64 triangles{};
  int surface = 0;  // equal for the pieces of a surface that the file has split
};

struct SceneEdge {
  Base64 points{};
  bool seam = false;
};

struct SceneShape {
  Vec3 origin{};  // to be added to all its points
  std::vector<SceneFace> faces{};
  std::vector<SceneEdge> edges{};
  Base64 vertices{};
};

struct SceneInstance {
  std::size_t shape = 0;
  std::size_t node = 0;  // its row of the tree
  Placement placement{};
  // The numbers by which studies know those of the shape.
  std::vector<int> faces{};
  std::vector<int> edges{};
  std::vector<int> vertices{};
};

struct Scene : Outline {
  std::vector<SceneShape> shapes{};  // one for each part
  std::vector<SceneInstance> instances{};
};

struct Line {
  Vec3 through{};
  Vec3 direction{};
};

// Of a face, an edge or a vertex.
struct Description {
  std::string kind{};
  bool planar = false;
  std::string part{};
  Vec3 centre{};                 // the centroid, of the whole surface if it is split; or a circle's centre
  Vec3 near{};                   // by which a study can name it
  std::optional<Vec3> normal{};  // of a planar face, outwards
  std::optional<Line> axis{};
  std::optional<std::array<Vec3, 2>> ends{};  // of an open edge
  std::string instance{};                     // the name of this use of the part alone
  std::vector<std::vector<int>> pattern{};    // of a round hole: the numbers of the faces of each other hole like it
};

}  // namespace guldin::protocol
