#include "properties/section.hpp"

#include "core/diagnostics.hpp"
#include "properties/area_moments.hpp"

namespace guldin {
namespace {

// A product of inertia, or a difference of moments, under this share of the polar moment does not turn the axes.
constexpr double kNegligible = 1e-10;
// Of a coordinate, by the time it has been read, placed and turned.
constexpr double kRoundOff = 4 * std::numeric_limits<double>::epsilon();

bool has_product(const AreaMoments& m) { return std::abs(m.xy) >= kNegligible * (m.xx + m.yy); }

double principal_angle(const AreaMoments& m) {
  if (has_product(m)) return std::atan2(-2 * m.xy, m.yy - m.xx) / 2;
  return m.xx - m.yy > kNegligible * (m.xx + m.yy) ? kPi / 2 : 0;
}

// i2 comes from the determinant i1·i2, which the caller takes in axes where it does not cancel.
SecondMoments second_moments(const AreaMoments& m, double determinant) {
  const double ip = m.xx + m.yy;
  const double i1 = ip / 2 + std::hypot((m.yy - m.xx) / 2, m.xy);
  const double i2 = std::min(i1, determinant / i1);
  const auto radius = [&](double moment) { return std::sqrt(moment / m.area); };
  return {.ixx = m.yy,
          .iyy = m.xx,
          .ixy = m.xy,
          .ip = ip,
          .rx = radius(m.yy),
          .ry = radius(m.xx),
          .rp = radius(ip),
          .i1 = i1,
          .i2 = i2,
          .angle = principal_angle(m),
          .r1 = radius(i1),
          .r2 = radius(i2)};
}

// The greatest |x| and |y| in a box.
Vec2 reach_of(const Box2& box) { return {std::max(-box.low.x, box.high.x), std::max(-box.low.y, box.high.y)}; }

// How far the section may be from the true one: its boundary by `offset`, which sweeps the area `strip`.
struct Slack {
  double offset;
  double strip;
};

// Relative errors about the two axes of a centred integral.
struct AxisErrors {
  double about_x;
  double about_y;
  double modulus;
};

AxisErrors axis_errors(const AreaIntegral& integral, const Slack& slack) {
  const double area = slack.strip + integral.error;
  const Vec2 far = reach_of(integral.box);
  const Vec2 close = integral.box.size() - far;
  const double about_x = area * far.y * far.y / integral.moments.yy;
  const double about_y = area * far.x * far.x / integral.moments.xx;
  const Vec2 fibre = Vec2{slack.offset, slack.offset} + area / integral.moments.area * far;
  return {about_x, about_y, std::max(about_x + fibre.y / close.y, about_y + fibre.x / close.x)};
}

SectionErrors errors_of(const Region& region, const SectionProperties& section, const LengthIntegral& perimeter,
                        const AreaIntegral& central, const AreaIntegral& principal, double offset) {
  const Slack slack{offset, offset * perimeter.length};
  const AxisErrors plain = axis_errors(central, slack);
  const AxisErrors turned = axis_errors(principal, slack);
  const SecondMoments& m = section.central;
  // An offset boundary is longer by the offset times its turning, and each segment may slip at both ends.
  double turning = 0;
  for (const Loop& loop : region.loops) turning += 2 * kPi + 2 * static_cast<double>(loop.size());

  SectionErrors error;
  error.area = (slack.strip + central.error) / section.area;
  error.perimeter = (perimeter.error + offset * turning) / perimeter.length;
  error.centroid = (error.area * norm(reach_of(central.box)) + offset) / norm(central.box.size());
  error.ixx = plain.about_x;
  error.iyy = plain.about_y;
  error.ip = (error.ixx * m.ixx + error.iyy * m.iyy) / m.ip;
  error.ixy = error.ip / 2;
  error.i1 = turned.about_x + turned.about_y * m.i2 / m.i1;
  // Where the two moments are nearly equal, either may be the smaller.
  error.i2 = m.i1 < 2 * m.i2 ? turned.about_x + turned.about_y : turned.about_y;
  // Turning the principal axes moves their extreme fibres.
  const Vec2 far = reach_of(principal.box);
  const double turn = has_product(central.moments) ? error.area * section.area * far.x * far.y / (m.i1 - m.i2) : 0;
  error.wel = std::max(plain.modulus, turned.modulus + std::min(turn, 1.0) * std::max(far.x / far.y, far.y / far.x));
  return error;
}

}  // namespace

SectionProperties section_properties(const Region& region, const SectionOptions& options) {
  // The region is integrated three times: to find the centroid, about it, and in the principal axes.
  // No moment is then a small difference of large ones.
  const Box2 box = box_of(region);
  const AreaIntegral first = integrate_area(mapped(region, Affine2::move(-box.middle())), options.tolerance);
  if (!(first.moments.area > first.error)) throw Refusal("no-area", "the section has no area");
  const Vec2 centre = box.middle() + first.moments.centroid();
  const Region centred = mapped(region, Affine2::move(-centre));
  const Affine2 to_reference = Affine2::turn(-options.angle);

  AreaIntegral central = integrate_area(mapped(centred, to_reference), options.tolerance);
  const Vec2 residue = central.moments.centroid();
  central.moments = central.moments.moved(-residue);
  const double angle = principal_angle(central.moments);
  const Affine2 to_principal = Affine2::turn(-angle);
  const AreaIntegral principal =
      angle == 0
          ? central
          : integrate_area(mapped(centred, to_principal * Affine2::move(-residue) * to_reference), options.tolerance);
  const LengthIntegral perimeter = integrate_perimeter(region, options.tolerance);

  SectionProperties section;
  section.area = central.moments.area;
  section.perimeter = perimeter.length;
  const Vec2 shift = to_reference(centre - options.origin);
  section.centroid = shift + residue;
  section.qx = section.area * section.centroid.y;
  section.qy = section.area * section.centroid.x;
  section.extent = {central.box.low + shift, central.box.high + shift};

  const AreaMoments& p = principal.moments;
  const Vec2 c = to_principal(section.centroid);
  const double determinant = p.xx * p.yy - p.xy * p.xy;
  section.central = second_moments(central.moments, determinant);
  section.reference =
      second_moments(central.moments.moved(section.centroid),
                     determinant + section.area * (p.yy * c.x * c.x + p.xx * c.y * c.y - 2 * p.xy * c.x * c.y));

  section.wel_x_top = section.central.ixx / (central.box.high.y - residue.y);
  section.wel_x_bottom = section.central.ixx / (residue.y - central.box.low.y);
  section.wel_y_right = section.central.iyy / (central.box.high.x - residue.x);
  section.wel_y_left = section.central.iyy / (residue.x - central.box.low.x);
  section.wel_1 = section.central.i1 / reach_of(principal.box).y;
  section.wel_2 = section.central.i2 / reach_of(principal.box).x;

  const double offset = region.gap + kRoundOff * norm(reach_of(box));
  section.error = errors_of(region, section, perimeter, central, principal, offset);
  return section;
}

}  // namespace guldin
