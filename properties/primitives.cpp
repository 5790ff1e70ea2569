#include "properties/primitives.hpp"

#include <algorithm>

namespace guldin {
namespace {

using Kind = Primitive::Kind;

constexpr double kRoundOff = 4 * std::numeric_limits<double>::epsilon();

// `spread` holds the means of x², y² and z² about the centroid.
Moments symmetric(double amount, const Vec3& centroid, const Vec3& spread) {
  const double squared = spread.x + spread.y + spread.z;
  return {amount,
          centroid,
          amount * Mat3{{Vec3{spread.x, 0, 0}, Vec3{0, spread.y, 0}, Vec3{0, 0, spread.z}}},
          {kRoundOff * amount, kRoundOff * std::sqrt(squared), kRoundOff * amount * squared}};
}

Moments block(double amount, const Vec3& size) {
  return symmetric(amount, 0.5 * size, Vec3{size.x * size.x, size.y * size.y, size.z * size.z} / 12);
}

Moments frustum(double a, double b, double height) {
  const double squares = a * a + a * b + b * b;
  const double centre = (a * a + 2 * a * b + 3 * b * b) / (4 * squares);
  const double axial = (a * a + 3 * a * b + 6 * b * b) / (10 * squares) - centre * centre;
  const double radial = 3 * (a * a * squares + b * b * b * (a + b)) / (20 * squares);
  return symmetric(kPi * height * squares / 3, {0, 0, centre * height}, {radial, radial, axial * height * height});
}

Moments own_moments(const Primitive& primitive) {
  const Vec3& size = primitive.size;
  const double r = primitive.radius;
  const double s = primitive.second_radius;
  switch (primitive.kind) {
    case Kind::box:
      return block(size.x * size.y * size.z, size);
    case Kind::frustum:
      return frustum(r, s, size.z);
    case Kind::sphere:
      return symmetric(4 * kPi * r * r * r / 3, {}, r * r / 5 * Vec3{1, 1, 1});
    case Kind::hemisphere:
      return symmetric(2 * kPi * r * r * r / 3, {0, 0, 3 * r / 8}, r * r * Vec3{0.2, 0.2, 19.0 / 320});
    case Kind::torus:
      return symmetric(2 * kPi * kPi * r * s * s, {}, r * r / 2 * Vec3{1, 1, 0} + s * s / 8 * Vec3{3, 3, 2});
    case Kind::plate:
      return block(size.x * size.y, size);
    case Kind::disc:
      return symmetric(kPi * r * r, {}, r * r / 4 * Vec3{1, 1, 0});
    case Kind::rod:
      return block(size.z, size);
    case Kind::ring:
      return symmetric(2 * kPi * r, {}, r * r / 2 * Vec3{1, 1, 0});
    case Kind::point:
      break;
  }
  return {1, {}, {}, {}};
}

// How far the body reaches along a direction of unit length, both in its own axes.
double own_reach(const Primitive& primitive, const Vec3& d) {
  const Vec3& size = primitive.size;
  const double across = std::hypot(d.x, d.y);
  switch (primitive.kind) {
    case Kind::frustum:
      return std::max(primitive.radius * across, primitive.second_radius * across + size.z * d.z);
    case Kind::sphere:
      return primitive.radius;
    case Kind::hemisphere:
      return primitive.radius * (d.z > 0 ? 1 : across);
    case Kind::torus:
    case Kind::disc:
    case Kind::ring:
      return primitive.radius * across + primitive.second_radius;
    default:
      return size.x * std::max(d.x, 0.0) + size.y * std::max(d.y, 0.0) + size.z * std::max(d.z, 0.0);
  }
}

}  // namespace

Moments moments_of(const Primitive& primitive) {
  return own_moments(primitive).placed(primitive.placement(), primitive.dimension());
}

double surface_area_of(const Primitive& primitive) {
  const Vec3& size = primitive.size;
  const double r = primitive.radius;
  const double s = primitive.second_radius;
  switch (primitive.kind) {
    case Kind::box:
    case Kind::plate:
      return 2 * (size.x * size.y + size.y * size.z + size.z * size.x);
    case Kind::frustum:
    case Kind::disc:
      return kPi * (r * r + s * s + (r + s) * std::hypot(r - s, size.z));
    case Kind::sphere:
      return 4 * kPi * r * r;
    case Kind::hemisphere:
      return 3 * kPi * r * r;
    case Kind::torus:
      return 4 * kPi * kPi * r * s;
    default:
      return 0;
  }
}

Box3 box_of(const Primitive& primitive) {
  const Placement placement = primitive.placement();
  Box3 box;
  for (int i = 0; i < 3; ++i) {
    box.low[i] = placement.shift[i] - own_reach(primitive, -placement.linear[i]);
    box.high[i] = placement.shift[i] + own_reach(primitive, placement.linear[i]);
  }
  return box;
}

bool holds(const Primitive& primitive, const Vec3& point) {
  const Vec3 p = transposed(primitive.placement().linear) * (point - primitive.frame.origin);
  const Vec3& size = primitive.size;
  const double r = primitive.radius;
  const double skin = 1e-12 * (norm(size) + r + norm(point));
  const auto within = [&](int i) { return p[i] > skin && p[i] < size[i] - skin; };
  switch (primitive.kind) {
    case Kind::box:
      return within(0) && within(1) && within(2);
    case Kind::frustum:
      return within(2) && std::hypot(p.x, p.y) < r + (primitive.second_radius - r) * p.z / size.z - skin;
    case Kind::sphere:
      return norm(p) < r - skin;
    case Kind::hemisphere:
      return p.z > skin && norm(p) < r - skin;
    case Kind::torus:
      return std::hypot(std::hypot(p.x, p.y) - r, p.z) < primitive.second_radius - skin;
    default:
      return false;
  }
}

}  // namespace guldin
