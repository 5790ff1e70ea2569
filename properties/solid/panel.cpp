#include "properties/solid/panel.hpp"

#include <cstring>

#include "core/numerics/quadrature.hpp"
#include "properties/solid/sweeps.hpp"

namespace guldin {
namespace {

constexpr double kTiny = 1e-300;

// Eight points of a rule on [0, 1]; spare lanes have no weight.
struct Batch {
  Lanes at = 0.5;
  Lanes weight = 0;
  Lanes coarse_excess = 0;  // coarse weight / weight − 1
};

std::vector<Batch> batches_of(const Rule& rule) {
  std::vector<Batch> batches((rule.size() + kLanes - 1) / kLanes);
  for (std::size_t i = 0; i < rule.size(); ++i) {
    Batch& batch = batches[i / kLanes];
    batch.at.raw[i % kLanes] = rule[i].at;
    batch.weight.raw[i % kLanes] = rule[i].weight;
    batch.coarse_excess.raw[i % kLanes] = rule[i].coarse_weight / rule[i].weight - 1;
  }
  return batches;
}

[[gnu::noinline]] const std::vector<Batch>& batches_of(PanelRule rule) {
  static const std::array batches{batches_of(gauss_rule(8)), batches_of(gauss_rule(16)), batches_of(kronrod7()),
                                  batches_of(kronrod15())};
  return batches[static_cast<std::size_t>(rule)];
}

// The error is estimated from two integrands: the area, and a mix of the moments that has no symmetry.
struct Probes {
  Lanes area = 0;
  Lanes moments = 0;

  void add(const Lanes& factor, const Probes& other) {
    area += factor * other.area;
    moments += factor * other.moments;
  }
  [[nodiscard]] QuadratureError error() const { return {std::abs(total(area)), std::abs(total(moments))}; }
};

bool leaves(const Span& span, const Knots& knots, const Lanes& t) {
  if (knots.flat.empty()) return false;
  const double margin = 2 * kSpanMargin * (knots.flat[span.index + 1] - knots.flat[span.index]);
  return greatest(t) > span.high + margin || greatest(-t) > margin - span.low;
}

class PanelIntegral {
 public:
  PanelIntegral(const PatchPlan& plan, const Trim& trim, PanelResult& result)
      : plan_(plan),
        trim_(trim),
        result_(result),
        inverse_radius_(1 / plan.radius),
        handedness_(plan.s_is_v ? -1 : 1) {}

  void run(const Panel& panel) {
    std::memset(static_cast<void*>(&result_.sums), 0, sizeof result_.sums);
    result_.strays = false;
    const double width = panel.high - panel.low;
    middle_ = panel.low + width / 2;
    Probes outer_difference;
    for (const Batch& batch : batches_of(panel.rule)) {
      probes_ = {};
      dt_ = (trim_.first < trim_.last ? width : -width) * batch.weight;
      add_batch(panel.low + width * batch.at);
      outer_difference.add(batch.coarse_excess, probes_);
    }
    result_.outer_error = outer_difference.error();
    result_.inner_error = inner_difference_.error();
    result_.swept_area = total(swept_area_);
    result_.length = total(length_);
    result_.gap_area = total(gap_area_);
  }

 private:
  void add_batch(const Lanes& t) {
    if (trim_.edge) edge_ = evaluate(*trim_.edge, t, middle_);
    const Surface& surface = plan_.patch.surface;
    if (const auto* plane = std::get_if<Plane>(&surface)) return add_fan(*plane);

    const CurveLanes path = evaluate(*trim_.path, t, middle_);
    s_ = plan_.s_is_v ? path.at.y : path.at.x;
    ds_ = plan_.s_is_v ? path.tangent.y : path.tangent.x;
    dr_ = plan_.s_is_v ? path.tangent.x : path.tangent.y;
    const Lanes& r = plan_.s_is_v ? path.at.x : path.at.y;
    const double r_inside = total(r) / kLanes;
    const Span r_span = plan_.r_knots().span_at(r_inside);
    result_.strays = result_.strays || leaves(r_span, plan_.r_knots(), r);

    if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
      if (const auto* line = std::get_if<LineCurve>(&revolved->profile)) {
        return add_exactly(StraightSweep::of(*revolved, *line, r), 2);
      }
      const int points = gauss_points_for_wave(kHighestHarmonic * greatest(magnitude(s_ - plan_.anchor)));
      return add_exactly(CircularSweep(*revolved, evaluate(revolved->profile, r, r_inside)), points);
    }
    if (const auto* extruded = std::get_if<ExtrudedSurface>(&surface)) {
      return add_exactly(StraightSweep::of(*extruded, r, r_inside), 2);
    }
    if (const auto* spline = std::get_if<SplineSurface>(&surface)) {
      SplineSweep sweep(*spline, plan_.s_is_v, r, r_span);
      return add_by_spans(sweep);
    }
    EvaluatedSweep sweep{std::get<EvaluatedSurface>(surface), r};
    add_by_spans(sweep);
  }

  // Along each ray of the fan the integrands are cubic, so two points are exact.
  void add_fan(const Plane& plane) {
    const Lanes3 normal = plane.normal;
    const CurveLanes outline{edge_.at - dot(edge_.at - plan_.fan_centre, normal) * normal,
                             edge_.tangent - dot(edge_.tangent, normal) * normal};
    const Lanes3 ray = outline.at - plan_.fan_centre;
    const Lanes rate = dt_ * dot(cross(ray, outline.tangent), normal);
    for (const QuadraturePoint& point : gauss_rule(2)) {
      const Lanes area = (point.at * point.weight) * rate;
      add_element(plan_.fan_centre + point.at * ray, area * normal, area, normal);
    }
    add_ribbon(outline, normal);
  }

  [[nodiscard]] bool sweeps_nothing(const Lanes& from) const { return greatest(magnitude(dr_ * (s_ - from))) == 0; }

  template <class Sweep>
  void add_exactly(const Sweep& sweep, int points) {
    if (!sweeps_nothing(plan_.anchor)) add_inner(sweep, plan_.anchor, s_ - plan_.anchor, gauss_rule(points));
    add_ribbon(sweep);
  }

  template <class Sweep>
  void add_by_spans(Sweep& sweep) {
    const Knots& knots = plan_.s_knots();
    const Span last = knots.span_at(total(s_) / kLanes);
    result_.strays = result_.strays || leaves(last, knots, s_);
    const auto add_span = [&](const Lanes& from, const Lanes& width) {
      const int pieces = 1 << std::max(0, plan_.inner_level - 1);
      const Lanes step = (1.0 / pieces) * width;
      for (int i = 0; i < pieces; ++i) {
        add_inner(sweep, from + i * step, step, plan_.inner_level == 0 ? kronrod7() : kronrod15());
      }
    };
    const double entry = std::clamp(plan_.anchor, last.low, last.high);
    if (!sweeps_nothing(plan_.anchor)) {
      const bool ascending = plan_.anchor < entry;
      knots.for_each_piece(std::min(plan_.anchor, entry), std::max(plan_.anchor, entry),
                           [&](const Span& span, double from, double to) {
                             sweep.enter(span);
                             add_span(ascending ? from : to, ascending ? to - from : from - to);
                           });
    }
    sweep.enter(last);
    if (!sweeps_nothing(entry)) add_span(entry, s_ - entry);
    add_ribbon(sweep);
  }

  template <class Sweep>
  void add_inner(const Sweep& sweep, const Lanes& from, const Lanes& width, const Rule& rule) {
    const Lanes scale = dt_ * dr_ * width;
    for (const QuadraturePoint& point : rule) {
      const SurfaceLanes on = sweep.at(from + point.at * width);
      const Lanes3 normal = cross(on.ds, on.dr);
      const Lanes stretch = norm(normal);
      const Lanes weight = point.weight * scale;
      const Lanes3 direction = plan_.weight == Weight::area ? (1 / (stretch + kTiny)) * normal : normal;
      const Probes probes = add_element(on.at, weight * normal, handedness_ * weight * stretch, direction);
      if (point.coarse_weight != point.weight) inner_difference_.add(point.coarse_weight / point.weight - 1, probes);
    }
  }

  template <class Sweep>
  void add_ribbon(const Sweep& sweep) {
    if (!trim_.edge) return;
    const SurfaceLanes on = sweep.at(s_);
    const Lanes3 normal = cross(on.ds, on.dr);
    add_ribbon({on.at, ds_ * on.ds + dr_ * on.dr}, (handedness_ / (norm(normal) + kTiny)) * normal);
  }

  // Only the ribbon's projection onto the surface counts as area: it is the part that the outline cut off or added.
  void add_ribbon(const CurveLanes& outline, const Lanes3& normal) {
    const Lanes3 gap = edge_.at - outline.at;
    const Lanes3 element = (0.5 * dt_) * cross(gap, edge_.tangent + outline.tangent);
    add_element(outline.at + 0.5 * gap, element, dot(element, normal), normal);
    const Lanes length = magnitude(dt_) * norm(edge_.tangent);
    length_ += length;
    gap_area_ += length * magnitude(dot(gap, normal));
  }

  Probes add_element(const Lanes3& at, const Lanes3& element, const Lanes& area, const Lanes3& normal) {
    LaneSums& sums = result_.sums;
    const bool volume = plan_.weight == Weight::volume;
    const Lanes3 flux{at.x * element.x, at.y * element.y, at.z * element.z};
    const Lanes w = volume ? flux.x + flux.y + flux.z : area;
    sums.by_axis += flux;
    sums.zeroth += w;
    sums.first += w * at;
    add_square(sums.second, w, at);
    sums.area += area;
    sums.vector_area += element;
    if (!volume) add_square(sums.normals, area, normal);
    swept_area_ += magnitude(area);
    const Lanes mix = 0.3 + dot(at, inverse_radius_ * Vec3{0.83, 0.61, 0.97});
    const Probes probes{area, (volume ? inverse_radius_ : 1) * w * (1 + mix * mix)};
    probes_.area += probes.area;
    probes_.moments += probes.moments;
    return probes;
  }

  const PatchPlan& plan_;
  const Trim& trim_;
  PanelResult& result_;
  double inverse_radius_;
  double handedness_;  // −1 where (s, r) is (v, u)
  double middle_ = 0;

  // The current batch: its weights, its edge, and its path with the path's derivative.
  Lanes dt_ = 0;
  CurveLanes edge_{Vec3{}, Vec3{}};
  Lanes s_ = 0;
  Lanes ds_ = 0;
  Lanes dr_ = 0;
  Probes probes_;

  Probes inner_difference_;
  Lanes swept_area_ = 0;
  Lanes length_ = 0;
  Lanes gap_area_ = 0;
};

GULDIN_VECTORISED void run_panel(const PatchPlan& plan, const Trim& trim, const Panel& panel, PanelResult& result) {
  PanelIntegral(plan, trim, result).run(panel);
}

}  // namespace

void integrate_panel(const PatchPlan& plan, const Trim& trim, const Panel& panel, PanelResult& result) {
  run_panel(plan, trim, panel, result);
}

int gauss_points_for_wave(double phase) {
  // The error of n points is about (phase/4)²ⁿ/(2n)!. On a short arc of a large circle the integrand itself is as small
  // as phase³ of the wave's height.
  const double quarter = phase / 4;
  const double enough = 1e-16 * std::min(1.0, phase * phase * phase);
  double power = 1;
  double factorial = 1;
  for (int points = 1; points < kMostGaussPoints; ++points) {
    power *= quarter * quarter;
    factorial *= (2 * points - 1) * (2 * points);
    if (points > 1 && power <= enough * factorial) return points;
  }
  return kMostGaussPoints;
}

}  // namespace guldin
