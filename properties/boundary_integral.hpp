// Sums of integrals along segments, with an estimate of their error.
#pragma once

#include <array>

#include "core/numerics/quadrature.hpp"
#include "core/shapes/segment.hpp"

namespace guldin {

// Integrands that share their samples, each scaled to be no greater than `size`.
template <std::size_t N>
struct Sample {
  std::array<double, N> values;
  double size;
};

// An integrand takes a segment's parameter and gives a Sample<N>.
template <std::size_t N>
class BoundaryIntegral {
 public:
  static constexpr double kRoundOff = 16 * std::numeric_limits<double>::epsilon();

  explicit BoundaryIntegral(double tolerance) : target_(std::max(1e-3 * tolerance, kRoundOff)) {}

  // For integrands up to cubic in the segment's point, times its derivative.
  template <class Integrand>
  void add_moments(const Integrand& integrand, const Segment& segment, double from = 0, double to = 1) {
    // On a polynomial of degree n they have the degree 4n − 1.
    const int points = 2 * (static_cast<int>(segment.controls().size()) - 1);
    if (segment.kind() == Segment::Kind::line) {
      add_exact(integrand, gauss_rule(2), from, to);
    } else if (segment.kind() == Segment::Kind::arc) {
      // Harmonics up to the fourth, which 12 points integrate over a quarter turn far below round-off.
      const int pieces = static_cast<int>(std::ceil((to - from) * segment.arc().sweep / (0.501 * kPi)));
      for (int i = 0; i < pieces; ++i) {
        add_exact(integrand, gauss_rule(12), from + (to - from) * i / pieces, from + (to - from) * (i + 1) / pieces);
      }
    } else if (!segment.is_rational() && points <= kMostGaussPoints) {
      add_exact(integrand, gauss_rule(points), from, to);
    } else {
      add_adaptive(integrand, from, to);
    }
  }

  template <class Integrand>
  void add_exact(const Integrand& integrand, const Rule& rule, double from = 0, double to = 1) {
    for (const QuadraturePoint& q : rule) {
      const Sample<N> sample = integrand(from + q.at * (to - from));
      const double weight = q.weight * (to - from);
      for (std::size_t i = 0; i < N; ++i) sums_[i] += weight * sample.values[i];
      error_ += kRoundOff * weight * sample.size;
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
  static constexpr int kDeepest = 40;
  static constexpr int kMostSplits = 2000;  // of one segment

  std::array<long double, N> sums_{};
  double error_ = 0;
  double target_;
  int splits_ = 0;
};

}  // namespace guldin
