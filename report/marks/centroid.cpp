#include "report/marks/centroid.hpp"

#include "report/marks/palette.hpp"

namespace guldin {

void add_centroid_marks(const std::string& path, const Vec3& centroid, std::span<const Vec3> axes, double size,
                        std::vector<Mark>& marks) {
  marks.push_back({.label = "C", .at = centroid, .role = "centroid", .path = path, .colour = tint::kCentroid});
  for (std::size_t i = 0; i < axes.size(); ++i) {
    marks.push_back({.kind = Mark::Kind::axis,
                     .label = std::to_string(i + 1),
                     .at = centroid,
                     .direction = axes[i],
                     .length = 0.6 * size,
                     .role = "axis",
                     .path = path,
                     .colour = tint::kAxes[i]});
  }
}

}  // namespace guldin
