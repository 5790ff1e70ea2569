// What a viewer needs of an input of any kind: its tree, its picture, and a description of what is picked in it.
#pragma once

#include <memory>
#include <vector>

#include "geometry/display/display.hpp"
#include "geometry/model/pick_shape.hpp"
#include "plugin/protocol/model.hpp"
#include "study/inputs/inputs.hpp"

namespace guldin {

// Without its files and warnings.
protocol::Outline outline_of(const Source& source, Inputs& inputs);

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

protocol::Description describe_shape(const Source& source, Inputs& inputs, const ShapePick& pick);
// The curve of a drawing or a profile that is nearest to the point.
protocol::Description describe_curve(const Source& source, Inputs& inputs, const Vec3& point);

}  // namespace guldin
