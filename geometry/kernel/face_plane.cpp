#include "geometry/kernel/face_plane.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <gp_Pln.hxx>

#include <TColStd_Array1OfReal.hxx>
#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

// A face that leaves its plane by less than this share of its size is flat.
constexpr double kFlat = 1e-7;

int samples_along(const BRepAdaptor_Surface& surface, bool u) {
  const GeomAbs_SurfaceType type = surface.GetType();
  int poles = 0;
  if (type == GeomAbs_BSplineSurface || type == GeomAbs_BezierSurface) {
    poles = u ? surface.NbUPoles() : surface.NbVPoles();
  } else if (type == (u ? GeomAbs_SurfaceOfExtrusion : GeomAbs_SurfaceOfRevolution)) {
    const auto basis = surface.BasisCurve();
    if (basis->GetType() == GeomAbs_BSplineCurve) poles = basis->NbPoles();
  }
  return std::clamp(2 * poles + 1, 7, 401);
}

// Evenly spread, and between the knots, which may crowd anywhere.
std::vector<double> stations_along(const BRepAdaptor_Surface& surface, bool u) {
  const double first = u ? surface.FirstUParameter() : surface.FirstVParameter();
  const double last = u ? surface.LastUParameter() : surface.LastVParameter();
  const int count = samples_along(surface, u);
  std::vector<double> stations;
  stations.reserve(count);
  for (int i = 0; i < count; ++i) stations.push_back(first + (last - first) * (i + 0.5) / count);
  if (surface.GetType() == GeomAbs_BSplineSurface) {
    const Handle(Geom_BSplineSurface) spline = surface.Surface().BSpline();
    const TColStd_Array1OfReal& knots = u ? spline->UKnots() : spline->VKnots();
    for (int i = knots.Lower(); i < knots.Upper(); ++i) {
      const double from = std::max(first, knots(i));
      const double width = std::min(last, knots(i + 1)) - from;
      if (width > 0 && width < 2 * (last - first) / count) stations.push_back(from + 0.382 * width);
    }
  }
  return stations;
}

template <class Measure>
Vec3 farthest(const std::vector<FaceSample>& samples, const Measure& measure) {
  return std::max_element(samples.begin(), samples.end(),
                          [&](const FaceSample& a, const FaceSample& b) { return measure(a.point) < measure(b.point); })
      ->point;
}

}  // namespace

std::vector<FaceSample> sample_face(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face);
  const std::vector<double> across = stations_along(surface, false);
  std::vector<FaceSample> samples;
  for (const double u : stations_along(surface, true)) {
    for (const double v : across) {
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface.D1(u, v, point, du, dv);
      const Vec3 normal = to_vec(du.Crossed(dv));
      if (norm(normal) > 1e-9 * du.Magnitude() * dv.Magnitude()) samples.push_back({to_vec(point), unit(normal)});
    }
  }
  return samples;
}

std::optional<Plane> plane_of(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, false);
  if (surface.GetType() == GeomAbs_Plane) {
    return Plane{to_vec(surface.Plane().Location()), to_vec(surface.Plane().Axis().Direction())};
  }
  const std::vector<FaceSample> samples = sample_face(face);
  if (samples.empty()) return std::nullopt;
  // The plane of three points that are far apart.
  const Vec3 a = samples.front().point;
  const Vec3 b = farthest(samples, [&](const Vec3& p) { return norm(p - a); });
  const Vec3 c = farthest(samples, [&](const Vec3& p) { return norm(cross(b - a, p - a)); });
  const Vec3 normal = unit(cross(b - a, c - a));
  const double slack = kFlat * norm(b - a) + 1e-14 * norm(a);
  const bool flat = std::all_of(samples.begin(), samples.end(), [&](const FaceSample& sample) {
    return std::abs(dot(sample.point - a, normal)) <= slack && norm(cross(sample.normal, normal)) < 1e-4;
  });
  return flat ? std::optional(Plane{a, normal}) : std::nullopt;
}

}  // namespace guldin
