// Slices a solid face by face, without the kernel's booleans.
#pragma once

#include <optional>

#include "core/shapes/patch.hpp"
#include "geometry/section/cut.hpp"

namespace guldin {

struct SlicingPlane;

// It is made once for any number of planes, which may be taken on several threads.
class SolidSlicer {
 public:
  explicit SolidSlicer(const Shape& solid);

  [[nodiscard]] const Shape& solid() const { return solid_; }
  [[nodiscard]] double size() const { return size_; }

  // Nothing where a free-form face only touches the plane or has a pole in it, or where the model's gaps leave the
  // outline open.
  [[nodiscard]] std::optional<Cut> slice(const Frame& frame) const;

 private:
  struct Face {
    Box3 box;    // with room to spare, in the boundary's coordinates
    Box2 range;  // of its parameters, if it is curved
    double gap = 0;
  };

  // On one side of the plane, as near to it as can be.
  struct Slice {
    Region region;
    double area = 0;            // negative if the solid is inside out
    bool touches = false;       // the other side may differ
    bool meets_a_face = false;  // that lies in the plane
  };

  [[nodiscard]] std::optional<Slice> slice(const SlicingPlane& plane) const;

  Shape solid_;
  Boundary boundary_;
  std::vector<Face> faces_;
  double size_ = 0;
};

// As the slicer gives it, or else as the kernel does, or else just beside the plane, with that distance in its gap.
Cut cut_solid(const SolidSlicer& slicer, const Frame& frame);

}  // namespace guldin
