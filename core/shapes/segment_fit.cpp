#include "core/shapes/segment_fit.hpp"

#include <array>
#include <queue>
#include <utility>

namespace guldin {
namespace {

constexpr int kDegree = 8;
constexpr int kNodes = kDegree + 1;
constexpr int kSamples = 2 * kDegree + 1;  // the even ones are interpolated, the odd ones check

// Chebyshev–Lobatto points.
double sample_at(int i) {
  static const auto places = [] {
    std::array<double, kSamples> all{};
    for (int k = 0; k < kSamples; ++k) all[k] = (1 - std::cos(kPi * k / (kSamples - 1))) / 2;
    return all;
  }();
  return places[i];
}

using Matrix = std::array<std::array<long double, kNodes>, kNodes>;

// From values at the nodes to control points. The Bernstein matrix is totally positive, so it needs no pivoting.
Matrix interpolation_matrix() {
  Matrix basis{};
  Matrix inverse{};
  for (int i = 0; i < kNodes; ++i) {
    const long double t = sample_at(2 * i);
    basis[i][0] = inverse[i][i] = 1;
    for (int degree = 1; degree <= kDegree; ++degree) {
      for (int j = degree; j >= 0; --j) basis[i][j] = (1 - t) * basis[i][j] + (j > 0 ? t * basis[i][j - 1] : 0);
    }
  }
  for (int pivot = 0; pivot < kNodes; ++pivot) {
    for (int i = 0; i < kNodes; ++i) {
      const long double factor = (basis[i][pivot] - (i == pivot ? 1 : 0)) / basis[pivot][pivot];
      for (int j = 0; j < kNodes; ++j) {
        basis[i][j] -= factor * basis[pivot][j];
        inverse[i][j] -= factor * inverse[pivot][j];
      }
    }
  }
  return inverse;
}

using Samples = std::array<Vec2, kSamples>;

Segment interpolate(const Samples& samples) {
  static const Matrix matrix = interpolation_matrix();
  std::vector<Segment::Control> controls(kNodes);
  for (int i = 0; i < kNodes; ++i) {
    long double x = 0;
    long double y = 0;
    for (std::size_t j = 0; j < kNodes; ++j) {
      const Vec2 offset = samples[2 * j] - samples.front();
      x += matrix[i][j] * offset.x;
      y += matrix[i][j] * offset.y;
    }
    controls[i].point = samples.front() + Vec2{static_cast<double>(x), static_cast<double>(y)};
  }
  controls.back().point = samples.back();
  return Segment::bezier(std::move(controls));
}

double deviation_of(const Segment& segment, const Samples& samples, int stride) {
  double worst = 0;
  for (int i = 1; i + 1 < kSamples; i += stride) {
    // Where the curve's point is near the sample, their distance across the tangent is that from the curve.
    const Vec2 off = segment.point(sample_at(i)) - samples[i];
    const Vec2 tangent = segment.derivative(sample_at(i));
    const bool is_near = dot(off, off) < 1e-16 * dot(tangent, tangent);
    worst = std::max(worst, is_near ? std::abs(cross(off, unit(tangent)))
                                    : norm(segment.point(segment.project(samples[i], sample_at(i))) - samples[i]));
  }
  return worst;
}

struct Piece {
  double from;
  double to;
  Segment segment;
  double deviation;

  bool operator<(const Piece& other) const { return deviation < other.deviation; }
};

Piece fit_piece(const std::function<Vec2(double)>& curve, double from, double to, double tolerance) {
  Samples samples;
  for (int i = 0; i < kSamples; ++i) samples[i] = curve(i + 1 == kSamples ? to : from + sample_at(i) * (to - from));
  const Segment chord = Segment::line(samples.front(), samples.back());
  const double sag = deviation_of(chord, samples, 1);
  if (sag <= tolerance) return {from, to, chord, sag};
  const Segment bezier = interpolate(samples);
  return {from, to, bezier, deviation_of(bezier, samples, 2)};
}

}  // namespace

SegmentFit fit_segments(const std::function<Vec2(double)>& curve, double from, double to, double tolerance,
                        std::size_t most_pieces) {
  std::priority_queue<Piece> open;
  std::vector<Piece> done;
  open.push(fit_piece(curve, from, to, tolerance));
  while (!open.empty()) {
    const Piece worst = open.top();
    open.pop();
    const double middle = (worst.from + worst.to) / 2;
    if (worst.deviation <= tolerance || middle == worst.from || middle == worst.to ||
        open.size() + done.size() + 1 >= most_pieces) {
      done.push_back(worst);
    } else {
      open.push(fit_piece(curve, worst.from, middle, tolerance));
      open.push(fit_piece(curve, middle, worst.to, tolerance));
    }
  }
  std::sort(done.begin(), done.end(),
            [&](const Piece& a, const Piece& b) { return from < to ? a.from < b.from : a.from > b.from; });
  SegmentFit fit;
  for (Piece& piece : done) {
    fit.deviation = std::max(fit.deviation, piece.deviation);
    fit.segments.push_back(std::move(piece.segment));
  }
  return fit;
}

}  // namespace guldin
