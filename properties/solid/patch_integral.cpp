// Splits a patch's outline into smooth panels, and refines them until their errors are small.
#include "properties/solid/patch_integral.hpp"

#include <algorithm>
#include <span>

#include "core/numerics/roots.hpp"
#include "core/work.hpp"
#include "properties/solid/panel.hpp"

namespace guldin {
namespace {

constexpr int kDeepestSplit = 24;
constexpr int kHighestInnerLevel = 6;
constexpr int kMostSplits = 4000;  // of one trim; past them its error stands as it is, and is reported
constexpr std::size_t kManyPanels = 6;
constexpr std::size_t kTrimsInRun = 64;  // a face with many holes is shared among the threads

template <class Kind>
bool is(const std::optional<Curve>& curve) {
  return curve && std::holds_alternative<Kind>(*curve);
}

// The inner integral runs along a straight line where there is one, and otherwise across the fewest spans.
bool integrates_along_v(const Surface& surface) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
    return std::holds_alternative<LineCurve>(revolved->profile);
  }
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) return spline->v.pole_count() < spline->u.pole_count();
  return std::holds_alternative<ExtrudedSurface>(surface);
}

// If a trim's integrands are sinusoids times low powers: the phase, in radians, through which the fastest one runs.
std::optional<double> wave_phase(const Surface& surface, const Trim& trim) {
  if (trim.edge && !is<LineCurve>(trim.edge) && !is<EllipseCurve>(trim.edge)) return std::nullopt;
  const double width = std::abs(trim.last - trim.first);
  if (std::holds_alternative<Plane>(surface)) return kHighestHarmonic * width;
  const auto* revolved = std::get_if<RevolvedSurface>(&surface);
  if (revolved == nullptr || !is<LineCurve>(trim.path)) return std::nullopt;
  const Vec3 rate = std::get<LineCurve>(*trim.path).direction;
  const double turning = kHighestHarmonic * std::abs(rate.x);
  if (std::holds_alternative<LineCurve>(revolved->profile)) return turning * width;
  const auto* ellipse = std::get_if<EllipseCurve>(&revolved->profile);
  if (ellipse == nullptr) return std::nullopt;
  // Only a circle in a plane through the axis gives an area element that is a sinusoid too.
  const double radius = norm(ellipse->a);
  const Vec3 across = cross(ellipse->a, ellipse->b) / (radius * radius);
  const double deviation = std::abs(norm(ellipse->b) - radius) / radius + std::abs(dot(across, revolved->axis)) +
                           std::abs(dot(across, ellipse->centre)) / radius;
  if (deviation > 1e-13) return std::nullopt;
  return (turning + (kHighestHarmonic + 2) * std::abs(rate.y)) * width;
}

// Adds the parameters in (low, high) at which one coordinate of a path crosses the surface's knots.
void add_crossings(const Curve& path, int coordinate, const Knots& knots, double low, double high,
                   std::vector<double>& cuts) {
  if (knots.flat.empty() || (!knots.periodic && knots.pole_count() == knots.degree + 1)) return;
  const auto value = [&](double t) { return evaluate(path, t).at[coordinate]; };
  const double from = value(low);
  const double to = value(high);
  knots.for_each_piece(std::min(from, to), std::max(from, to), [&](const Span& span, double /*start*/, double knot) {
    const double margin = kSpanMargin * (knots.flat[span.index + 1] - knots.flat[span.index]);
    if (std::abs(knot - from) <= margin || std::abs(knot - to) <= margin) return;
    cuts.push_back(root_between([&](double t) { return value(t) - knot; }, low, high, from - knot, to - knot,
                                1e-12 * (high - low)));
  });
}

// The sums over some of a patch's trims, before the patch's orientation is applied.
struct OutlineIntegral : PatchIntegral {
  double gap_area = 0;     // between the surface and the edges
  double vertex_gaps = 0;  // between the edges' ends and their vertices
  int ends = 0;

  void add(const OutlineIntegral& more) {
    sums += more.sums;
    area_error += more.area_error;
    moment_error += more.moment_error;
    swept_area += more.swept_area;
    perimeter += more.perimeter;
    gap_area += more.gap_area;
    vertex_gaps += more.vertex_gaps;
    ends += more.ends;
  }
};

void orient(const Patch& patch, Weight weight, PatchIntegral& integral) {
  SurfaceSums& sums = integral.sums;
  // The outline runs backwards. On a closed surface it may mean the complement, so the whole area counts as error.
  const bool backwards = sums.area < 0;
  if (backwards && !std::holds_alternative<Plane>(patch.surface)) {
    integral.area_error -= sums.area;
    integral.moment_error -= sums.area;
  }
  sums.area = std::abs(sums.area);
  if (patch.reversed) {
    sums.vector_area = -sums.vector_area;
    sums.by_axis = -sums.by_axis;
  }
  if (!(weight == Weight::volume ? patch.reversed : backwards)) return;
  sums.zeroth = -sums.zeroth;
  sums.first = -sums.first;
  for (double& entry : sums.second) entry = -entry;
  for (double& entry : sums.normals) entry = -entry;
}

class PatchIntegrator {
 public:
  PatchIntegrator(const Patch& patch, Weight weight, double radius, double tolerance)
      : plan_{patch, weight, radius, integrates_along_v(patch.surface), kInfinity, {}, 0}, tolerance_(tolerance) {
    if (const auto* plane = std::get_if<Plane>(&patch.surface)) {
      plane_ = plane;
      plan_.fan_centre = patch.trims.empty() ? plane->origin : on_plane(patch.trims.front().vertices[0]);
      return;
    }
    for (const Trim& trim : patch.trims) {
      plan_.anchor = std::min(plan_.anchor, evaluate(*trim.path, trim.first).at[plan_.s_is_v ? 1 : 0]);
    }
    plan_.inner_level = plan_.s_knots().degree == 1 || plan_.s_knots().pole_count() > 16 ? 0 : 1;
  }

  OutlineIntegral run(std::span<const Trim> trims) {
    for (const Trim& trim : trims) {
      if (plane_ != nullptr) add_straight_parts(trim);
      if (plane_ == nullptr || !is<LineCurve>(trim.edge)) add_trim(trim);
      if (!trim.edge) continue;
      integral_.vertex_gaps += norm(trim.ends[0] - trim.vertices[0]) + norm(trim.ends[1] - trim.vertices[1]);
      integral_.ends += 2;
    }
    if (has_lanes_) collect_lanes();
    return integral_;
  }

 private:
  [[nodiscard]] Vec3 on_plane(const Vec3& p) const {
    return p - dot(p - plane_->origin, plane_->normal) * plane_->normal;
  }

  void add_plane_triangle(const std::array<Vec3, 3>& corners) {
    const Vec3 element = 0.5 * cross(corners[1] - corners[0], corners[2] - corners[0]);
    const double area = dot(element, plane_->normal);
    add_triangle(integral_.sums, plan_.weight, corners, element, area);
    if (plan_.weight == Weight::area) add_square(integral_.sums.normals, area, plane_->normal);
    integral_.swept_area += std::abs(area);
  }

  // A straight piece of a plane patch's outline: its triangle of the fan, and its ribbon.
  void add_line(const Vec3& from, const Vec3& to) {
    const double round_off = 2e-16 * plan_.radius;
    const double length = norm(to - from);
    if (length <= round_off) return;
    const Vec3 start = on_plane(from);
    const Vec3 end = on_plane(to);
    add_plane_triangle({plan_.fan_centre, start, end});
    const double gap = (std::abs(dot(from - start, plane_->normal)) + std::abs(dot(to - end, plane_->normal))) / 2;
    if (gap > round_off) {
      add_plane_triangle({start, from, to});
      add_plane_triangle({start, to, end});
    }
    integral_.perimeter += length;
    integral_.gap_area += gap * length;
  }

  void add_straight_parts(const Trim& trim) {
    add_line(trim.vertices[0], trim.ends[0]);
    if (is<LineCurve>(trim.edge)) add_line(trim.ends[0], trim.ends[1]);
    add_line(trim.ends[1], trim.vertices[1]);
  }

  void add_trim(const Trim& trim) {
    const double low = std::min(trim.first, trim.last);
    const double high = std::max(trim.first, trim.last);
    if (const std::optional<double> phase = wave_phase(plan_.patch.surface, trim)) {
      // By gauss_points_for_wave, 8 points take a phase of 2.5 and 16 points one of 15.
      const int count = std::max(1, static_cast<int>(std::ceil(*phase / 15)));
      const PanelRule rule = *phase <= 2.5 ? PanelRule::gauss8 : PanelRule::gauss16;
      for (int i = 0; i < count; ++i) {
        integrate_panel(plan_, trim, {low + (high - low) * i / count, low + (high - low) * (i + 1) / count, rule},
                        last_);
        accept();
      }
      return;
    }
    std::vector<double> cuts{low};
    const auto add_knots = [&](const Span& /*span*/, double /*from*/, double to) { cuts.push_back(to); };
    if (trim.path) knots_of(*trim.path).for_each_piece(low, high, add_knots);
    for (std::size_t i = 1, count = cuts.size(); i < count; ++i) add_surface_knots(trim, cuts[i - 1], cuts[i], cuts);
    if (trim.edge) knots_of(*trim.edge).for_each_piece(low, high, add_knots);
    splits_left_ = kMostSplits;
    few_points_ = cuts.size() > kManyPanels || !trim.edge;
    add_between(trim, cuts, 0);
  }

  void add_surface_knots(const Trim& trim, double low, double high, std::vector<double>& cuts) const {
    if (!trim.path) return;
    add_crossings(*trim.path, 0, u_knots(plan_.patch.surface), low, high, cuts);
    add_crossings(*trim.path, 1, v_knots(plan_.patch.surface), low, high, cuts);
  }

  void add_between(const Trim& trim, std::vector<double>& cuts, int depth) {
    std::sort(cuts.begin(), cuts.end());
    // Knots of the path, the edge and the surface often differ by round-off alone.
    const double sliver = 1e-10 * (cuts.back() - cuts.front());
    double from = cuts.front();
    for (const double to : cuts) {
      if (to - from <= sliver || cuts.back() - to <= sliver) continue;
      add_panel(trim, from, to, depth);
      from = to;
    }
    if (from < cuts.back()) add_panel(trim, from, cuts.back(), depth);
  }

  void add_panel(const Trim& trim, double low, double high, int depth) {
    while (true) {
      integrate_panel(plan_, trim, {low, high, few_points_ ? PanelRule::kronrod7 : PanelRule::kronrod15}, last_);
      // Splitting a panel halves its allowed error. The lower bound stops that at a singular point, and on a trim of no
      // area.
      const double allowed =
          tolerance_ * (last_.swept_area + plan_.radius * (1e-3 * last_.length + 1e-6 * plan_.radius));
      if (last_.strays) break;
      if (last_.inner_error.worst() > allowed && plan_.inner_level < kHighestInnerLevel) {
        ++plan_.inner_level;
      } else if (last_.outer_error.worst() <= allowed) {
        return accept();
      } else if (few_points_) {
        few_points_ = false;
      } else {
        break;
      }
    }
    if (depth == kDeepestSplit || splits_left_ == 0) {
      if (last_.strays) last_.outer_error = {last_.swept_area, last_.swept_area};
      return accept();
    }
    --splits_left_;
    const double middle = (low + high) / 2;
    std::vector<double> cuts{low, middle, high};
    if (last_.strays) {
      add_surface_knots(trim, low, middle, cuts);
      add_surface_knots(trim, middle, high, cuts);
    }
    add_between(trim, cuts, depth + 1);
  }

  void accept() {
    if (has_lanes_) {
      add_lanes(lanes_, last_.sums);
    } else {
      lanes_ = last_.sums;
    }
    has_lanes_ = true;
    integral_.area_error += last_.outer_error.area + last_.inner_error.area;
    integral_.moment_error += last_.outer_error.moments + last_.inner_error.moments;
    integral_.swept_area += last_.swept_area;
    integral_.perimeter += last_.length;
    integral_.gap_area += last_.gap_area;
  }

  GULDIN_VECTORISED static void add_lanes(LaneSums& sums, const LaneSums& more) { sums += more; }

  void collect_lanes() {
    SurfaceSums sums{total(lanes_.zeroth),      total(lanes_.first),   {}, total(lanes_.area),
                     total(lanes_.vector_area), total(lanes_.by_axis), {}};
    for (std::size_t i = 0; i < sums.second.size(); ++i) {
      sums.second[i] = total(lanes_.second[i]);
      if (plan_.weight == Weight::area) sums.normals[i] = total(lanes_.normals[i]);
    }
    integral_.sums += sums;
  }

  PatchPlan plan_;
  double tolerance_;
  const Plane* plane_ = nullptr;
  OutlineIntegral integral_;
  int splits_left_ = 0;
  bool few_points_ = false;  // short panels try 7 points, until one of them needs more
  bool has_lanes_ = false;
  LaneSums lanes_;
  PanelResult last_;
};

OutlineIntegral sum_runs(const PatchIntegrator& fresh, std::span<const Trim> trims) {
  std::vector<OutlineIntegral> runs((trims.size() + kTrimsInRun - 1) / kTrimsInRun);
  parallel_for(runs.size(), 4, [&](std::size_t i) {
    const std::span<const Trim> rest = trims.subspan(i * kTrimsInRun);
    runs[i] = PatchIntegrator(fresh).run(rest.first(std::min(rest.size(), kTrimsInRun)));
  });
  OutlineIntegral whole;
  for (const OutlineIntegral& run : runs) whole.add(run);
  return whole;
}

}  // namespace

PatchIntegral integrate_patch(const Patch& patch, Weight weight, double radius, double tolerance) {
  PatchIntegrator integrator(patch, weight, radius, tolerance);
  OutlineIntegral whole =
      patch.trims.size() <= kTrimsInRun ? integrator.run(patch.trims) : sum_runs(integrator, patch.trims);
  whole.gap = patch.slack + (whole.ends > 0 ? whole.vertex_gaps / whole.ends : 0) +
              (whole.perimeter > 0 ? whole.gap_area / whole.perimeter : 0);
  orient(patch, weight, whole);
  return whole;
}

}  // namespace guldin
