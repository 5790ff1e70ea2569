#include "study/results/common_fields.hpp"

#include "core/shapes/wire.hpp"

namespace guldin {
namespace {

const ResultFields<Box3>& box_fields() {
  static const auto fields = ResultFields<Box3>()
                                 .add({"min", "", kLength, "its least x, y and z"}, &Box3::low)
                                 .add({"max", "", kLength, "its greatest x, y and z"}, &Box3::high)
                                 .add({"size", "", kLength, "its size along x, y and z"}, &Box3::size);
  return fields;
}

}  // namespace

ResultSpec box_spec(std::string_view meaning) { return described("box", meaning, box_fields().specs()); }

Value value_of(const Box3& box, const Dimension& /*dimension*/) { return box.empty() ? Value() : box_fields()(box); }

const ResultFields<Frame>& frame_fields() {
  static const auto fields = ResultFields<Frame>()
                                 .add({"origin", "", kLength, "the origin of the axes"}, &Frame::origin)
                                 .add(described("x", "the direction of x"), &Frame::x)
                                 .add(described("y", "the direction of y"), &Frame::y)
                                 .add(described("normal", "the direction square to both, x × y"), &Frame::normal);
  return fields;
}

const ResultFields<Axis>& axis_fields() {
  static const auto fields = ResultFields<Axis>()
                                 .add({"through", "", kLength, "a point of it"}, &Axis::through)
                                 .add(described("direction", "its direction"), &Axis::direction);
  return fields;
}

const ResultFields<Vec2>& point_fields() {
  static const auto fields =
      ResultFields<Vec2>().add({"x", "", kLength, "its x"}, &Vec2::x).add({"y", "", kLength, "its y"}, &Vec2::y);
  return fields;
}

ResultSpec errors_spec() { return described("error", "estimated relative errors"); }

ResultSpec relative_error(std::string_view name, std::string_view meaning) { return described(name, meaning); }

}  // namespace guldin
