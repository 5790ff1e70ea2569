#pragma once

#include <array>

#include "core/shapes/segment.hpp"

namespace guldin {

// A gentle curve as a height over its chord, which frees it from how it happens to be parametrised.
// At the share s of the chord it lies s·(1 − s)·q(2s − 1) chords to the left, q being a polynomial.
class ChordOffset {
 public:
  struct Value {
    double q;
    double slope;
  };

  explicit ChordOffset(const Segment& curve);

  [[nodiscard]] Value at(double z) const {
    Value value{0, 0};
    for (int k = kTerms - 1; k >= 0; --k) value = {value.q * z + powers_[k], value.slope * z + value.q};
    return value;
  }
  [[nodiscard]] ChordOffset reversed() const;
  // How far it may lie from the curve, in chords.
  [[nodiscard]] double misfit() const { return misfit_; }

 private:
  static constexpr int kTerms = 10;

  std::array<double, kTerms> powers_{};
  double misfit_ = 0;
};

// The parameter at which a curve that advances along its chord has gone this share of it.
double parameter_at_share(const Segment& curve, double share);

}  // namespace guldin
