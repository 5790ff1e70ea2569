// What lies under the mouse. It needs no OpenGL, and nothing is prepared for each instance of a shape.
#pragma once

#include <map>
#include <optional>

#include "plugin/host.hpp"
#include "ui/viewer/projection.hpp"
#include "ui/viewer/scene.hpp"

namespace guldin::viewer {

using MarkLayers = std::map<std::string, std::vector<Mark>>;

struct Hit {
  Picked picked;
  int instance = -1;  // of a face, an edge or a vertex
  int index = -1;     // in the instance's shape

  // Two hits on the same thing are equal, wherever each was clicked.
  [[nodiscard]] bool is_same(const Hit& other) const {
    return picked.kind == other.picked.kind && picked.name == other.picked.name && instance == other.instance &&
           index == other.index;
  }
};

struct Picker {
  const Scene& scene;
  const std::vector<bool>& hidden;  // for each instance
  const MarkLayers& marks;
  Projection projection;
  std::optional<Plane> clip;  // what its normal points to is cut away; it points towards the eye

  // Marks come first, and then vertices, edges and faces. What the model hides cannot be picked, except marks.
  [[nodiscard]] std::optional<Hit> pick(Vec2 pixel, const PickFilter& filter) const;
  // The other pieces of a face's surface, and last the hit itself.
  [[nodiscard]] std::vector<Hit> with_whole_surface(const Hit& hit) const;
  // The nearest face. On the cap of a cut, its index is -1.
  [[nodiscard]] std::optional<Hit> surface_at(Vec2 pixel) const;
};

// The point of the plot that is seen at the pixel, if any.
std::optional<ContourPoint> contour_point_at(Vec2 pixel, const ContourPlot& plot, const Projection& projection);

// Of a mark of any kind.
std::vector<Mark::Polyline> lines_of(const Mark& mark);

}  // namespace guldin::viewer
