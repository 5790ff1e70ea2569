#include "properties/torsion/chord_offset.hpp"

#include "core/numerics/roots.hpp"

namespace guldin {

double parameter_at_share(const Segment& curve, double share) {
  const Vec2 chord = curve.end() - curve.start();
  const auto ahead = [&](double t) { return dot(curve.point(t) - curve.start(), chord) / dot(chord, chord) - share; };
  return curve.kind() == Segment::Kind::line ? share : root_between(ahead, 0, 1, -share, 1 - share, 1e-13);
}

// Newton's interpolation in Chebyshev's points.
ChordOffset::ChordOffset(const Segment& curve) {
  static const std::array<double, kTerms> nodes = [] {
    std::array<double, kTerms> z{};
    for (int i = 0; i < kTerms; ++i) z[i] = std::cos(kPi * (i + 0.5) / kTerms);
    return z;
  }();
  const Vec2 chord = curve.end() - curve.start();
  std::array<double, kTerms> differences{};
  for (int i = 0; i < kTerms; ++i) {
    const double s = (1 + nodes[i]) / 2;
    const Vec2 point = curve.point(parameter_at_share(curve, s)) - curve.start();
    differences[i] = cross(chord, point) / (dot(chord, chord) * s * (1 - s));
  }
  for (int level = 1; level < kTerms; ++level) {
    for (int i = kTerms - 1; i >= level; --i) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]);
    }
  }
  for (int i = kTerms - 1; i >= 0; --i) {
    for (int k = kTerms - 1; k > 0; --k) powers_[k] = powers_[k - 1] - nodes[i] * powers_[k];
    powers_[0] = differences[i] - nodes[i] * powers_[0];
  }
  // The last two Chebyshev coefficients, times the peak of s·(1 − s).
  misfit_ = (std::abs(powers_[kTerms - 1]) + 2 * std::abs(powers_[kTerms - 2])) / (1 << kTerms);
}

ChordOffset ChordOffset::reversed() const {
  ChordOffset result = *this;
  for (int k = 0; k < kTerms; k += 2) result.powers_[k] = -powers_[k];
  return result;
}

}  // namespace guldin
