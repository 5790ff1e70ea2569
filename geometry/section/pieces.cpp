#include <fmt/core.h>

#include <algorithm>

#include "core/warnings.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {

void Pieces::add(const Region& region, const Placement& placement, std::size_t instance, std::string owner) {
  if (region.loops.empty()) return;
  const double scale = std::abs(placement.scale() - 1) < 1e-15 ? 1 : placement.scale();
  pieces_.push_back(
      {mapped(region, {{scale, 0}, {0, scale}, {}}), zone_of_.empty() ? 0 : zone_of_[instance], std::move(owner)});
}

Overlay Pieces::overlaid() const {
  if (pieces_.empty()) return {};
  // Even one cut of a mesh may cover itself.
  if (pieces_.size() == 1 && least_tolerance_ == 0) {
    const Piece& only = pieces_.front();
    Overlay alone{only.region, std::vector<Region>(only.zone + 1), {}};
    if (!zone_of_.empty()) alone.fills.back() = only.region;
    return alone;
  }
  Box2 box;
  double tolerance = std::max(least_tolerance_, 1e-7);
  std::vector<Layer> layers;
  for (const Piece& piece : pieces_) {
    layers.push_back({piece.region, piece.zone});
    box.add(box_of(piece.region));
    tolerance = std::max(tolerance, 4 * piece.region.gap);
  }
  const double size = norm(box.size());
  return overlay(layers, std::clamp(tolerance, 1e-9 * size, 1e-5 * size));
}

PlaneSection Pieces::united(const Frame& frame, std::string source, Warnings& warnings) {
  if (!zone_of_.empty()) {
    // Pieces on a surface lie under those that pass through material.
    std::ranges::stable_sort(pieces_, {},
                             [](const Piece& piece) { return piece.owner.empty() ? piece.zone : SIZE_MAX; });
  }
  Overlay all = overlaid();
  const auto owner = [this](std::size_t index) -> const std::string& { return pieces_[index].owner; };
  std::erase_if(all.overlaps, [&](const SharedArea& o) { return owner(o.first).empty() || owner(o.second).empty(); });
  if (!all.overlaps.empty()) {
    const SharedArea& overlap = all.overlaps.front();
    const std::size_t more = all.overlaps.size() - 1;
    warnings.add(warning::kOverlap,
                 fmt::format("{} overlaps {} near {}{}; the section counts the shared area once", owner(overlap.first),
                             overlap.first == overlap.second ? "itself" : owner(overlap.second),
                             point_text(frame.lift(overlap.at)),
                             more > 0 ? fmt::format(", and there are {} more such pairs", more) : ""));
  }
  if (zone_of_.empty()) all.fills.clear();
  return {std::move(all.whole), frame, std::move(source), std::move(all.fills)};
}

}  // namespace guldin
