#include "study/read/typed.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace guldin {

Vec3 typed_point(std::string_view typed, int count, const Dimension& dimension, const Units& units,
                 const Names& names) {
  const std::vector<std::string_view> pieces = split(typed, ',');
  if (std::ssize(pieces) != count) {
    throw Refusal("bad-value", fmt::format("'{}' is not of the form {}", typed, count == 2 ? "X,Y" : "X,Y,Z"));
  }
  Vec3 vector;
  for (int i = 0; i < count; ++i) vector[i] = Expression(pieces[i]).evaluate_as(dimension, units, names);
  return vector;
}

std::optional<Vec3> named_axis(std::string_view typed) {
  const std::string name = folded(typed);
  for (int i = 0; i < 3; ++i) {
    Vec3 axis;
    axis[i] = name.starts_with('-') ? -1 : 1;
    if (name.substr(name.starts_with('-') ? 1 : 0) == std::string(1, "xyz"[i])) return axis;
  }
  return std::nullopt;
}

Vec3 typed_direction(std::string_view typed, const Names& names) {
  if (const std::optional<Vec3> axis = named_axis(typed)) return *axis;
  const Vec3 vector = typed_point(typed, 3, kNumber, {}, names);
  if (!std::isnormal(norm(vector))) throw Refusal("bad-value", fmt::format("'{}' is no direction", typed));
  return unit(vector);
}

Plane typed_plane(std::string_view typed, const Units& units, const Names& names) {
  if (const auto sides = split(typed, ':'); sides.size() == 2) {
    return {typed_point(sides[0], 3, kLength, units, names), typed_direction(sides[1], names)};
  }
  const auto sides = split(typed, '=');
  const std::optional<Vec3> axis = named_axis(sides.front());
  if (sides.size() != 2 || !axis) {
    throw Refusal("bad-value", fmt::format("'{}' is not a plane such as z=10 or X,Y,Z:NX,NY,NZ", typed));
  }
  return {Expression(sides[1]).evaluate_as(kLength, units, names) * *axis, *axis};
}

Axis typed_line(std::string_view typed, const Units& units, const Names& names) {
  const auto sides = split(typed, ':');
  if (sides.empty() || sides.size() > 2 || (!named_axis(sides.back()) && split(sides.back(), ',').size() != 3)) {
    throw Refusal("bad-value", fmt::format("'{}' is not an axis such as x, DX,DY,DZ or X,Y,Z:DX,DY,DZ", typed));
  }
  return {sides.size() == 2 ? typed_point(sides[0], 3, kLength, units, names) : Vec3{},
          typed_direction(sides.back(), names)};
}

Frame frame_along(const Vec3& origin, const Vec3& x, const Vec3& y) {
  const Vec3 normal = cross(x, y);
  if (norm(normal) < 1e-6) throw Refusal("bad-value", "the y axis runs along the x axis");
  return {origin, x, unit(cross(normal, x))};
}

}  // namespace guldin
