#include "statics/bending.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/quadrature.hpp"

namespace guldin {
namespace {

// The deflection is of degree 7, with which one element gives a half wave's buckling load to better than 1e-6.
constexpr std::size_t kTerms = 6;
constexpr std::size_t kPoints = kTerms + 2;  // exact for φ² times an axial force of degree 2
constexpr double kMostElements = 64;         // in one piece of a diagram

// By Gauss point and by term: the integral from 0 to there of the Legendre polynomial that is orthonormal on [0, 1].
using Integrals = std::array<std::array<double, kTerms>, kPoints>;

const Integrals& legendre_integrals() {
  static const Integrals kIntegrals = [] {
    Integrals integrals{};
    for (std::size_t q = 0; q < kPoints; ++q) {
      const double at = gauss_rule(kPoints)[q].at;
      std::array<double, kTerms + 1> legendre{1, 2 * at - 1};
      integrals[q][0] = at;
      for (std::size_t k = 1; k < kTerms; ++k) {
        const auto n = static_cast<double>(k);
        legendre[k + 1] = ((2 * n + 1) * legendre[1] * legendre[k] - n * legendre[k - 1]) / (n + 1);
        integrals[q][k] = (legendre[k + 1] - legendre[k - 1]) / (2 * std::sqrt(2 * n + 1));
      }
    }
    return integrals;
  }();
  return kIntegrals;
}

// The ends of the elements, from 0 to the piece's width. Under compression an element spans half a buckling wave. Under
// tension the bending stays near the ends, so the elements are small there.
Vector element_borders(const DiagramPiece& piece, double factor_over_rigidity) {
  const double width = piece.to - piece.from;
  const Polynomial& force = piece.of(BeamQuantity::axial);
  const auto [least, most] = std::minmax({force(0), force(width / 2), force(width)});
  const auto wave_number = [&](double size) { return std::sqrt(std::max(0.0, size) * factor_over_rigidity); };
  const auto count =
      static_cast<int>(std::clamp(std::ceil(0.99 * wave_number(-least) * width / kPi), 1.0, kMostElements));
  Vector borders;
  for (int i = 0; i <= count; ++i) borders.push_back(width * i / count);
  double layer = std::max(2 / wave_number(most), 1e-5 * width);
  while (layer < 0.45 * width / count) {
    borders.insert(borders.end(), {layer, width - layer});
    layer *= 3;
  }
  std::ranges::sort(borders);
  return borders;
}

// The bending axes whose stiffness is known.
std::vector<SpanBending::Axis> principal_axes(const Stiffness& stiffness, const Mat3& axes, bool plane) {
  std::vector<SpanBending::Axis> known;
  if (!plane && stiffness.bending_x && stiffness.bending_y && stiffness.bending_xy != 0) {
    const double mean = (*stiffness.bending_x + *stiffness.bending_y) / 2;
    const double half_difference = (*stiffness.bending_y - *stiffness.bending_x) / 2;
    const double radius = std::hypot(half_difference, stiffness.bending_xy);
    const double angle = std::atan2(stiffness.bending_xy, half_difference) / 2;
    const Vec3 stiffest = std::cos(angle) * axes[0] + std::sin(angle) * axes[1];
    return {{stiffest, mean + radius}, {cross(axes[2], stiffest), mean - radius}};
  }
  if (stiffness.bending_x) known.push_back({axes[1], *stiffness.bending_x});
  if (stiffness.bending_y && !plane) known.push_back({axes[0], *stiffness.bending_y});
  return known;
}

void append_scaled(SparseVector& sum, const SparseVector& added, double factor) {
  for (const auto& [row, value] : added) sum.push_back({row, factor * value});
}

}  // namespace

SpanBending::SpanBending(const Equations& equations, const Equations::PlacedSpan& placed,
                         std::span<const DiagramPiece> pieces, const Axis& axis, double factor, std::size_t first)
    : axis_(axis),
      length_(placed.span.length()),
      first_(first),
      chord_(movement_against(equations, placed.ends[1], placed.ends[0], axis.direction / length_)) {
  for (const DiagramPiece& piece : pieces) {
    const Vector borders = element_borders(piece, factor / axis.rigidity);
    for (std::size_t i = 1; i < borders.size(); ++i) add_element(piece, borders[i - 1], borders[i]);
  }
  has_axial_force_ = greatest_size(forces_) > 1e-12 * equations.load_scale;
  if (placed.span.has(BeamSpan::x_start)) add_end(equations, placed, 0);
  if (placed.span.has(BeamSpan::x_end)) add_end(equations, placed, 1);
}

std::size_t SpanBending::terms() const { return kTerms * widths_.size(); }

void SpanBending::add_element(const DiagramPiece& piece, double from, double to) {
  widths_.push_back(to - from);
  for (const QuadraturePoint& point : gauss_rule(kPoints)) {
    weights_.push_back(point.weight * (to - from));
    forces_.push_back(piece.of(BeamQuantity::axial)(from + point.at * (to - from)));
  }
}

// The slope against the chord is ∫κ·(s/L − 1) ds at the start, and ∫κ·s/L ds at the end.
void SpanBending::add_end(const Equations& equations, const Equations::PlacedSpan& placed, int end) {
  End added{turn_about(equations, placed.ends.at(end), cross(placed.span.axes()[2], axis_.direction)), Vector(terms())};
  append_scaled(added.measure, chord_, -1);
  double from = 0;
  for (std::size_t e = 0; e < widths_.size(); ++e) {
    const double size = std::sqrt(widths_[e] / axis_.rigidity);
    added.shape[kTerms * e] = size * ((from + widths_[e] / 2) / length_ + end - 1);
    added.shape[kTerms * e + 1] = size * widths_[e] / length_ / std::sqrt(12.0);
    from += widths_[e];
  }
  for (const End& other : ends_) {
    const double share = dot(added.shape, other.shape);
    add_scaled(added.shape, other.shape, -share);
    append_scaled(added.measure, other.measure, -share);
  }
  const double size = std::sqrt(dot(added.shape, added.shape));
  for (double& entry : added.shape) entry /= size;
  for (Coefficient& entry : added.measure) entry.value /= size;
  ends_.push_back(std::move(added));
}

Vector SpanBending::slopes(const Vector& motion) const {
  Vector curvature(terms());
  for (std::size_t k = 0; k < inner_unknowns(); ++k) curvature[k] = motion[first_ + k];
  for (const End& end : ends_) add_scaled(curvature, end.shape, dot(end.measure, motion));
  const Integrals& integrals = legendre_integrals();
  Vector slopes(weights_.size());
  double start = 0;
  for (std::size_t e = 0; e < widths_.size(); ++e) {
    const double size = std::sqrt(widths_[e] / axis_.rigidity);
    for (std::size_t q = 0; q < kPoints; ++q) {
      double rise = 0;
      for (std::size_t k = 0; k < kTerms; ++k) rise += integrals[q][k] * curvature[kTerms * e + k];
      slopes[kPoints * e + q] = start + size * rise;
    }
    start += size * curvature[kTerms * e];
  }
  const double mean = dot(slopes, weights_) / length_;
  for (double& slope : slopes) slope -= mean;
  return slopes;
}

// The steps of slopes(), transposed and in reverse.
void SpanBending::add_loads(const Vector& motion, Vector& loads) const {
  if (!has_axial_force_) return;
  const double chord = dot(chord_, motion);
  Vector pushes = slopes(motion);
  double on_chord = 0;
  double total = 0;
  for (std::size_t q = 0; q < pushes.size(); ++q) {
    on_chord += weights_[q] * forces_[q] * pushes[q];
    pushes[q] = weights_[q] * forces_[q] * (chord + pushes[q]);
    total += pushes[q];
  }
  add_scaled(loads, chord_, on_chord);
  add_scaled(pushes, weights_, -total / length_);
  const Integrals& integrals = legendre_integrals();
  Vector on_curvature(terms());
  double beyond = 0;
  for (std::size_t e = widths_.size(); e-- > 0;) {
    const double size = std::sqrt(widths_[e] / axis_.rigidity);
    on_curvature[kTerms * e] = size * beyond;
    for (std::size_t q = 0; q < kPoints; ++q) {
      const double push = pushes[kPoints * e + q];
      for (std::size_t k = 0; k < kTerms; ++k) on_curvature[kTerms * e + k] += size * integrals[q][k] * push;
      beyond += push;
    }
  }
  for (const End& end : ends_) add_scaled(loads, end.measure, dot(end.shape, on_curvature));
  for (std::size_t k = 0; k < terms(); ++k) loads[first_ + k] += on_curvature[k];
}

void SpanBending::keep_inner_part(Vector& values) const {
  for (const End& end : ends_) {
    double share = 0;
    for (std::size_t k = 0; k < inner_unknowns(); ++k) share += end.shape[k] * values[first_ + k];
    for (std::size_t k = 0; k < inner_unknowns(); ++k) values[first_ + k] -= share * end.shape[k];
  }
}

double SpanBending::inner_scale() const { return std::sqrt(axis_.rigidity / length_) / length_; }

double SpanBending::greatest_slope(const Vector& motion) const { return greatest_size(slopes(motion)); }

Vec3 SpanBending::deflection_at(const Vector& motion, double distance) const {
  const Vector slope = slopes(motion);
  double deflection = 0;
  for (std::size_t q = 0; q < slope.size() && distance > 0; distance -= weights_[q++]) {
    deflection += slope[q] * std::min(distance, weights_[q]);
  }
  return deflection * axis_.direction;
}

Bending::Bending(const Equations& equations, const Equilibrium& equilibrium, double factor)
    : unknowns(equations.rows()) {
  const Structure& structure = equations.structure;
  for (std::size_t member = 0; member < structure.members.size(); ++member) {
    const auto pieces = pieces_by_span(equations.spans[member], equilibrium.members[member].diagram);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const Equations::PlacedSpan& placed = equations.spans[member][k];
      for (const SpanBending::Axis& axis :
           principal_axes(structure.members[member].stiffness, placed.span.axes(), structure.plane)) {
        spans.push_back({member, k, {equations, placed, pieces[k], axis, factor, unknowns}});
        unknowns += spans.back().bending.inner_unknowns();
      }
    }
  }
}

}  // namespace guldin
