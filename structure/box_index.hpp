#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// A spatial index by sweep and prune. The boxes are sorted along a skew direction, so that the rows and layers of a
// regular structure do not all get the same key.
class BoxIndex {
 public:
  // The box round a segment.
  static Box3 around(const Vec3& a, const Vec3& b, double margin) {
    Box3 box;
    box.add(a);
    box.add(b);
    const Vec3 pad{margin, margin, margin};
    return {box.low - pad, box.high + pad};
  }

  void add(const Box3& box, std::size_t index) {
    items_.emplace(key(box.low), Item{box, index});
    longest_ = std::max(longest_, key(box.high) - key(box.low));
  }

  [[nodiscard]] bool empty() const { return items_.empty(); }

  // In ascending order.
  [[nodiscard]] std::vector<std::size_t> meeting(const Box3& box) const {
    std::vector<std::size_t> found;
    const auto end = items_.upper_bound(key(box.high));
    for (auto at = items_.lower_bound(key(box.low) - longest_); at != end; ++at) {
      const Box3& other = at->second.box;
      bool meets = true;
      for (int k = 0; k < 3; ++k) meets = meets && other.low[k] <= box.high[k] && box.low[k] <= other.high[k];
      if (meets) found.push_back(at->second.index);
    }
    std::ranges::sort(found);
    return found;
  }

 private:
  struct Item {
    Box3 box;
    std::size_t index;
  };

  static double key(const Vec3& p) { return dot(p, {0.7548776662, 0.5698402910, 0.3247179572}); }

  std::multimap<double, Item> items_;
  double longest_ = 0;
};

}  // namespace guldin
