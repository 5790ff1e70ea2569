#include <fmt/core.h>

#include "core/planar/overlay.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {

void Pieces::add(const Region& region, const Placement& placement, std::string owner) {
  if (region.loops.empty()) return;
  const double scale = std::abs(placement.scale() - 1) < 1e-15 ? 1 : placement.scale();
  regions_.push_back(mapped(region, {{scale, 0}, {0, scale}, {}}));
  owners_.push_back(std::move(owner));
}

Region Pieces::united(const Frame& frame, Warnings& warnings) const {
  if (regions_.empty()) return {};
  // Even one cut of a mesh may cover itself.
  if (regions_.size() == 1 && least_tolerance_ == 0) return regions_.front();
  Box2 box;
  double tolerance = std::max(least_tolerance_, 1e-7);
  std::vector<Layer> layers;
  for (const Region& region : regions_) {
    layers.push_back({region});
    box.add(box_of(region));
    tolerance = std::max(tolerance, 4 * region.gap);
  }
  const double size = norm(box.size());
  Overlay all = overlay(layers, std::clamp(tolerance, 1e-9 * size, 1e-5 * size));

  std::erase_if(all.overlaps,
                [&](const SharedArea& o) { return owners_[o.first].empty() || owners_[o.second].empty(); });
  if (!all.overlaps.empty()) {
    const SharedArea& overlap = all.overlaps.front();
    const std::size_t more = all.overlaps.size() - 1;
    warnings.add("overlap", fmt::format("{} overlaps {} near {}{}; the section counts the shared area once",
                                        owners_[overlap.first],
                                        overlap.first == overlap.second ? "itself" : owners_[overlap.second],
                                        point_text(frame.lift(overlap.at)),
                                        more > 0 ? fmt::format(", and there are {} more such pairs", more) : ""));
  }
  return std::move(all.whole);
}

}  // namespace guldin
