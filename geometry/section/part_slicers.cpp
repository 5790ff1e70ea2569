#include "geometry/section/part_slicers.hpp"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "core/work.hpp"
#include "geometry/kernel/convert.hpp"

namespace guldin {

PartSlicers::PartSlicers(const Model& model) : model_(model), boxes_(model.parts.size()), slicers_(model.parts.size()) {
  parallel_for(boxes_.size(), 8, [&](std::size_t i) {
    const Part& part = model.parts[i];
    Bnd_Box box;
    for (const Shape& solid : part.solids()) BRepBndLib::Add(solid.occt(), box, false);
    if (part.mesh()) {
      for (const Vec3& p : part.mesh()->vertices) box.Add(to_pnt(p));
    }
    if (box.IsVoid() || box.IsOpen()) return;
    const Vec3 low = to_vec(box.CornerMin());
    const Vec3 high = to_vec(box.CornerMax());
    const Vec3 room = (0.01 * norm(high - low) + kMeshRoundOff * (norm(low) + norm(high))) * Vec3{1, 1, 1};
    boxes_[i] = {low - room, high + room};
  });
}

std::shared_ptr<const std::vector<SolidSlicer>> PartSlicers::of(std::size_t part) const {
  std::unique_lock lock(*mutex_);
  if (slicers_[part]) return slicers_[part];
  // Not under the lock: a thread that waits for a parallel loop takes up other work, which may come here again.
  lock.unlock();
  const std::vector<Shape>& solids = model_.parts[part].solids();
  auto made = std::make_shared<const std::vector<SolidSlicer>>(solids.begin(), solids.end());
  lock.lock();
  return slicers_[part] = std::move(made);
}

}  // namespace guldin
