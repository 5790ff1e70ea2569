// The stresses or displacements of elastic bodies as a contour plot: triangles in plain colours, ready to draw.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// In the model's coordinates and in mm.
struct ContourPoint {
  Vec3 at;  // without load
  Vec3 normal;
  Vec3 displacement;
  double share = 0;  // of the legend's top

  [[nodiscard]] Vec3 displaced(double magnification) const { return at + magnification * displacement; }
};

// The surface between two neighbouring ticks of the legend.
struct ContourBand {
  std::uint32_t colour = 0;  // 0xRRGGBB
  std::vector<ContourPoint> points{};
  std::vector<std::uint32_t> corners{};  // three for each triangle, counter-clockwise from outside
};

struct Contours {
  std::vector<ContourBand> bands;   // from the lowest
  std::vector<ContourPoint> edges;  // in pairs, along the borders of faces
  std::string title;
  std::vector<std::string> ticks;                    // at the borders of the bands
  std::function<std::string(double share)> reading;  // what to write beside the pointer
};

struct ContourPlot {
  std::shared_ptr<const Contours> contours{};  // null for none
  double magnification = 0;                    // of the displacements
  std::string remark{};                        // to write under the legend
  bool stale = false;                          // it is to be drawn in grey, with no numbers
};

}  // namespace guldin
