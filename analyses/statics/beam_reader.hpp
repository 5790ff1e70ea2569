// A beam's diagram as results: its extremes and its polynomials, with round-off taken as zero.
#pragma once

#include <array>
#include <span>

#include "statics/diagram.hpp"
#include "study/results/results.hpp"

namespace guldin {

class BeamReader {
 public:
  BeamReader(const Diagram& diagram, double load_scale, double length, bool plane);

  [[nodiscard]] Extreme low(BeamQuantity course) const { return cleaned(lowest(diagram_, course), course); }
  // By course: what is no greater is round-off.
  [[nodiscard]] std::span<const double> noises() const { return noises_; }
  void add_extremes(Value& value) const;
  // Null without a diagram.
  [[nodiscard]] Value pieces() const;

 private:
  [[nodiscard]] Extreme high(BeamQuantity course) const { return cleaned(highest(diagram_, course), course); }
  [[nodiscard]] Extreme size(BeamQuantity course) const;
  [[nodiscard]] Extreme cleaned(const Extreme& extreme, BeamQuantity course) const;
  [[nodiscard]] Extreme across(BeamQuantity upright, BeamQuantity lateral) const;
  [[nodiscard]] Value course_value(const DiagramPiece& piece, std::size_t k) const;

  const Diagram& diagram_;
  bool plane_;
  std::array<double, kBeamQuantities> noises_{};
};

}  // namespace guldin
