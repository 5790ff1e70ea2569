#include "core/shapes/surface.hpp"

namespace guldin {
namespace {

const Knots kNoKnots;

void add_scaled(Pole& sum, double factor, const Pole& pole) {
  sum.weighted += factor * pole.weighted;
  sum.weight += factor * pole.weight;
}

SurfacePoint evaluate_spline(const SplineSurface& spline, Vec2 uv) {
  const Span u_span = spline.u.span_at(uv.x);
  const Span v_span = spline.v.span_at(uv.y);
  BasisValues<double> u_basis;
  BasisValues<double> v_basis;
  SpanBasis(spline.u, u_span).evaluate(uv.x, u_basis);
  SpanBasis(spline.v, v_span).evaluate(uv.y, v_basis);
  constexpr Pole kZero{{}, 0};
  Pole value = kZero;
  Pole du = kZero;
  Pole dv = kZero;
  for (int i = 0; i <= spline.u.degree; ++i) {
    Pole row = kZero;
    Pole row_dv = kZero;
    for (int j = 0; j <= spline.v.degree; ++j) {
      const Pole& pole = spline.pole(u_span.index - spline.u.degree + i, v_span.index - spline.v.degree + j);
      add_scaled(row, v_basis.value[j], pole);
      add_scaled(row_dv, v_basis.slope[j], pole);
    }
    add_scaled(value, u_basis.value[i], row);
    add_scaled(du, u_basis.slope[i], row);
    add_scaled(dv, u_basis.value[i], row_dv);
  }
  const Vec3 at = value.point();
  return {at, (du.weighted - du.weight * at) / value.weight, (dv.weighted - dv.weight * at) / value.weight};
}

}  // namespace

const Knots& u_knots(const Surface& surface) {
  if (const auto* extruded = std::get_if<ExtrudedSurface>(&surface)) return knots_of(extruded->profile);
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) return spline->u;
  if (const auto* evaluated = std::get_if<EvaluatedSurface>(&surface)) return evaluated->u;
  return kNoKnots;
}

const Knots& v_knots(const Surface& surface) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) return knots_of(revolved->profile);
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) return spline->v;
  if (const auto* evaluated = std::get_if<EvaluatedSurface>(&surface)) return evaluated->v;
  return kNoKnots;
}

SurfacePoint evaluate(const Surface& surface, Vec2 uv) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
    const CurvePoint profile = evaluate(revolved->profile, uv.y);
    const Vec3 arm = turned(profile.at, revolved->axis, uv.x);
    return {revolved->origin + arm, cross(revolved->axis, arm), turned(profile.tangent, revolved->axis, uv.x)};
  }
  if (const auto* extruded = std::get_if<ExtrudedSurface>(&surface)) {
    const CurvePoint profile = evaluate(extruded->profile, uv.x);
    return {profile.at + uv.y * extruded->direction, profile.tangent, extruded->direction};
  }
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) return evaluate_spline(*spline, uv);
  return std::get<EvaluatedSurface>(surface).evaluate(uv);
}

Vec3 turned(const Vec3& v, const Vec3& axis, double angle) {
  const Vec3 along = dot(v, axis) * axis;
  return along + std::cos(angle) * (v - along) + std::sin(angle) * cross(axis, v);
}

}  // namespace guldin
