#include "geometry/volume/projection.hpp"

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <algorithm>
#include <functional>

#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

constexpr int kMostSteps = 40;
constexpr double kSettled = 1e-10;  // of a parameter's range

constexpr int kMostSamples = 4096;

// So many that a line turns by well under a quarter between two. The kernel miscounts the spans of periodic splines.
int sample_count(int spans, const std::function<Vec3(double share)>& point_at) {
  constexpr double kGreatestBulge = 0.1;  // of a chord: an arc of 45°
  int count = std::clamp(4 * spans, 16, 400);
  const auto is_bent = [&](int i) {
    const Vec3 from = point_at(static_cast<double>(i) / count);
    const Vec3 chord = point_at((i + 1.0) / count) - from;
    return norm(cross(point_at((i + 0.5) / count) - from, chord)) > kGreatestBulge * dot(chord, chord);
  };
  const auto is_any_bent = [&] {
    for (int i = 0; i < count; ++i) {
      if (is_bent(i)) return true;
    }
    return false;
  };
  while (4 * count <= kMostSamples && is_any_bent()) count *= 2;
  return count;
}

}  // namespace

CurveProjection::CurveProjection(const TopoDS_Edge& edge) {
  curve_ = BRep_Tool::Curve(edge, first_, last_);
  if (curve_.IsNull()) throw Standard_Failure("an edge has no curve");
  const GeomAdaptor_Curve adaptor(curve_, first_, last_);
  is_straight_ = adaptor.GetType() == GeomAbs_Line;
  const int count =
      is_straight_ ? 1 : sample_count(adaptor.NbIntervals(GeomAbs_CN), [&](double t) { return point_at(t); });
  for (int i = 0; i < count; ++i) samples_.push_back(point_at((i + 0.5) / count));
}

Vec3 CurveProjection::point_at(double share) const { return to_vec(curve_->Value(first_ + share * (last_ - first_))); }

// Gauss–Newton steps from the nearest sample, each halved until it comes nearer.
Vec3 CurveProjection::nearest(const Vec3& point) const {
  const auto start =
      std::ranges::min_element(samples_, {}, [&](const Vec3& at) { return dot(at - point, at - point); });
  const double range = last_ - first_;
  double t =
      first_ + range * (static_cast<double>(start - samples_.begin()) + 0.5) / static_cast<double>(samples_.size());
  gp_Pnt at;
  gp_Vec tangent;
  curve_->D1(t, at, tangent);
  Vec3 best = to_vec(at);
  double step = dot(point - best, to_vec(tangent)) / tangent.SquareMagnitude();
  for (int i = 0; i < kMostSteps && std::abs(step) > kSettled * range; ++i) {
    const double next = std::clamp(t + step, first_, last_);
    if (next == t) break;
    curve_->D1(next, at, tangent);
    if (norm(to_vec(at) - point) >= norm(best - point)) {
      step /= 2;
      continue;
    }
    t = next;
    best = to_vec(at);
    step = dot(point - best, to_vec(tangent)) / tangent.SquareMagnitude();
  }
  return best;
}

SurfaceProjection::SurfaceProjection(const TopoDS_Face& face) : surface_(BRep_Tool::Surface(face)) {
  BRepTools::UVBounds(face, low_.x, high_.x, low_.y, high_.y);
  const GeomAdaptor_Surface adaptor(surface_, low_.x, high_.x, low_.y, high_.y);
  const GeomAbs_SurfaceType type = adaptor.GetType();
  const bool is_spline = type == GeomAbs_BSplineSurface || type == GeomAbs_BezierSurface;
  is_flat_ = type == GeomAbs_Plane || (is_spline && GeomLib_IsPlanarSurface(surface_).IsPlanar());
  const bool is_ruled = type <= GeomAbs_Cone;
  int across = type == GeomAbs_Plane
                   ? 1
                   : sample_count(adaptor.NbUIntervals(GeomAbs_CN), [&](double u) { return point_at(u, 0.5); });
  int along = is_ruled ? 1 : sample_count(adaptor.NbVIntervals(GeomAbs_CN), [&](double v) { return point_at(0.5, v); });
  while (across * along > kMostSamples) (across > along ? across : along) /= 2;
  for (int i = 0; i < across; ++i) {
    for (int j = 0; j < along; ++j) {
      const Vec2 parameters = parameters_at((i + 0.5) / across, (j + 0.5) / along);
      samples_.emplace_back(parameters, to_vec(surface_->Value(parameters.x, parameters.y)));
    }
  }
}

Vec2 SurfaceProjection::parameters_at(double u, double v) const {
  return {low_.x + u * (high_.x - low_.x), low_.y + v * (high_.y - low_.y)};
}

Vec3 SurfaceProjection::point_at(double u, double v) const {
  const Vec2 parameters = parameters_at(u, v);
  return to_vec(surface_->Value(parameters.x, parameters.y));
}

Vec3 SurfaceProjection::nearest(const Vec3& point) const {
  const auto start = std::ranges::min_element(
      samples_, {}, [&](const auto& sample) { return dot(sample.second - point, sample.second - point); });
  return descend(start->first, point);
}

// As for a curve. A face may be followed a little beyond its parameters' box, as far as its surface goes.
Vec3 SurfaceProjection::descend(Vec2 parameters, const Vec3& point) const {
  const Vec2 range = high_ - low_;
  Vec2 least;
  Vec2 most;
  surface_->Bounds(least.x, most.x, least.y, most.y);
  const auto bounded = [](double value, bool periodic, double low, double high) {
    return periodic ? value : std::clamp(value, low, high);
  };
  Vec3 best;
  double distance = kInfinity;
  Vec2 step;
  for (int i = 0; i < kMostSteps; ++i) {
    const Vec2 next{bounded(parameters.x + step.x, surface_->IsUPeriodic(), least.x, most.x),
                    bounded(parameters.y + step.y, surface_->IsVPeriodic(), least.y, most.y)};
    if (i > 0 && std::abs(next.x - parameters.x) / range.x + std::abs(next.y - parameters.y) / range.y < kSettled)
      break;
    gp_Pnt at;
    gp_Vec du;
    gp_Vec dv;
    surface_->D1(next.x, next.y, at, du, dv);
    const Vec3 miss = point - to_vec(at);
    if (norm(miss) >= distance) {
      if (norm(miss) <= distance * (1 + 1e-12)) break;
      step = step / 2;
      continue;
    }
    parameters = next;
    best = to_vec(at);
    distance = norm(miss);
    // The damping keeps the step finite at a pole.
    const double damping =
        1e-14 * (du.SquareMagnitude() * range.x * range.x + dv.SquareMagnitude() * range.y * range.y);
    const double e = du.SquareMagnitude() + damping / (range.x * range.x);
    const double f = du.Dot(dv);
    const double g = dv.SquareMagnitude() + damping / (range.y * range.y);
    const Vec2 pull{dot(miss, to_vec(du)), dot(miss, to_vec(dv))};
    step = Vec2{g * pull.x - f * pull.y, e * pull.y - f * pull.x} / (e * g - f * f);
  }
  return best;
}

}  // namespace guldin
