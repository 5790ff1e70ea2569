#include "geometry/section/axes.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// A tilt that the rounding of a file's directions can explain.
constexpr double kNoTilt = 1e-6;

int main_axis(const Vec3& v) {
  int axis = 0;
  for (int i = 1; i < 3; ++i) {
    if (std::abs(v[i]) > std::abs(v[axis]) * (1 + kNoTilt)) axis = i;
  }
  return axis;
}

bool along_an_axis(const Vec3& v) {
  const int axis = main_axis(v);
  return std::hypot(v[(axis + 1) % 3], v[(axis + 2) % 3]) < 1e-12;
}

Vec3 projected(const Vec3& v, const Vec3& normal) { return v - dot(v, normal) * normal; }

Vec3 without_round_off(Vec3 direction) {
  for (int i = 0; i < 3; ++i) {
    if (std::abs(direction[i]) < 1e-15) direction[i] = 0;
  }
  return unit(direction);
}

}  // namespace

Frame frame_of(const Plane& plane, const std::optional<Vec3>& x_axis) {
  const Vec3 normal = without_round_off(plane.normal);
  Frame frame{dot(plane.origin, normal) * normal + Vec3{}};
  if (std::hypot(normal.x, normal.y) < kNoTilt) {
    frame.x = unit(projected({1, 0, 0}, normal));
    frame.y = cross(forward(normal), frame.x);
  } else {
    const Vec3 level = unit(cross({0, 0, 1}, normal));
    frame.y = cross(normal, level);
    frame.x = (std::abs(level.x) < kNoTilt ? level.y : level.x) > 0 ? level : -level;
  }
  if (x_axis) {
    const Vec3 x = projected(*x_axis, normal);
    if (!(norm(x) > kNoTilt * norm(*x_axis))) {
      throw Refusal("bad-axis", fmt::format("the x axis has no part in the section's plane, whose normal is {}; give "
                                            "--x-axis a direction in that plane",
                                            direction_text(forward(normal))));
    }
    frame.y = cross(frame.normal(), unit(x));
    frame.x = unit(x);
  }
  // Adding zero turns −0 into 0.
  return {frame.origin, frame.x + Vec3{}, frame.y + Vec3{}};
}

Frame frame_in_part(const Frame& frame, const Placement& placement) {
  const Mat3 back = transposed(placement.linear);
  const double scale = placement.scale();
  return {back * (frame.origin - placement.shift) / (scale * scale), unit(back * frame.x), unit(back * frame.y)};
}

Vec3 forward(const Vec3& direction) { return direction[main_axis(direction)] < 0 ? -direction : direction; }

std::string direction_text(const Vec3& direction) {
  if (along_an_axis(direction)) return {"xyz"[main_axis(direction)]};
  const auto rounded = [](double v) { return std::round(v * 1e6) / 1e6 + 0.0; };
  return fmt::format("({:g}, {:g}, {:g})", rounded(direction.x), rounded(direction.y), rounded(direction.z));
}

std::string plane_text(const Plane& plane) {
  if (along_an_axis(plane.normal)) {
    return fmt::format("plane {} = {:.9g} mm", direction_text(plane.normal), plane.origin[main_axis(plane.normal)]);
  }
  return fmt::format("plane through {} with normal {}", point_text(plane.origin), direction_text(plane.normal));
}

}  // namespace guldin
