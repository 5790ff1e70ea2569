// Matching the MAPPED_ITEMs of an assembly with its occurrences, of which there may be thousands.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "geometry/read/assembly.hpp"
#include "geometry/read/step/file.hpp"

namespace guldin::step {

// The occurrences that wait for a MAPPED_ITEM.
class UnplacedOccurrences {
 public:
  void add(Id occurrence, Id product) {
    by_product_.emplace(product, occurrences_.size());
    occurrences_.push_back(occurrence);
  }

  // The first that waits for this product, or 0.
  Id take(Id product) {
    const auto first = by_product_.lower_bound(product);
    if (first == by_product_.end() || first->first != product) return 0;
    return std::exchange(occurrences_[by_product_.extract(first).mapped()], 0);
  }

  [[nodiscard]] std::vector<Id> left() const {
    std::vector<Id> waiting = occurrences_;
    std::erase(waiting, 0);
    return waiting;
  }

 private:
  std::vector<Id> occurrences_;
  std::multimap<Id, std::size_t> by_product_;
};

// An index by place of a list of uses that only grows.
class PlacementIndex {
 public:
  bool has(const std::vector<Use>& uses, std::size_t product, const Placement& placement) {
    constexpr double kNear = 1e-6;  // mm
    for (std::size_t i = by_key_.size(); i < uses.size(); ++i) by_key_.emplace(key(uses[i].placement), i);
    const auto last = by_key_.upper_bound(key(placement) + kNear);
    for (auto entry = by_key_.lower_bound(key(placement) - kNear); entry != last; ++entry) {
      const Use& use = uses[entry->second];
      const Mat3 turn = use.placement.linear - placement.linear;
      if (use.product == product && norm(use.placement.shift - placement.shift) < kNear &&
          trace(turn * transposed(turn)) < 1e-12) {
        return true;
      }
    }
    return false;
  }

 private:
  // Along a direction in which the points of a regular grid still differ.
  static double key(const Placement& placement) {
    const double along = dot(placement.shift, Vec3{1, std::sqrt(2.0), kPi} / 4);
    return std::isfinite(along) ? along : 0;
  }

  std::multimap<double, std::size_t> by_key_;
};

}  // namespace guldin::step
