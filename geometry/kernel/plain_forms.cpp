#include "geometry/kernel/plain_forms.hpp"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_Circle.hxx>
#include <Geom2d_Ellipse.hxx>
#include <Geom2d_Line.hxx>
#include <Geom2d_OffsetCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <optional>

#include <TColStd_Array1OfReal.hxx>
#include <TColStd_Array2OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include "geometry/kernel/convert.hpp"

namespace guldin {

Vec3 to_vec(const gp_Pnt2d& p) { return {p.X(), p.Y(), 0}; }
Vec3 to_vec(const gp_Vec2d& v) { return {v.X(), v.Y(), 0}; }
Vec3 to_vec(const gp_Dir2d& d) { return {d.X(), d.Y(), 0}; }

namespace {

// By exact type, which is much quicker than a dynamic cast.
template <class Kind, class Base>
const Kind* as(const Base& object) {
  static const Standard_Type* const type = STANDARD_TYPE(Kind).get();
  return object.DynamicType().get() == type ? static_cast<const Kind*>(&object) : nullptr;
}

struct SpaceKinds {
  using Base = Geom_Curve;
  using Line = Geom_Line;
  using Circle = Geom_Circle;
  using Ellipse = Geom_Ellipse;
  using Spline = Geom_BSplineCurve;
  using Bezier = Geom_BezierCurve;
  using Trimmed = Geom_TrimmedCurve;
  using Offset = Geom_OffsetCurve;
  using Point = gp_Pnt;
  using Vector = gp_Vec;
};

struct PlaneKinds {
  using Base = Geom2d_Curve;
  using Line = Geom2d_Line;
  using Circle = Geom2d_Circle;
  using Ellipse = Geom2d_Ellipse;
  using Spline = Geom2d_BSplineCurve;
  using Bezier = Geom2d_BezierCurve;
  using Trimmed = Geom2d_TrimmedCurve;
  using Offset = Geom2d_OffsetCurve;
  using Point = gp_Pnt2d;
  using Vector = gp_Vec2d;
};

// The adaptors miscount the spans of periodic splines, so the knots themselves are read.
Knots spline_knots(int degree, const TColStd_Array1OfReal& sequence, bool periodic) {
  return {degree, {&sequence.First(), &sequence.Last() + 1}, periodic};
}

Knots bezier_knots(int degree) {
  Knots knots{degree, std::vector<double>(2 * static_cast<std::size_t>(degree + 1), 1.0), false};
  std::fill_n(knots.flat.begin(), degree + 1, 0.0);
  return knots;
}

// A periodic spline's poles repeat along its unrolled knots.
template <class Spline>
SplineCurve spline_curve(const Spline& curve, Knots knots, const LocalPlacement& place) {
  SplineCurve spline{std::move(knots), {}};
  const auto& points = curve.Poles();
  const TColStd_Array1OfReal* weights = curve.Weights();
  spline.poles.reserve(spline.knots.pole_count());
  for (int i = 0; i < spline.knots.pole_count(); ++i) {
    const int index = i < points.Length() ? i : i % points.Length();
    const double weight = weights == nullptr ? 1 : (*weights)(weights->Lower() + index);
    spline.poles.push_back({weight * place(to_vec(points(points.Lower() + index))), weight});
  }
  return spline;
}

template <class Spline>
SplineSurface spline_surface(const Spline& surface, Knots u, Knots v, const LocalPlacement& place) {
  SplineSurface spline{std::move(u), std::move(v), {}};
  const TColgp_Array2OfPnt& points = surface.Poles();
  const TColStd_Array2OfReal* weights = surface.Weights();
  spline.poles.reserve(static_cast<std::size_t>(spline.u.pole_count()) * spline.v.pole_count());
  for (int i = 0; i < spline.u.pole_count(); ++i) {
    const int row = 1 + i % points.NbRows();
    for (int j = 0; j < spline.v.pole_count(); ++j) {
      const int column = 1 + j % points.NbColumns();
      const double weight = weights == nullptr ? 1 : (*weights)(row, column);
      spline.poles.push_back({weight * place(to_vec(points(row, column))), weight});
    }
  }
  return spline;
}

template <class Conic>
EllipseCurve ellipse_curve(const Conic& conic, double a, double b, const LocalPlacement& place) {
  const auto& axes = conic.Position();
  return {place(to_vec(axes.Location())), place.linear * (a * to_vec(axes.XDirection())),
          place.linear * (b * to_vec(axes.YDirection()))};
}

template <class Kinds>
Curve convert(const typename Kinds::Base& curve, const LocalPlacement& place) {
  if (const auto* line = as<typename Kinds::Line>(curve)) {
    return LineCurve{place(to_vec(line->Position().Location())), place.linear * to_vec(line->Position().Direction())};
  }
  if (const auto* circle = as<typename Kinds::Circle>(curve)) {
    return ellipse_curve(*circle, circle->Radius(), circle->Radius(), place);
  }
  if (const auto* spline = as<typename Kinds::Spline>(curve)) {
    return spline_curve(*spline, spline_knots(spline->Degree(), spline->KnotSequence(), spline->IsPeriodic()), place);
  }
  if (const auto* trimmed = as<typename Kinds::Trimmed>(curve)) return convert<Kinds>(*trimmed->BasisCurve(), place);
  if (const auto* ellipse = as<typename Kinds::Ellipse>(curve)) {
    return ellipse_curve(*ellipse, ellipse->MajorRadius(), ellipse->MinorRadius(), place);
  }
  if (const auto* bezier = as<typename Kinds::Bezier>(curve)) {
    return spline_curve(*bezier, bezier_knots(bezier->Degree()), place);
  }
  const auto* offset = as<typename Kinds::Offset>(curve);
  return EvaluatedCurve{offset == nullptr ? Knots{} : knots_of(convert<Kinds>(*offset->BasisCurve(), place)),
                        [held = opencascade::handle<typename Kinds::Base>(&curve), place](double t) {
                          typename Kinds::Point at;
                          typename Kinds::Vector tangent;
                          held->D1(t, at, tangent);
                          return CurvePoint{place(to_vec(at)), place.linear * to_vec(tangent)};
                        }};
}

// Open CASCADE's parameters turn from x towards y, even where the axes are left-handed.
std::optional<Surface> elementary_surface(const Geom_Surface& surface, const LocalPlacement& place) {
  const auto with_axes = [&](const Geom_ElementarySurface& elementary, const auto& make) -> Surface {
    const gp_Ax3& axes = elementary.Position();
    const Vec3 x = place.linear * to_vec(axes.XDirection());
    const Vec3 normal = unit(cross(x, place.linear * to_vec(axes.YDirection())));
    return make(place(to_vec(axes.Location())), normal, x, place.linear * to_vec(axes.Direction()));
  };
  if (const auto* plane = as<Geom_Plane>(surface)) {
    return with_axes(*plane, [](Vec3 origin, Vec3 normal, Vec3 /*x*/, Vec3 /*z*/) { return Plane{origin, normal}; });
  }
  const auto revolve = [&](const Geom_ElementarySurface& elementary, const auto& profile) {
    return with_axes(elementary, [&](Vec3 origin, Vec3 axis, Vec3 x, Vec3 z) {
      return RevolvedSurface{origin, axis, profile(x, z)};
    });
  };
  if (const auto* cylinder = as<Geom_CylindricalSurface>(surface)) {
    return revolve(*cylinder, [&](Vec3 x, Vec3 z) { return LineCurve{cylinder->Radius() * x, z}; });
  }
  if (const auto* cone = as<Geom_ConicalSurface>(surface)) {
    return revolve(*cone, [&](Vec3 x, Vec3 z) {
      return LineCurve{cone->RefRadius() * x, std::sin(cone->SemiAngle()) * x + std::cos(cone->SemiAngle()) * z};
    });
  }
  if (const auto* torus = as<Geom_ToroidalSurface>(surface)) {
    return revolve(*torus, [&](Vec3 x, Vec3 z) {
      return EllipseCurve{torus->MajorRadius() * x, torus->MinorRadius() * x, torus->MinorRadius() * z};
    });
  }
  if (const auto* sphere = as<Geom_SphericalSurface>(surface)) {
    return revolve(*sphere, [&](Vec3 x, Vec3 z) {
      return EllipseCurve{{}, sphere->Radius() * x, sphere->Radius() * z};
    });
  }
  return std::nullopt;
}

EvaluatedSurface evaluated_surface(const Geom_Surface& surface, const Surface& basis, const LocalPlacement& place) {
  return {u_knots(basis), v_knots(basis), [held = Handle(Geom_Surface)(&surface), place](Vec2 uv) {
            gp_Pnt at;
            gp_Vec du;
            gp_Vec dv;
            held->D1(uv.x, uv.y, at, du, dv);
            return SurfacePoint{place(to_vec(at)), place.linear * to_vec(du), place.linear * to_vec(dv)};
          }};
}

}  // namespace

Curve plain_curve(const Geom_Curve& curve, const LocalPlacement& place) { return convert<SpaceKinds>(curve, place); }

Curve plain_curve(const Geom2d_Curve& curve) { return convert<PlaneKinds>(curve, {}); }

Surface plain_surface(const Geom_Surface& surface, const LocalPlacement& place) {
  if (std::optional<Surface> elementary = elementary_surface(surface, place)) return std::move(*elementary);
  if (const auto* spline = as<Geom_BSplineSurface>(surface)) {
    return spline_surface(*spline, spline_knots(spline->UDegree(), spline->UKnotSequence(), spline->IsUPeriodic()),
                          spline_knots(spline->VDegree(), spline->VKnotSequence(), spline->IsVPeriodic()), place);
  }
  if (const auto* trimmed = as<Geom_RectangularTrimmedSurface>(surface)) {
    return plain_surface(*trimmed->BasisSurface(), place);
  }
  if (const auto* extruded = as<Geom_SurfaceOfLinearExtrusion>(surface)) {
    return ExtrudedSurface{plain_curve(*extruded->BasisCurve(), place), place.linear * to_vec(extruded->Direction())};
  }
  if (const auto* revolved = as<Geom_SurfaceOfRevolution>(surface)) {
    const Vec3 origin = to_vec(revolved->Location());
    const Vec3 axis = unit(determinant(place.linear) * (place.linear * to_vec(revolved->Direction())));
    return RevolvedSurface{place(origin), axis, plain_curve(*revolved->BasisCurve(), {place.linear, origin})};
  }
  if (const auto* bezier = as<Geom_BezierSurface>(surface)) {
    return spline_surface(*bezier, bezier_knots(bezier->UDegree()), bezier_knots(bezier->VDegree()), place);
  }
  const auto* offset = as<Geom_OffsetSurface>(surface);
  if (offset == nullptr) return evaluated_surface(surface, Plane{}, place);
  const Handle(Geom_Surface) equivalent = offset->Surface();
  if (!equivalent.IsNull()) return plain_surface(*equivalent, place);
  return evaluated_surface(surface, plain_surface(*offset->BasisSurface(), place), place);
}

}  // namespace guldin
