#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/model/inventory.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct ListedPart {
  std::size_t solids = 0;
  std::optional<std::size_t> triangles{};  // of a mesh
  std::optional<std::string> material{};
  std::optional<double> density{};
  std::optional<std::string> opening{};  // where it is not closed
};

// A row of the assembly tree.
struct ListedProduct {
  std::string name;
  std::optional<std::string> occurrence;
  std::size_t level = 0;
  std::optional<ListedPart> part{};  // unset for an assembly
};

struct ListedFace : FaceInfo {
  std::string part;
  std::optional<double> area{};  // these two are unset if it cannot be measured
  std::optional<Vec3> centroid{};
};

struct ListedEdge {
  int number = 0;
  std::string kind;
  bool seam = false;
  double length = 0;
  Vec3 start;
  Vec3 end;
};

struct ModelContents {
  std::size_t parts = 0;
  std::size_t instances = 0;
  std::size_t solids = 0;
  std::vector<ListedProduct> tree;  // depth first, so that each row's children follow it
  std::vector<ListedFace> faces;
  std::optional<std::vector<ListedEdge>> edges;
};

struct ListedLayer {
  std::string name;
  bool visible = true;
  std::size_t entities = 0;
  std::size_t curves = 0;
  std::optional<std::size_t> loops{};  // that it makes by itself; or else
  std::optional<std::string> fault{};  // why it makes none
};

struct ListedLoop {
  std::string kind;  // "outline" or "hole"
  std::size_t curves = 0;
  double area = 0;
  double perimeter = 0;
  Vec2 centroid;
};

struct DrawingContents {
  std::optional<std::size_t> points;  // of a point list
  std::vector<ListedLayer> layers;
  std::optional<std::vector<ListedLoop>> loops;  // by descending area; unset if the drawing gives no section
};

// One of the two.
struct InfoResult {
  std::optional<ModelContents> model;
  std::optional<DrawingContents> drawing;
};

const ResultFields<InfoResult>& info_fields();

}  // namespace guldin
