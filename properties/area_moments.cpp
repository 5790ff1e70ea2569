// Green's theorem in the form ∫ xᵃyᵇ dA = ∮ xᵃyᵇ (x dy − y dx) / (a + b + 2), each loop about the middle of its box.
#include "properties/area_moments.hpp"

#include "properties/boundary_integral.hpp"

namespace guldin {
namespace {

// `reach` is the half size of the loop's box, whose middle is the origin.
void add_segment(const Segment& segment, Vec2 reach, BoundaryIntegral<6>& integral) {
  const auto integrand = [&](double t) {
    const Vec2 p = segment.point(t);
    const Vec2 d = segment.derivative(t);
    const double fan = cross(p, d);
    const double x = p.x / reach.x;
    const double y = p.y / reach.y;
    return Sample<6>{{fan / 2, fan * x / 3, fan * y / 3, fan * x * x / 4, fan * y * y / 4, fan * x * y / 4},
                     (reach.x * std::abs(d.y) + reach.y * std::abs(d.x)) / 2};
  };
  integral.add_moments(integrand, segment);
}

AreaIntegral integrate_loop(const Loop& loop, double tolerance) {
  const Box2 box = box_of(loop);
  const Vec2 reach = 0.5 * box.size();
  if (!(reach.x > 0 && reach.y > 0)) return {{}, box, 0};
  const Affine2 centred = Affine2::move(-box.middle());
  BoundaryIntegral<6> sum(tolerance);
  Vec2 last = centred(loop.back().end());
  for (const Segment& original : loop) {
    const Segment segment = original.mapped(centred);
    if (segment.start() != last) add_segment(Segment::line(last, segment.start()), reach, sum);
    add_segment(segment, reach, sum);
    last = segment.end();
  }
  const AreaMoments moments{sum[0],
                            sum[1] * reach.x,
                            sum[2] * reach.y,
                            sum[3] * reach.x * reach.x,
                            sum[4] * reach.y * reach.y,
                            sum[5] * reach.x * reach.y};
  return {moments.moved(box.middle()), box, sum.error()};
}

}  // namespace

AreaIntegral integrate_area(const Region& region, double tolerance) {
  AreaIntegral total;
  for (const Loop& loop : region.loops) {
    const AreaIntegral part = integrate_loop(loop, tolerance);
    total.moments = total.moments + part.moments;
    total.box.add(part.box);
    total.error += part.error + std::numeric_limits<double>::epsilon() * std::abs(total.moments.area);
  }
  return total;
}

AreaIntegral integrate_area(std::span<const WeightedRegion> parts, double tolerance) {
  AreaIntegral total;
  for (const WeightedRegion& part : parts) {
    const AreaIntegral integral = integrate_area(part.region, tolerance);
    total.moments = total.moments + part.weight * integral.moments;
    total.box.add(integral.box);
    total.error += part.weight * integral.error;
  }
  return total;
}

}  // namespace guldin
