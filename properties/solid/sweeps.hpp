// Curves and surfaces evaluated in batches.
//
// The integrator names a surface's parameters by their roles: it integrates along s, from an anchor out to the
// patch's outline, at fixed r. A sweep holds eight such lines of constant r, all within one smooth span.
#pragma once

#include "core/shapes/surface.hpp"
#include "properties/lanes.hpp"

namespace guldin {

struct CurveLanes {
  Lanes3 at;
  Lanes3 tangent;
};

struct SurfaceLanes {
  Lanes3 at;
  Lanes3 ds;
  Lanes3 dr;
};

struct PoleLanes {
  Lanes3 weighted;
  Lanes weight;

  static PoleLanes zero() { return {Vec3{}, 0}; }
  template <class AnyPole>
  void add(const Lanes& factor, const AnyPole& pole) {
    weighted += factor * Lanes3(pole.weighted);
    weight += factor * pole.weight;
  }
};

// All of `t` lie in the span round `inside`.
inline CurveLanes evaluate(const Curve& curve, const Lanes& t, double inside) {
  if (const auto* line = std::get_if<LineCurve>(&curve)) return {line->origin + t * line->direction, line->direction};
  if (const auto* ellipse = std::get_if<EllipseCurve>(&curve)) {
    const auto [sine, cosine] = sine_cosine(t);
    return {ellipse->centre + cosine * ellipse->a + sine * ellipse->b, cosine * ellipse->b - sine * ellipse->a};
  }
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) {
    const Span span = spline->knots.span_at(inside);
    BasisValues<Lanes> basis;
    SpanBasis(spline->knots, span).evaluate(t, basis);
    PoleLanes value = PoleLanes::zero();
    PoleLanes slope = PoleLanes::zero();
    const int degree = spline->knots.degree;
    for (int i = 0; i <= degree; ++i) {
      const Pole& pole = spline->poles[span.index - degree + i];
      value.add(basis.value[i], pole);
      slope.add(basis.slope[i], pole);
    }
    const Lanes inverse = 1 / value.weight;
    const Lanes3 at = inverse * value.weighted;
    return {at, inverse * (slope.weighted - slope.weight * at)};
  }
  CurveLanes points{Vec3{}, Vec3{}};
  for (int lane = 0; lane < kLanes; ++lane) {
    const CurvePoint point = evaluate(curve, t[lane]);
    points.at.set(lane, point.at);
    points.tangent.set(lane, point.tangent);
  }
  return points;
}

// A vector split about an axis, ready to be turned.
struct AxialSplit {
  Lanes3 along;
  Lanes3 across;
  Lanes3 ahead;

  AxialSplit(const Lanes3& v, const Vec3& axis)
      : along(dot(v, axis) * axis), across(v - along), ahead(cross(axis, v)) {}
  [[nodiscard]] CurveLanes turned(const SineCosine& angle) const {
    return {along + angle.cosine * across + angle.sine * ahead, angle.cosine * ahead - angle.sine * across};
  }
};

// base(r) + s·direction(r): cylinders, cones, extrusions, and the fan that covers a plane patch.
struct StraightSweep {
  CurveLanes base;
  CurveLanes direction;

  static StraightSweep of(const RevolvedSurface& surface, const LineCurve& profile, const Lanes& r) {
    const SineCosine angle = sine_cosine(r);
    const CurveLanes arm = AxialSplit(profile.origin, surface.axis).turned(angle);
    return {{surface.origin + arm.at, arm.tangent}, AxialSplit(profile.direction, surface.axis).turned(angle)};
  }
  static StraightSweep of(const ExtrudedSurface& surface, const Lanes& r, double inside) {
    return {evaluate(surface.profile, r, inside), {surface.direction, Vec3{}}};
  }
  [[nodiscard]] SurfaceLanes at(const Lanes& s) const {
    return {base.at + s * direction.at, direction.at, base.tangent + s * direction.tangent};
  }
};

// Circles about the axis of a revolved surface.
class CircularSweep {
 public:
  CircularSweep(const RevolvedSurface& surface, const CurveLanes& profile)
      : origin_(surface.origin), arm_(profile.at, surface.axis), tangent_(profile.tangent, surface.axis) {}

  [[nodiscard]] SurfaceLanes at(const Lanes& s) const {
    const SineCosine angle = sine_cosine(s);
    const CurveLanes arm = arm_.turned(angle);
    return {origin_ + arm.at, arm.tangent, tangent_.turned(angle).at};
  }

 private:
  Vec3 origin_;
  AxialSplit arm_;
  AxialSplit tangent_;
};

// Lines of a spline surface. Within one span of s they are spline curves, whose poles `enter` works out once.
class SplineSweep {
 public:
  SplineSweep(const SplineSurface& surface, bool s_is_v, const Lanes& r, const Span& r_span)
      : s_knots_(s_is_v ? surface.v : surface.u),
        r_degree_(s_is_v ? surface.u.degree : surface.v.degree),
        s_stride_(s_is_v ? 1 : surface.v.pole_count()),
        r_stride_(s_is_v ? surface.v.pole_count() : 1),
        first_pole_(surface.poles.data() + (r_span.index - r_degree_) * r_stride_) {
    SpanBasis(s_is_v ? surface.u : surface.v, r_span).evaluate(r, r_basis_);
  }

  void enter(const Span& s_span) {
    s_basis_.set(s_knots_, s_span);
    for (int i = 0; i <= s_knots_.degree; ++i) {
      const Pole* column = first_pole_ + (s_span.index - s_knots_.degree + i) * s_stride_;
      PoleLanes value = PoleLanes::zero();
      PoleLanes slope = PoleLanes::zero();
      for (int j = 0; j <= r_degree_; ++j) {
        value.add(r_basis_.value[j], column[j * r_stride_]);
        slope.add(r_basis_.slope[j], column[j * r_stride_]);
      }
      poles_[i] = value;
      poles_dr_[i] = slope;
    }
  }

  [[nodiscard]] SurfaceLanes at(const Lanes& s) const {
    BasisValues<Lanes> basis;
    s_basis_.evaluate(s, basis);
    PoleLanes value = PoleLanes::zero();
    PoleLanes ds = PoleLanes::zero();
    PoleLanes dr = PoleLanes::zero();
    for (int i = 0; i <= s_knots_.degree; ++i) {
      value.add(basis.value[i], poles_[i]);
      ds.add(basis.slope[i], poles_[i]);
      dr.add(basis.value[i], poles_dr_[i]);
    }
    const Lanes inverse = 1 / value.weight;
    const Lanes3 point = inverse * value.weighted;
    return {point, inverse * (ds.weighted - ds.weight * point), inverse * (dr.weighted - dr.weight * point)};
  }

 private:
  const Knots& s_knots_;
  int r_degree_;
  std::ptrdiff_t s_stride_;
  std::ptrdiff_t r_stride_;
  const Pole* first_pole_;
  SpanBasis s_basis_;
  BasisValues<Lanes> r_basis_;
  std::array<PoleLanes, kMostSplineDegree + 1> poles_;
  std::array<PoleLanes, kMostSplineDegree + 1> poles_dr_;
};

// Lines of constant v of a surface with no plain form, a point at a time.
struct EvaluatedSweep {
  const EvaluatedSurface& surface;
  Lanes r;

  void enter(const Span& /*s_span*/) {}
  [[nodiscard]] SurfaceLanes at(const Lanes& s) const {
    SurfaceLanes points{Vec3{}, Vec3{}, Vec3{}};
    for (int lane = 0; lane < kLanes; ++lane) {
      const SurfacePoint point = surface.evaluate({s[lane], r[lane]});
      points.at.set(lane, point.at);
      points.ds.set(lane, point.du);
      points.dr.set(lane, point.dv);
    }
    return points;
  }
};

}  // namespace guldin
