// Green's theorem as in panel.hpp, but each inner line is cut where it passes through a plane. The outer integrand then
// has kinks and jumps, which bisection finds because its rule takes in the ends of each interval.
#include "properties/solid/face_moments.hpp"

#include <algorithm>

#include "core/numerics/quadrature.hpp"
#include "core/numerics/roots.hpp"
#include "core/shapes/clip.hpp"
#include "properties/solid/panel.hpp"

namespace guldin {
namespace {

constexpr double kTolerance = 1e-11;
constexpr int kDeepest = 40;
constexpr int kMostIntervals = 3000;  // for one trim
constexpr int kIntervals = 16;        // of the outer rule

void add_element(FaceMoments& sum, const Vec3& at, const Vec3& element, double area) {
  sum.area += area;
  sum.first += area * at;
  sum.normal += element;
  sum.normal_first = sum.normal_first + outer(element, at);
  const Mat3 square = outer(at, at);
  for (int k = 0; k < 3; ++k) sum.normal_second[k] = sum.normal_second[k] + element[k] * square;
}

// The prism's column over the element runs from its foot in the plane up to `at`.
void add_column(FaceMoments& sum, const Vec3& at, const Vec3& element, const Plane& plane) {
  const Vec3& e = plane.normal;
  const double height = dot(at - plane.origin, e);
  const Vec3 middle = at - (height / 2) * e;
  sum.prism_second =
      sum.prism_second + dot(element, e) * height * (outer(middle, middle) + height * height / 12 * outer(e, e));
}

// Exact for cubics: the weights of the corners, of the middles of the sides and of the centroid are 3, 8 and 27 in 60.
void add_columns(FaceMoments& sum, const std::array<Vec3, 3>& corners, const Plane& plane) {
  const Vec3 sixtieth = cross(corners[1] - corners[0], corners[2] - corners[0]) / 120;
  add_column(sum, (corners[0] + corners[1] + corners[2]) / 3, 27 * sixtieth, plane);
  for (std::size_t i = 0; i < 3; ++i) {
    add_column(sum, corners[i], 3 * sixtieth, plane);
    add_column(sum, 0.5 * (corners[i] + corners[(i + 1) % 3]), 8 * sixtieth, plane);
  }
}

// Clenshaw and Curtis's rule, with that of half as many points as its coarse one.
const Rule& closed_rule() {
  static const Rule rule = [] {
    const auto weight = [](int i, int n) {
      double sum = 1;
      for (int j = 1; j <= n / 2; ++j) sum -= (2 * j == n ? 1 : 2) * std::cos(2 * kPi * i * j / n) / (4 * j * j - 1);
      return sum / (i == 0 || i == n ? 2 * n : n);
    };
    Rule points;
    for (int i = 0; i <= kIntervals; ++i) {
      const double at = std::clamp((1 - std::cos(kPi * i / kIntervals)) / 2, 1e-13, 1 - 1e-13);
      points.push_back({at, weight(i, kIntervals), i % 2 == 0 ? weight(i / 2, kIntervals / 2) : 0});
    }
    return points;
  }();
  return rule;
}

// Everything is in the model's axes and measured from the origin.
class ClippedIntegral {
 public:
  ClippedIntegral(const Patch& patch, const Placement& placement, std::span<const Plane> planes, const Vec3& origin,
                  bool with_prism)
      : patch_(patch),
        with_prism_(with_prism),
        placement_{placement.linear, placement.shift - origin},
        flat_(std::holds_alternative<Plane>(patch.surface)) {
    for (const Plane& plane : planes) planes_.push_back({plane.origin - origin, plane.normal});
    const auto* revolved = std::get_if<RevolvedSurface>(&patch.surface);
    s_is_v_ = std::holds_alternative<ExtrudedSurface>(patch.surface) ||
              (revolved != nullptr && std::holds_alternative<LineCurve>(revolved->profile));
    const Trim& first = patch.trims.front();
    hub_ = placement_(first.vertices[0]);
    anchor_ = flat_ ? 0 : evaluate(*first.path, first.first).at[s_is_v_ ? 1 : 0];
    if (flat_)
      normal_ = unit(determinant(placement.linear) * (placement.linear * std::get<Plane>(patch.surface).normal));
    if (flat_ && planes_.size() <= 1 && is_plain(patch) && centre_fan_on_plane()) return;
    Box3 box;
    for (const Trim& trim : patch.trims) {
      for (int i = 0; trim.edge && i < 3; ++i)
        box.add(placement_(evaluate(*trim.edge, trim.first + (trim.last - trim.first) * i / 3).at));
    }
    size_ = norm(box.size());
    middle_ = 0.5 * (box.low + box.high);
  }

  FaceMoments run() {
    for (const Trim& trim : patch_.trims) add_trim(trim);
    if (s_is_v_) {
      sum_.area = -sum_.area;
      sum_.first = -sum_.first;
    }
    return patch_.reversed != (determinant(placement_.linear) < 0) ? sum_.reversed() : sum_;
  }

 private:
  static bool is_plain(const Patch& patch) {
    return std::all_of(patch.trims.begin(), patch.trims.end(), [](const Trim& trim) {
      return std::holds_alternative<LineCurve>(*trim.edge) || std::holds_alternative<EllipseCurve>(*trim.edge);
    });
  }

  // Along a straight line the integrands are cubic, and the prism's quartic.
  [[nodiscard]] int straight_points() const { return with_prism_ ? 3 : 2; }

  // Tries to centre the fan on the cutting plane. Each ray then lies wholly on one side, and fixed rules are exact.
  bool centre_fan_on_plane() {
    if (planes_.empty()) return unclipped_rays_ = true;
    const Plane& plane = planes_.front();
    const Vec3 uphill = plane.normal - dot(plane.normal, normal_) * normal_;
    if (norm(uphill) < 0.1) return false;
    hub_ += dot(plane.origin - hub_, plane.normal) / dot(uphill, uphill) * uphill;
    return unclipped_rays_ = true;
  }

  void add_sector(const Trim& trim, double from, double to) {
    const Vec3 middle = placement_(evaluate(*trim.edge, std::lerp(from, to, 0.47)).at);
    if (!planes_.empty() && dot(middle - planes_.front().origin, planes_.front().normal) <= 0) return;
    const bool straight = std::holds_alternative<LineCurve>(*trim.edge);
    const Rule& along_ray = gauss_rule(straight_points());
    const double harmonic = kHighestHarmonic + (with_prism_ ? 2 : 0);
    for (const QuadraturePoint& q : gauss_rule(straight ? 2 : gauss_points_for_wave(harmonic * std::abs(to - from)))) {
      const CurvePoint edge = evaluate(*trim.edge, std::lerp(from, to, q.at));
      const Vec3 ray = placement_(edge.at) - hub_;
      const Vec3 element = q.weight * (to - from) * cross(ray, placement_.linear * edge.tangent);
      for (const QuadraturePoint& p : along_ray) {
        add_element(sum_, hub_ + p.at * ray, p.weight * p.at * element, p.weight * p.at * dot(element, normal_));
        if (with_prism_) add_column(sum_, hub_ + p.at * ray, p.weight * p.at * element, planes_.front());
      }
    }
  }

  // At s, with its derivatives by s and r. A plane is covered by a fan, whose r is the trim's own parameter.
  [[nodiscard]] SurfacePoint point(const CurvePoint& outline, double s) const {
    if (flat_) return {hub_ + s * (outline.at - hub_), outline.at - hub_, s * outline.tangent};
    const SurfacePoint on = evaluate(patch_.surface, s_is_v_ ? Vec2{outline.at.x, s} : Vec2{s, outline.at.y});
    return {placement_(on.at), placement_.linear * (s_is_v_ ? on.dv : on.du),
            placement_.linear * (s_is_v_ ? on.du : on.dv)};
  }

  void add_passages(const CurvePoint& outline, const Plane& plane, double low, double high,
                    std::vector<double>& cuts) const {
    const auto height = [&](double s) { return dot(point(outline, s).at - plane.origin, plane.normal); };
    const auto rise = [&](double s) { return dot(point(outline, s).du, plane.normal); };
    const double precision = 1e-14 * (high - low);
    const int steps = flat_ || s_is_v_ ? 1 : 3;
    std::vector<double> turns{low};
    for (int i = 1; i <= steps; ++i) {
      const double from = turns.back();
      const double to = std::lerp(low, high, 1.0 * i / steps);
      if (steps > 1 && rise(from) * rise(to) < 0)
        turns.push_back(root_between(rise, from, to, rise(from), rise(to), 1e6 * precision));
      turns.push_back(to);
    }
    for (std::size_t i = 1; i < turns.size(); ++i) {
      const double before = height(turns[i - 1]);
      const double after = height(turns[i]);
      if (before * after < 0) cuts.push_back(root_between(height, turns[i - 1], turns[i], before, after, precision));
    }
  }

  // Adds `factor` times the inner integral over [low, high], which is smooth.
  void add_stretch(const CurvePoint& outline, double low, double high, double factor, FaceMoments& sum) const {
    std::vector<double> cuts{low, high};
    for (const Plane& plane : planes_) add_passages(outline, plane, low, high, cuts);
    std::sort(cuts.begin(), cuts.end());
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const double width = cuts[i] - cuts[i - 1];
      const Vec3 middle = point(outline, cuts[i - 1] + 0.47 * width).at;
      // A face that lies in a plane is not beyond it.
      const auto is_behind = [&](const Plane& plane) {
        return dot(middle - plane.origin, plane.normal) <= 1e-13 * (size_ + norm(middle));
      };
      if (std::any_of(planes_.begin(), planes_.end(), is_behind)) continue;
      for (const QuadraturePoint& q : gauss_rule(flat_ || s_is_v_ ? straight_points() : 12)) {
        const SurfacePoint on = point(outline, cuts[i - 1] + q.at * width);
        const Vec3 element = cross(on.du, on.dv);
        const double weight = factor * q.weight * width;
        add_element(sum, on.at, weight * element, weight * (flat_ ? dot(element, normal_) : norm(element)));
        if (with_prism_) add_column(sum, on.at, weight * element, planes_.front());
      }
    }
  }

  [[nodiscard]] FaceMoments inner(const Trim& trim, double t) const {
    FaceMoments sum;
    if (flat_) {
      const CurvePoint edge = evaluate(*trim.edge, t);
      add_stretch({placement_(edge.at), placement_.linear * edge.tangent}, 0, 1, 1, sum);
      return sum;
    }
    const CurvePoint path = evaluate(*trim.path, t);
    const double s = path.at[s_is_v_ ? 1 : 0];
    const double factor = (s > anchor_ ? 1 : -1) * path.tangent[s_is_v_ ? 0 : 1];
    if (factor == 0) return sum;
    const Knots& knots = s_is_v_ ? v_knots(patch_.surface) : u_knots(patch_.surface);
    knots.for_each_piece(std::min(s, anchor_), std::max(s, anchor_), [&](const Span& /*span*/, double from, double to) {
      const int count = s_is_v_ ? 1 : (knots.flat.empty() ? 4 : 1);
      for (int i = 0; i < count; ++i)
        add_stretch(path, std::lerp(from, to, 1.0 * i / count), std::lerp(from, to, (i + 1.0) / count), factor, sum);
    });
    return sum;
  }

  // The error is estimated from a few integrands without symmetry about the patch's middle.
  [[nodiscard]] double size_of(const FaceMoments& m) const {
    const Vec3 mix = Vec3{0.83, 0.61, 0.97} / size_;
    return std::abs(m.area) + norm(m.normal) + norm(m.normal_first * mix - dot(mix, middle_) * m.normal);
  }

  void add_interval(const Trim& trim, double from, double to, int depth) {
    FaceMoments fine;
    FaceMoments difference;
    for (const QuadraturePoint& q : closed_rule()) {
      const FaceMoments value = inner(trim, std::lerp(from, to, q.at));
      fine.add(value, q.weight * (to - from));
      difference.add(value, (q.weight - q.coarse_weight) * (to - from));
    }
    if (size_of(difference) <= kTolerance * size_ * (size_ + 1e-3 * norm(middle_)) || depth == kDeepest ||
        --intervals_left_ < 0) {
      return sum_.add(fine);
    }
    add_interval(trim, from, (from + to) / 2, depth + 1);
    add_interval(trim, (from + to) / 2, to, depth + 1);
  }

  void add_trim(const Trim& trim) {
    const double low = std::min(trim.first, trim.last);
    const double high = std::max(trim.first, trim.last);
    const Curve& curve = flat_ ? *trim.edge : *trim.path;
    std::vector<double> cuts{low};
    const bool plain =
        !unclipped_rays_ && knots_of(curve).flat.empty() && !(flat_ && std::holds_alternative<LineCurve>(curve));
    for (int i = 1; plain && i < 8; ++i) cuts.push_back(std::lerp(low, high, i / 8.0));
    knots_of(curve).for_each_piece(low, high,
                                   [&](const Span& /*span*/, double /*from*/, double to) { cuts.push_back(to); });
    const Mat3 back = (1 / (placement_.scale() * placement_.scale())) * transposed(placement_.linear);
    for (std::size_t i = 0; trim.edge && i < planes_.size(); ++i) {
      const Plane own{back * (planes_[i].origin - placement_.shift), back * planes_[i].normal};
      for (const double t : plane_crossings(*trim.edge, low, high, own).at) cuts.push_back(t);
    }
    std::sort(cuts.begin(), cuts.end());
    if (trim.first > trim.last) std::reverse(cuts.begin(), cuts.end());
    intervals_left_ = kMostIntervals;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      unclipped_rays_ ? add_sector(trim, cuts[i - 1], cuts[i]) : add_interval(trim, cuts[i - 1], cuts[i], 0);
    }
  }

  const Patch& patch_;
  bool with_prism_;
  Placement placement_;
  std::vector<Plane> planes_;
  bool flat_;
  bool s_is_v_;
  double anchor_;
  Vec3 hub_;
  Vec3 normal_;
  bool unclipped_rays_ = false;
  double size_ = 0;
  Vec3 middle_;
  int intervals_left_ = 0;
  FaceMoments sum_;
};

}  // namespace

void FaceMoments::add(const FaceMoments& other, double factor) {
  area += factor * other.area;
  first += factor * other.first;
  normal += factor * other.normal;
  normal_first = normal_first + factor * other.normal_first;
  for (int k = 0; k < 3; ++k) normal_second[k] = normal_second[k] + factor * other.normal_second[k];
  prism_second = prism_second + factor * other.prism_second;
}

FaceMoments FaceMoments::reversed() const {
  FaceMoments result;
  result.add(*this, -1);
  result.area = area;
  result.first = first;
  return result;
}

FaceResultant pressure_resultant(const FaceMoments& moments, double at_origin, const Vec3& gradient) {
  Mat3 lever = at_origin * moments.normal_first;  // ∫ p n xᵀ dA
  for (int k = 0; k < 3; ++k) lever[k] += moments.normal_second[k] * gradient;
  return {-(at_origin * moments.normal + moments.normal_first * gradient),
          {lever[1].z - lever[2].y, lever[2].x - lever[0].z, lever[0].y - lever[1].x}};
}

Vec3 moment_of_gradient(const Mat3& gradient, const Mat3& second) {
  const Mat3 lever = gradient * second;
  return {lever[2].y - lever[1].z, lever[0].z - lever[2].x, lever[1].x - lever[0].y};
}

// With the height h = e·x − level, the fields h·e and (x·h − e·h²/2)·e vanish on the plane, and have the divergences 1
// and x.
VolumeMoments volume_beyond(const FaceMoments& moments, const Plane& plane) {
  const Vec3& e = plane.normal;
  const double level = dot(plane.origin, e);
  const double flux = dot(moments.normal, e);
  const Vec3 first = transposed(moments.normal_first) * e;
  const Vec3 second =
      (e.x * moments.normal_second[0] + e.y * moments.normal_second[1] + e.z * moments.normal_second[2]) * e;
  const double height_squared = dot(second, e) - 2 * level * dot(first, e) + level * level * flux;
  return {dot(first, e) - level * flux, second - level * first - (height_squared / 2) * e, moments.prism_second};
}

FaceMoments face_moments(const Patch& patch, const Placement& placement, std::span<const Plane> planes,
                         const Vec3& origin, bool with_prism) {
  return ClippedIntegral(patch, placement, planes, origin, with_prism).run();
}

// The middles of a triangle's sides integrate quadratics exactly.
FaceMoments face_moments(const Mesh& mesh, const Placement& placement, std::span<const Plane> planes,
                         const Vec3& origin, bool with_prism) {
  FaceMoments sum;
  for (const auto& triangle : mesh.triangles) {
    std::vector<Vec3> corners;
    for (const std::uint32_t vertex : triangle) corners.push_back(placement(mesh.vertices[vertex]) - origin);
    for (const Plane& plane : planes) corners = clipped_polygon(corners, {plane.origin - origin, plane.normal});
    for (std::size_t i = 2; i < corners.size(); ++i) {
      const Vec3 third = cross(corners[i - 1] - corners[0], corners[i] - corners[0]) / 6;
      for (const Vec3& twice : {corners[0] + corners[i - 1], corners[i - 1] + corners[i], corners[i] + corners[0]}) {
        add_element(sum, 0.5 * twice, third, norm(third));
      }
      if (with_prism)
        add_columns(sum, {corners[0], corners[i - 1], corners[i]},
                    {planes.front().origin - origin, planes.front().normal});
    }
  }
  return determinant(placement.linear) < 0 ? sum.reversed() : sum;
}

}  // namespace guldin
