// What a viewer needs of an input of any kind: its tree, its picture, and the facts of what is picked in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/display/display.hpp"
#include "geometry/model/pick_shape.hpp"
#include "study/inputs/inputs.hpp"

namespace guldin {

struct InputOutline {
  struct Product {
    std::string name;
    std::size_t count = 0;
    std::string material{};  // as stored in the file, like the density
    std::optional<double> density{};
  };

  std::string kind;  // "model", "mesh", "drawing" or "profile"
  Box3 box;
  std::vector<Product> parts;
  std::vector<TreeNode> tree;
  std::vector<std::string> names;  // of each row of the tree alone
};

InputOutline outline_of(const Source& source, Inputs& inputs);

struct InputScene {
  struct Placed {
    std::size_t shape = 0;
    std::size_t node = 0;
    Placement placement;
    DisplayNumbers numbers;
  };

  std::vector<std::shared_ptr<const DisplayShape>> shapes;  // one for each part
  std::vector<Placed> instances;
};

InputScene scene_of(const Source& source, Inputs& inputs, Warnings& warnings, const Progress& progress);

// All in the model's coordinates.
struct ShapeFacts {
  std::string kind;
  bool planar = false;
  std::string part;
  Vec3 centre;                   // the centroid, of the whole surface if it is split; or a circle's centre
  Vec3 near;                     // by which a study can name it
  std::optional<Vec3> normal{};  // of a planar face, outwards
  std::optional<Axis> axis{};
  std::optional<std::array<Vec3, 2>> ends{};  // of an open edge
  std::string instance{};                     // the name of this use of the part alone
};

ShapeFacts describe_shape(const Source& source, Inputs& inputs, const ShapePick& pick);
// The curve of a drawing or a profile that is nearest to the point.
ShapeFacts describe_curve(const Source& source, Inputs& inputs, const Vec3& point);

}  // namespace guldin
