// Green's theorem in the form ∫ xᵃyᵇ dA = ∮ xᵃyᵇ (x dy − y dx) / (a + b + 2), each loop about the middle of its box.
#include "properties/area_moments.hpp"

#include <array>

#include "core/quadrature.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 16 * std::numeric_limits<double>::epsilon();
constexpr int kDeepest = 40;
constexpr int kMostSplits = 2000;  // of one segment

// Integrands that share their samples, each scaled to be no greater than `size`.
template <std::size_t N>
struct Sample {
  std::array<double, N> values;
  double size;
};

template <std::size_t N>
class Integral {
 public:
  explicit Integral(double tolerance) : target_(std::max(1e-3 * tolerance, kRoundOff)) {}

  template <class Integrand>
  void add_exact(const Integrand& integrand, const Rule& rule, int pieces = 1) {
    for (int piece = 0; piece < pieces; ++piece) {
      for (const QuadraturePoint& q : rule) {
        const Sample<N> sample = integrand((piece + q.at) / pieces);
        for (std::size_t i = 0; i < N; ++i) sums_[i] += q.weight / pieces * sample.values[i];
        error_ += kRoundOff * q.weight / pieces * sample.size;
      }
    }
  }

  template <class Integrand>
  void add_adaptive(const Integrand& integrand, double from = 0, double to = 1, int depth = 0) {
    std::array<double, N> fine{};
    std::array<double, N> coarse{};
    double size = 0;
    for (const QuadraturePoint& q : kronrod15()) {
      const Sample<N> sample = integrand(from + q.at * (to - from));
      for (std::size_t i = 0; i < N; ++i) {
        fine[i] += q.weight * sample.values[i];
        coarse[i] += q.coarse_weight * sample.values[i];
      }
      size += q.weight * sample.size;
    }
    if (depth == 0) splits_ = 0;
    double difference = 0;
    for (std::size_t i = 0; i < N; ++i) difference = std::max(difference, std::abs(fine[i] - coarse[i]));
    if (difference > target_ * size && depth < kDeepest && ++splits_ < kMostSplits) {
      add_adaptive(integrand, from, (from + to) / 2, depth + 1);
      add_adaptive(integrand, (from + to) / 2, to, depth + 1);
      return;
    }
    for (std::size_t i = 0; i < N; ++i) sums_[i] += (to - from) * fine[i];
    error_ += (to - from) * (difference + kRoundOff * size);
  }

  [[nodiscard]] double operator[](std::size_t i) const { return static_cast<double>(sums_[i]); }
  [[nodiscard]] double error() const { return error_; }

 private:
  std::array<long double, N> sums_{};
  double error_ = 0;
  double target_;
  int splits_ = 0;
};

// `reach` is the half size of the loop's box, whose middle is the origin.
void add_segment(const Segment& segment, Vec2 reach, Integral<6>& integral) {
  const auto integrand = [&](double t) {
    const Vec2 p = segment.point(t);
    const Vec2 d = segment.derivative(t);
    const double fan = cross(p, d);
    const double x = p.x / reach.x;
    const double y = p.y / reach.y;
    return Sample<6>{{fan / 2, fan * x / 3, fan * y / 3, fan * x * x / 4, fan * y * y / 4, fan * x * y / 4},
                     (reach.x * std::abs(d.y) + reach.y * std::abs(d.x)) / 2};
  };
  // On a polynomial of degree n the integrands have the degree 4n − 2.
  const int points = 2 * (static_cast<int>(segment.controls().size()) - 1);
  if (segment.kind() == Segment::Kind::line) {
    integral.add_exact(integrand, gauss_rule(2));
  } else if (segment.kind() == Segment::Kind::arc) {
    // Harmonics up to the third, which 12 points integrate over a quarter turn far below round-off.
    integral.add_exact(integrand, gauss_rule(12), static_cast<int>(std::ceil(segment.arc().sweep / (kPi / 2))));
  } else if (!segment.is_rational() && points <= kMostGaussPoints) {
    integral.add_exact(integrand, gauss_rule(points));
  } else {
    integral.add_adaptive(integrand);
  }
}

AreaIntegral integrate_loop(const Loop& loop, double tolerance) {
  const Box2 box = box_of(loop);
  const Vec2 reach = 0.5 * box.size();
  if (!(reach.x > 0 && reach.y > 0)) return {{}, box, 0};
  const Affine2 centred = Affine2::move(-box.middle());
  Integral<6> sum(tolerance);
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

LengthIntegral integrate_perimeter(const Region& region, double tolerance) {
  Integral<1> sum(tolerance);
  for (const Loop& loop : region.loops) {
    for (const Segment& segment : loop) {
      const auto speed = [&](double t) {
        const double value = norm(segment.derivative(t));
        return Sample<1>{{value}, value};
      };
      if (segment.kind() == Segment::Kind::line || segment.is_circular()) {
        sum.add_exact(speed, gauss_rule(1));
      } else {
        sum.add_adaptive(speed);
      }
    }
  }
  return {sum[0], sum.error()};
}

}  // namespace guldin
