#pragma once

#include <memory>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "properties/moments.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct GaugeRow {
  double level = 0;
  double volume = 0;
};

// Levels are values of dot(point, up).
struct LiquidResult {
  Vec3 up;
  double density = 0;
  double level = 0;
  Moments volume;
  bool open = false;            // the vessel has a rim to run over
  std::vector<GaugeRow> table;  // from empty to full

  Box3 box;                           // as near as the triangles give it
  std::shared_ptr<const Mesh> walls;  // facing away from the liquid
  std::vector<std::vector<Vec3>> waterline;

  [[nodiscard]] double mass() const { return density * volume.amount; }
  [[nodiscard]] double capacity() const { return table.back().volume; }
  [[nodiscard]] double depth() const { return level - table.front().level; }
};

const ResultFields<LiquidResult>& liquid_fields();

}  // namespace guldin
