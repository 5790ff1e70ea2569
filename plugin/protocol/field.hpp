// The stresses and displacements of elastic bodies, as a host draws them. Lengths are in mm.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plugin/protocol/model.hpp"

namespace guldin::protocol {

// One quantity of a field, with its legend. It runs from 0 to `top`.
struct ColourScale {
  std::string name{};   // "von_mises" or "displacement"
  std::string label{};  // "Stress"
  std::string title{};  // over the legend, with the unit
  std::string unit{};
  double top = 0;                      // in that unit
  std::vector<std::string> colours{};  // of equal bands, from the lowest, as "#rrggbb"
  std::vector<std::string> ticks{};    // at the borders of the bands
  Base64 values{};                     // at each point, over `top`
};

struct FieldPlane {
  Vec3 through{};
  Vec3 normal{};  // towards what is cut away
};

struct Field {
  std::string path{};                 // "elastic" for the surface, or "cut.NAME" for the section in that cut's plane
  std::optional<FieldPlane> plane{};  // of a section
  Vec3 origin{};                      // to be added to all points
  Base64 points{};
  Base64 normals{};
  Base64 triangles{};
  Base64 edges{};            // pairs of points, along the borders of faces
  Base64 displacements{};    // empty if they are unknown
  double magnification = 0;  // that makes them plain to see
  std::vector<ColourScale> scales{};
};

}  // namespace guldin::protocol
