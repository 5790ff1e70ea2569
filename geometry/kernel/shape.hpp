#pragma once

#include <memory>

class TopoDS_Shape;

namespace guldin {

// An Open CASCADE shape that can be held and passed on without Open CASCADE's headers.
class Shape {
 public:
  Shape() = default;
  explicit Shape(const TopoDS_Shape& shape);

  [[nodiscard]] explicit operator bool() const { return shape_ != nullptr; }
  [[nodiscard]] const TopoDS_Shape& occt() const { return *shape_; }

 private:
  std::shared_ptr<const TopoDS_Shape> shape_;
};

}  // namespace guldin
