#include "analyses/mass/centroid_marks.hpp"

namespace guldin {

void add_centroid_marks(const Moments& moments, double size, std::vector<Mark>& marks) {
  const PrincipalInertia principal = principal_inertia(inertia_tensor(moments.second));
  marks.push_back({.label = "C", .at = moments.centroid, .role = "centroid"});
  for (std::size_t i = 0; i < 3; ++i) {
    marks.push_back({.kind = Mark::Kind::axis,
                     .label = std::to_string(i + 1),
                     .at = moments.centroid,
                     .direction = principal.axes[i],
                     .length = 0.6 * size,
                     .role = "axis"});
  }
}

}  // namespace guldin
