#include "properties/section.hpp"

#include "core/diagnostics.hpp"
#include "properties/area_moments.hpp"
#include "properties/plastic.hpp"
#include "properties/wire.hpp"

namespace guldin {
namespace {

// A product of inertia, or a difference of moments, under this share of the polar moment does not turn the axes.
constexpr double kNegligible = 1e-10;
// The relative round-off of a coordinate after it has been read, placed and rotated.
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

// Where the principal moments nearly agree, the axes are arbitrary, and the moduli are those of the reported axes.
bool has_definite_axes(const SecondMoments& m) { return m.i1 - m.i2 > 1e-2 * m.ip; }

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

SectionErrors errors_of(const Region& region, const SectionProperties& section, const Moments& perimeter,
                        const AreaIntegral& central, const AreaIntegral& principal, const Slack& slack) {
  const double offset = slack.offset;
  const AxisErrors plain = axis_errors(central, slack);
  const AxisErrors turned = axis_errors(principal, slack);
  const SecondMoments& m = section.central;
  // An offset boundary is longer by the offset times its turning, and each segment may slip at both ends.
  double turning = 0;
  for (const Loop& loop : region.loops) turning += 2 * kPi + 2 * static_cast<double>(loop.size());

  SectionErrors error;
  error.area = (slack.strip + central.error) / section.area_transformed;
  error.perimeter = (perimeter.uncertainty.amount + offset * turning) / perimeter.amount;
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
  const double turn = has_product(central.moments) && has_definite_axes(m)
                          ? error.area * section.area_transformed * far.x * far.y / (m.i1 - m.i2)
                          : 0;
  error.wel = std::max(plain.modulus, turned.modulus + std::min(turn, 1.0) * std::max(far.x / far.y, far.y / far.x));
  return error;
}

using Parts = std::vector<WeightedRegion>;

Parts mapped(const Parts& parts, const Affine2& map) {
  Parts images;
  images.reserve(parts.size());
  for (const WeightedRegion& part : parts) images.push_back({mapped(part.region, map), part.weight});
  return images;
}

// The whole if it is of one material, or else each zone with its modular ratio.
Parts mapped_parts(const Region& whole, std::span<const Zone> zones, const Affine2& map) {
  Parts parts;
  if (zones.empty()) parts.push_back({mapped(whole, map)});
  for (const Zone& zone : zones) parts.push_back({mapped(zone.region, map), zone.modular_ratio});
  return parts;
}

// Weighs each zone by its yield stress. False if one that matters has none.
bool weigh_by_yield(Parts& parts, std::span<const Zone> zones) {
  for (std::size_t i = 0; i < zones.size(); ++i) {
    if (zones[i].region.loops.empty()) continue;
    const std::optional<double> reference = zones.front().yield;
    const std::optional<double> own = zones[i].yield;
    if (i > 0 && !(own && reference)) return false;
    parts[i].weight = own && reference ? *own / *reference : 1;
  }
  return true;
}

Slack slack_of(const Parts& parts, double offset) {
  double length = 0;
  for (const WeightedRegion& part : parts) length += part.weight * rough_length(part.region);
  return {offset, offset * length};
}

// The parts are in the reference axes, moved by −shift.
void add_plastic(SectionProperties& section, const Parts& parts, Vec2 shift, const Slack& slack, double tolerance) {
  const auto about = [&](Vec2 axis) {
    const PlasticAxis found = plastic_axis(parts, axis, slack.strip, tolerance);
    section.error.wpl = std::max(section.error.wpl, found.modulus_error / found.modulus);
    return found;
  };
  const PlasticAxis x = about({1, 0});
  const PlasticAxis y = about({0, -1});
  PlasticProperties plastic{x.modulus, y.modulus, x.modulus, y.modulus, shift + Vec2{y.level, x.level}};
  const double angle = section.central.angle;
  if (angle == kPi / 2) {
    std::swap(plastic.wpl_1, plastic.wpl_2);
  } else if (angle != 0) {
    const Affine2 principal = Affine2::turn(angle);
    plastic.wpl_1 = about(principal.x).modulus;
    plastic.wpl_2 = about(principal.y).modulus;
    // The principal axes may be turned by the error of ixy over i1 − i2, and a modulus changes with their direction.
    const SecondMoments& m = section.central;
    const double turn = has_definite_axes(m) ? section.error.ixy * m.ip / (m.i1 - m.i2) : 0;
    section.error.wpl += turn * plastic.wpl_1 / plastic.wpl_2;
  }
  section.error.pna = (std::hypot(x.level_error, y.level_error) + slack.offset) / norm(section.extent.size());
  section.plastic = plastic;
}

SectionProperties properties_of(const Region& region, std::span<const Zone> zones, const SectionOptions& options) {
  // The region is integrated three times: to find the centroid, about it, and in the principal axes.
  // No moment is then a small difference of large ones.
  const Box2 box = box_of(region);
  const AreaIntegral first =
      integrate_area(mapped_parts(region, zones, Affine2::move(-box.middle())), options.tolerance);
  if (!(first.moments.area > first.error)) throw Refusal("no-area", "the section has no area");
  const Vec2 centre = box.middle() + first.moments.centroid();
  const Affine2 to_reference = Affine2::turn(-options.angle);
  Parts centred = mapped_parts(region, zones, Affine2::move(-centre));
  if (options.angle != 0) centred = mapped(centred, to_reference);

  AreaIntegral central = integrate_area(centred, options.tolerance);
  const Vec2 residue = central.moments.centroid();
  central.moments = central.moments.moved(-residue);
  const double angle = principal_angle(central.moments);
  const Affine2 to_principal = Affine2::turn(-angle);
  const AreaIntegral principal =
      angle == 0 ? central : integrate_area(mapped(centred, to_principal * Affine2::move(-residue)), options.tolerance);
  const Moments perimeter = integrate_wire(outline_of(region).segments, options.tolerance);

  SectionProperties section;
  const double area = central.moments.area;
  section.area_transformed = area;
  section.area = zones.empty() ? area : integrate_area(region, options.tolerance).moments.area;
  section.perimeter = perimeter.amount;
  const Vec2 shift = to_reference(centre - options.origin);
  section.centroid = shift + residue;
  section.qx = area * section.centroid.y;
  section.qy = area * section.centroid.x;
  section.extent = {central.box.low + shift, central.box.high + shift};

  const AreaMoments& p = principal.moments;
  const Vec2 c = to_principal(section.centroid);
  const double determinant = p.xx * p.yy - p.xy * p.xy;
  section.central = second_moments(central.moments, determinant);
  section.reference = second_moments(central.moments.moved(section.centroid),
                                     determinant + area * (p.yy * c.x * c.x + p.xx * c.y * c.y - 2 * p.xy * c.x * c.y));

  section.wel_x_top = section.central.ixx / (central.box.high.y - residue.y);
  section.wel_x_bottom = section.central.ixx / (residue.y - central.box.low.y);
  section.wel_y_right = section.central.iyy / (central.box.high.x - residue.x);
  section.wel_y_left = section.central.iyy / (residue.x - central.box.low.x);
  section.wel_1 = section.central.i1 / reach_of(principal.box).y;
  section.wel_2 = section.central.i2 / reach_of(principal.box).x;

  const double offset = region.gap + kRoundOff * norm(reach_of(box));
  section.error = errors_of(region, section, perimeter, central, principal, slack_of(centred, offset));
  if (options.plastic && weigh_by_yield(centred, zones))
    add_plastic(section, centred, shift, slack_of(centred, offset), options.tolerance);
  return section;
}

}  // namespace

SectionProperties transformed_properties(const Section& section, const SectionOptions& options) {
  return properties_of(section.whole, section.zones, options);
}

SectionProperties section_properties(const Region& region, const SectionOptions& options) {
  return properties_of(region, {}, options);
}

}  // namespace guldin
