#include "core/planar/enclosed_triangles.hpp"

#include <algorithm>

#include "core/planar/triangulation.hpp"

namespace guldin {

std::vector<std::array<std::uint32_t, 3>> enclosed_triangles(std::span<const Vec2> points,
                                                             std::span<const std::array<std::size_t, 2>> chords) {
  if (points.size() < 3) return {};
  const std::vector<Triangle> all = triangulate(points, chords).value_or(std::vector<Triangle>{});
  std::vector<std::optional<bool>> inside(all.size());
  std::vector<std::pair<std::size_t, bool>> pending;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (int k = 0; k < 3; ++k) {
      if (all[i].neighbour[k] == kNoIndex) pending.emplace_back(i, all[i].constraint[k] != kNoIndex);
    }
  }
  std::vector<std::array<std::uint32_t, 3>> triangles;
  while (!pending.empty()) {
    const auto [i, is_inside] = pending.back();
    pending.pop_back();
    if (inside[i] == !is_inside) return {};
    if (inside[i]) continue;
    inside[i] = is_inside;
    if (is_inside) std::ranges::copy(all[i].corner, triangles.emplace_back().begin());
    for (int k = 0; k < 3; ++k) {
      if (all[i].neighbour[k] != kNoIndex)
        pending.emplace_back(all[i].neighbour[k], is_inside != (all[i].constraint[k] != kNoIndex));
    }
  }
  return triangles;
}

}  // namespace guldin
