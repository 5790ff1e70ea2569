#include "geometry/kernel/shape.hpp"

#include <TopoDS_Shape.hxx>

namespace guldin {

Shape::Shape(const TopoDS_Shape& shape) : shape_(std::make_shared<const TopoDS_Shape>(shape)) {}

}  // namespace guldin
