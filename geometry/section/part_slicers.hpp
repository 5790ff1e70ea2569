// What cutting a model again and again needs only once.
#pragma once

#include <memory>
#include <mutex>

#include "geometry/model/model.hpp"
#include "geometry/section/solid_slicer.hpp"

namespace guldin {

// Several threads may use it. The model must outlive it.
class PartSlicers {
 public:
  explicit PartSlicers(const Model& model);

  // In the part's own coordinates, with room to spare.
  [[nodiscard]] const Box3& box(std::size_t part) const { return boxes_[part]; }
  // One for each of its solids, made when they are first needed.
  [[nodiscard]] std::shared_ptr<const std::vector<SolidSlicer>> of(std::size_t part) const;

 private:
  const Model& model_;
  std::vector<Box3> boxes_;
  std::unique_ptr<std::mutex> mutex_ = std::make_unique<std::mutex>();
  mutable std::vector<std::shared_ptr<const std::vector<SolidSlicer>>> slicers_;
};

}  // namespace guldin
