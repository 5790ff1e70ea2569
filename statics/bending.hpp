// What the bending of beams between their joints adds to the geometric stiffness: ∫N·(2·ψ·φ + φ²) ds, where ψ is the
// slope of a span's chord and φ the slope against that chord.
//
// A span is divided into elements, in each of which the curvature is a sum of Legendre polynomials. The part of it that
// turns the span's ends follows from the rows of the equations. The rest are inner unknowns, which come after those
// rows, and are scaled so that their elastic stiffness is the identity.
#pragma once

#include "statics/geometric_stiffness.hpp"

namespace guldin {

// One span, bending about one principal axis of its section.
class SpanBending {
 public:
  struct Axis {
    Vec3 direction;   // in which it deflects
    double rigidity;  // E·I
  };

  // The elements are fine enough for forces up to `factor` times these. Its inner unknowns start at `first`.
  SpanBending(const Equations& equations, const Equations::PlacedSpan& placed, std::span<const DiagramPiece> pieces,
              const Axis& axis, double factor, std::size_t first);

  [[nodiscard]] std::size_t inner_unknowns() const { return has_axial_force_ ? terms() : 0; }
  // Adds G·motion to `loads`.
  void add_loads(const Vector& motion, Vector& loads) const;
  // Takes from its inner unknowns the part that would turn its ends.
  void keep_inner_part(Vector& values) const;
  // What its inner unknowns are to be multiplied by, to give deflections of about 1.
  [[nodiscard]] double inner_scale() const;
  [[nodiscard]] double greatest_slope(const Vector& motion) const;
  // From its chord, at a distance from its start. It is good enough to draw.
  [[nodiscard]] Vec3 deflection_at(const Vector& motion, double distance) const;

 private:
  // An end that is not hinged. Its measure gives the share of `shape` in the curvature.
  struct End {
    SparseVector measure;
    Vector shape;  // orthonormal with the other end's
  };

  [[nodiscard]] std::size_t terms() const;
  void add_element(const DiagramPiece& piece, double from, double to);
  void add_end(const Equations& equations, const Equations::PlacedSpan& placed, int end);
  // φ at each Gauss point.
  [[nodiscard]] Vector slopes(const Vector& motion) const;

  Axis axis_;
  double length_;
  std::size_t first_;
  bool has_axial_force_ = false;
  SparseVector chord_;  // the measure of ψ
  std::vector<End> ends_;
  Vector widths_;   // by element
  Vector weights_;  // by Gauss point: its share of the length
  Vector forces_;   // and N there
};

// Of all the beams whose stiffness is known.
struct Bending {
  struct Span {
    std::size_t member;
    std::size_t span;
    SpanBending bending;
  };

  Bending(const Equations& equations, const Equilibrium& equilibrium, double factor);

  std::vector<Span> spans;
  std::size_t unknowns = 0;  // the rows of the equations, and all inner ones
};

}  // namespace guldin
