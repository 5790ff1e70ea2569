#include "properties/revolution.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"
#include "properties/area_moments.hpp"
#include "properties/wire.hpp"

namespace guldin {
namespace {

// Shares of the shape's size by which the rounded numbers of a file may put it across the axis, or off its plane.
constexpr double kTouching = 1e-7;
constexpr double kFlat = 1e-6;
constexpr double kRoundOff = 8 * std::numeric_limits<double>::epsilon();

// The half plane, from the axis, in which the shape lies.
struct Side {
  Vec3 outward;
  double doubt = 0;  // of distances from the axis
};

std::string length_text(double length, const Unit& unit) {
  return fmt::format("{:.6g} {}", length / unit.size, unit.symbol);
}

// The direction across the axis in which the wire spreads most.
Vec3 widest_across(const Wire& wire, const Moments& length, const Axis& axis) {
  if (wire.curves.empty() && axis.through.z == 0 && axis.direction.z == 0) {
    return {-axis.direction.y, axis.direction.x, 0};
  }
  const Frame frame = frame_about(axis.through, axis.direction);
  const Vec3 foot = axis.through + dot(length.centroid - axis.through, axis.direction) * axis.direction;
  const Mat3 second = length.second_about(foot);
  const double angle =
      std::atan2(2 * dot(frame.x, second * frame.y), dot(frame.x, second * frame.x) - dot(frame.y, second * frame.y));
  return std::cos(angle / 2) * frame.x + std::sin(angle / 2) * frame.y;
}

Side side_of(const Wire& wire, const Moments& length, const Turn& turn) {
  const Axis& axis = turn.axis;
  const auto reach = [&](const Vec3& direction) { return reach_of(wire, axis.through, direction); };
  const double size = norm(box_of(wire).size());
  const double noise = kRoundOff * (norm(length.centroid) + norm(axis.through) + size);
  const Vec3 across = widest_across(wire, length, axis);
  const Vec3 normal = cross(axis.direction, across);
  const double off_plane = std::max(reach(normal), reach(-normal));
  if (off_plane > kFlat * size + noise) {
    throw Refusal("not-plane", fmt::format("the shape does not lie in one plane with the axis, as the theorems of "
                                           "Pappus and Guldinus need: it is up to {} off the nearest such plane",
                                           length_text(off_plane, turn.unit)));
  }
  const double ahead = reach(across);
  const double behind = reach(-across);
  const double beyond = std::min(ahead, behind);
  if (beyond > kTouching * size + noise + wire.gap) {
    throw Refusal("axis-cuts",
                  fmt::format("the axis runs through the shape, which reaches {} to one side of it and {} to the "
                              "other; move the axis, or revolve only what lies on one side",
                              length_text(std::max(ahead, behind), turn.unit), length_text(beyond, turn.unit)));
  }
  if (std::max(ahead, behind) <= noise) {
    throw Refusal("axis-cuts", "the shape lies along the axis, and so sweeps nothing; choose another axis");
  }
  return {ahead > behind ? across : -across, noise + off_plane + 2 * std::max(beyond, 0.0)};
}

Sweep sweep_of(const Moments& generator, const Side& side, const Turn& turn) {
  const double distance = dot(generator.centroid - turn.axis.through, side.outward);
  const double distance_error = (generator.uncertainty.centroid + side.doubt) / std::abs(distance);
  return {generator.amount, generator.centroid,
          distance,         turn.angle * distance * generator.amount,
          distance_error,   distance_error + generator.uncertainty.amount / generator.amount};
}

// Only the area and the centroid.
Moments area_of(const Region& region, double perimeter, double tolerance) {
  const Box2 box = box_of(region);
  const AreaIntegral integral = integrate_area(mapped(region, Affine2::move(-box.middle())), tolerance);
  const double area = integral.moments.area;
  if (!(area > integral.error)) throw Refusal("no-area", "the section has no area to revolve");
  const Vec2 centroid = box.middle() + integral.moments.centroid();
  const double doubt = integral.error + region.gap * perimeter;
  return {area, {centroid.x, centroid.y, 0}, {}, {doubt, doubt / area * norm(box.size()), 0}};
}

Moments length_of(const Wire& wire, double tolerance) {
  const Moments length = integrate_wire(wire, tolerance);
  if (!(length.amount > 0)) throw Refusal("no-length", "there is no curve with a length to revolve");
  return length;
}

}  // namespace

double checked_turn(double angle) {
  if (!(angle > 0 && angle <= 2 * kPi * (1 + kRoundOff))) {
    throw Refusal("bad-value", "the angle of a revolution is above 0 and up to 360 degrees");
  }
  return angle;
}

Revolution revolve(const Region& region, const Turn& turn) {
  const Wire outline = outline_of(region);
  const Moments length = length_of(outline, turn.tolerance);
  const Side side = side_of(outline, length, turn);
  return {sweep_of(length, side, turn), sweep_of(area_of(region, length.amount, turn.tolerance), side, turn)};
}

Revolution revolve(const Wire& wire, const Turn& turn) {
  const Moments length = length_of(wire, turn.tolerance);
  return {sweep_of(length, side_of(wire, length, turn), turn), std::nullopt};
}

}  // namespace guldin
