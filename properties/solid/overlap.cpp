#include "properties/solid/overlap.hpp"

#include <algorithm>
#include <numeric>

namespace guldin {
namespace {

// An overlap must be more than this share of the smaller solid.
constexpr double kPlain = 1e-3;

double volume_of(const Box3& box) { return box.size().x * box.size().y * box.size().z; }

double shared_volume(const Box3& a, const Box3& b) {
  double volume = 1;
  for (int i = 0; i < 3; ++i) volume *= std::max(0.0, std::min(a.high[i], b.high[i]) - std::max(a.low[i], b.low[i]));
  return volume;
}

bool coincide(const Moments& a, const Moments& b) {
  const double spread = trace(a.second);
  const Mat3 difference = a.second - b.second;
  return std::abs(a.amount - b.amount) <= 1e-6 * a.amount &&
         norm(a.centroid - b.centroid) <= 1e-6 * std::sqrt(spread / a.amount) &&
         norm(difference[0]) + norm(difference[1]) + norm(difference[2]) <= 1e-6 * spread;
}

// Two solids overlap if their volumes exceed the room in their two boxes.
bool too_full(const Moments& a, const Box3& a_box, const Moments& b, const Box3& b_box) {
  const double room = volume_of(a_box) + volume_of(b_box) - shared_volume(a_box, b_box);
  return a.amount + b.amount - room >
         kPlain * std::min(a.amount, b.amount) + a.uncertainty.amount + b.uncertainty.amount;
}

// The box round `solid` in the axes of `host`'s part, at the model's scale.
Box3 box_in_axes_of(const PlacedSolid& host, const PlacedSolid& solid) {
  const Mat3 back = (1 / host.placement.scale()) * transposed(host.placement.linear);
  Box3 box;
  for (int corner = 0; corner < 8; ++corner) {
    Vec3 point;
    for (int i = 0; i < 3; ++i) point[i] = (corner >> i & 1) != 0 ? solid.own_box.high[i] : solid.own_box.low[i];
    box.add(back * (solid.placement(point) - host.placement.shift));
  }
  return box;
}

// Of all bodies of one volume the ellipsoid has the least determinant of its spread (Blaschke's inequality).
// A pair that is more compact than that must overlap.
bool too_compact(const Moments& a, const Moments& b) {
  const Moments both = sum(std::array{a, b});
  const double radius_cubed = both.amount * 3 / (4 * kPi);
  return determinant((5 / both.amount) * both.second) < (1 - kPlain) * radius_cubed * radius_cubed;
}

bool plainly_overlap(const PlacedSolid& a, const PlacedSolid& b) {
  const PlacedSolid& host = a.volume.amount > b.volume.amount ? a : b;
  return too_full(a.volume, a.box, b.volume, b.box) || too_compact(a.volume, b.volume) ||
         too_full(a.volume, box_in_axes_of(host, a), b.volume, box_in_axes_of(host, b));
}

}  // namespace

std::vector<Overlap> find_overlaps(std::span<const PlacedSolid> solids, std::size_t most) {
  // A sweep along the axis on which the boxes are most spread out for their size.
  Box3 all;
  Vec3 widths;
  for (const PlacedSolid& solid : solids) {
    all.add(solid.box);
    widths += solid.box.size();
  }
  int axis = 0;
  for (int i = 1; i < 3; ++i) {
    if (all.size()[i] * widths[axis] > all.size()[axis] * widths[i]) axis = i;
  }
  std::vector<std::size_t> order(solids.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return solids[a].box.low[axis] < solids[b].box.low[axis]; });

  std::vector<Overlap> overlaps;
  for (std::size_t i = 0; i < order.size() && overlaps.size() < most; ++i) {
    const PlacedSolid& a = solids[order[i]];
    for (std::size_t k = i + 1; k < order.size() && overlaps.size() < most; ++k) {
      const PlacedSolid& b = solids[order[k]];
      if (b.box.low[axis] >= a.box.high[axis]) break;
      if (shared_volume(a.box, b.box) <= kPlain * std::min(a.volume.amount, b.volume.amount)) continue;
      const bool coincident = coincide(a.volume, b.volume);
      if (coincident || plainly_overlap(a, b)) {
        overlaps.push_back({std::min(order[i], order[k]), std::max(order[i], order[k]), coincident});
      }
    }
  }
  std::sort(overlaps.begin(), overlaps.end(), [](const Overlap& a, const Overlap& b) {
    return std::pair(a.first, a.second) < std::pair(b.first, b.second);
  });
  return overlaps;
}

}  // namespace guldin
