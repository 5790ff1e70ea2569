// Marches along a surface's contour from each passage that starts a curve, and then round those that meet no edge.
#include <algorithm>
#include <cmath>

#include "geometry/section/contour.hpp"
#include "geometry/section/contour_seeds.hpp"
#include "geometry/section/patch_curves.hpp"

namespace guldin {
namespace {

constexpr double kTurnPerStep = 0.2;
constexpr std::size_t kMostSteps = 100'000;

using Path = std::vector<TracedPoint>;

// A passage, and the point of the contour beside it.
struct Gate {
  Vec2 at;
  TracedPoint point;
  bool starts = false;
  bool is_used = false;
};

double size_of(const Surface& surface, const Box2& range) {
  Box3 box;
  for (const double u : {0.0, 0.37, 0.71, 1.0}) {
    for (const double v : {0.0, 0.37, 0.71, 1.0})
      box.add(evaluate(surface, range.low + Vec2{u * range.size().x, v * range.size().y}).at);
  }
  return norm(box.size());
}

class Tracer {
 public:
  Tracer(const Patch& patch, const Box2& range, double gap, const SlicingPlane& plane)
      : patch_(patch),
        range_(range),
        plane_(plane),
        size_(size_of(patch.surface, range)),
        gap_(gap),
        contour_(patch.surface, plane, size_) {}

  PatchCurves trace(const std::vector<Passage>& passages) {
    for (const Passage& passage : passages) {
      const std::optional<TracedPoint> point = contour_.nearest(passage.uv);
      if (!point) return std::nullopt;
      gates_.push_back({plane_.frame.flatten(passage.at), *point, passage.starts});
    }
    join_close_gates();
    for (Gate& gate : gates_) {
      if (gate.starts && !gate.is_used && !follow_from(gate)) return std::nullopt;
    }
    if (!std::ranges::all_of(gates_, &Gate::is_used)) return std::nullopt;
    for (const Vec2 seed : contour_seeds(patch_.surface, range_, plane_)) {
      if (!follow_round(seed)) return std::nullopt;
    }
    return std::move(curves_);
  }

 private:
  // Where the plane clips a corner by less than the model's gaps, the surface cannot tell which passage comes first.
  void join_close_gates() {
    for (Gate& from : gates_) {
      for (Gate& to : gates_) {
        if (!from.starts || to.starts || from.is_used || to.is_used) continue;
        const double doubt = norm(from.at - from.point.at) + norm(to.at - to.point.at) + 1e-9 * size_;
        if (from.point.distance_to(to.point.uv) > 3 * doubt) continue;
        from.is_used = to.is_used = true;
        curves_.push_back({{Segment::line(from.at, to.at)}, from.at, to.at, doubt});
      }
    }
  }

  // No step may pass over a feature, so it keeps within about one span of a spline, and a short arc of a circle.
  [[nodiscard]] double longest_step(const TracedPoint& at) const {
    double longest = size_ / 4;
    for (const auto parameter : {&Vec2::x, &Vec2::y}) {
      const Span span =
          (parameter == &Vec2::x ? u_knots(patch_.surface) : v_knots(patch_.surface)).span_at(at.uv.*parameter);
      const double width = std::min(span.high, range_.high.*parameter) - std::max(span.low, range_.low.*parameter);
      const double whole = range_.size().*parameter;
      longest = std::min(longest, std::clamp(width, 1e-4 * whole, whole / 4) / std::abs(at.rate.*parameter));
    }
    return longest;
  }

  // A step that lands on another branch, as beside a saddle, finds the tangent reversed or the point far off its guess.
  [[nodiscard]] std::optional<TracedPoint> next_point(const TracedPoint& at, double& length) const {
    for (length = std::min(length, longest_step(at)); length > 1e-11 * size_; length /= 2) {
      const Vec2 guess = at.uv + length * at.rate;
      const std::optional<TracedPoint> next = contour_.crossing(guess, at.at + length * at.tangent, at.tangent);
      if (!next) continue;
      const double turn = std::acos(std::min(dot(next->tangent, at.tangent), 1.0));
      const bool is_smooth = turn < 1.5 * kTurnPerStep && next->distance_to(guess) < 0.4 * length &&
                             std::abs(cross(at.tangent, next->at - at.at)) < kTurnPerStep * length;
      const bool is_crease = length < 1e-9 * size_ && turn < kPi / 2;
      if (!is_smooth && !is_crease) continue;
      length *= std::clamp(kTurnPerStep / (turn + 1e-9), 0.7, 3.0);
      return next;
    }
    return std::nullopt;
  }

  // The share of the step at which it passes a point of the contour, if it does.
  [[nodiscard]] std::optional<double> passes(const TracedPoint& a, const TracedPoint& b,
                                             const TracedPoint& point) const {
    const Vec2 chord = b.at - a.at;
    const double share = dot(point.at - a.at, chord) / dot(chord, chord);
    const double length = norm(chord);
    if (!(share >= -1e-9 && share <= 1 + 1e-9) ||
        std::abs(cross(chord, point.at - a.at)) > kTurnPerStep * length * length || dot(point.tangent, chord) <= 0 ||
        point.distance_to(a.uv + share * (b.uv - a.uv)) > length)
      return std::nullopt;
    const std::optional<TracedPoint> own = contour_.between(a, b, share);
    const bool is_same = own && norm(own->at - point.at) < 1e-4 * length + 1e-9 * size_;
    return is_same ? std::optional(share) : std::nullopt;
  }

  [[nodiscard]] bool is_in_range(Vec2 uv, double margin) const {
    const Vec2 off = uv - range_.middle();
    return std::abs(off.x) <= (0.5 + margin) * range_.size().x && std::abs(off.y) <= (0.5 + margin) * range_.size().y;
  }

  // Until `end_in` gives the point at which the last step ends the path. False if it leaves the range or gets lost.
  template <class End>
  bool march(Path& path, double margin, const End& end_in) const {
    for (double length = size_; path.size() < kMostSteps && is_in_range(path.back().uv, margin);) {
      const std::optional<TracedPoint> next = next_point(path.back(), length);
      if (!next) return false;
      const TracedPoint* end = end_in(path.back(), *next);
      if (end != nullptr && path.size() > 1 && norm(end->at - path.back().at) < 1e-3 * norm(next->at - path.back().at))
        path.pop_back();
      path.push_back(end != nullptr ? *end : *next);
      if (end != nullptr) return true;
    }
    return false;
  }

  bool add_curve(const Path& path, Vec2 start, Vec2 end) {
    std::optional<SegmentFit> fit = contour_.segments(path, std::max(1e-12 * size_, 0.01 * gap_));
    if (fit) curves_.push_back({std::move(fit->segments), start, end, fit->deviation});
    return fit.has_value();
  }

  bool follow_from(Gate& start) {
    Gate* end = nullptr;
    Path& path = paths_.emplace_back(Path{start.point});
    const auto end_in = [&](const TracedPoint& a, const TracedPoint& b) {
      double first = kInfinity;
      for (Gate& gate : gates_) {
        const std::optional<double> share = gate.starts || gate.is_used ? std::nullopt : passes(a, b, gate.point);
        if (share.value_or(kInfinity) >= first) continue;
        first = share.value_or(0);
        end = &gate;
      }
      return end != nullptr ? &end->point : nullptr;
    };
    if (!march(path, 0.1, end_in)) return false;
    start.is_used = end->is_used = true;
    return add_curve(path, start.at, end->at);
  }

  [[nodiscard]] bool is_traced(const TracedPoint& point) const {
    return std::ranges::any_of(paths_, [&](const Path& path) {
      const auto passes_it = [&](const TracedPoint& a, const TracedPoint& b) {
        return passes(a, b, point).has_value();
      };
      return std::ranges::adjacent_find(path, passes_it) != path.end();
    });
  }

  // A seed may also lie on a curve that is known already, or that runs outside the patch.
  bool follow_round(Vec2 seed) {
    const std::optional<TracedPoint> start = contour_.nearest(seed);
    if (!start) return !contains(patch_, seed) || !is_in_range(seed, -1e-6);
    if (is_traced(*start)) return true;
    Path path{*start};
    bool meets_gate = false;
    const auto end_in = [&](const TracedPoint& a, const TracedPoint& b) {
      meets_gate = std::ranges::any_of(gates_, [&](const Gate& gate) { return passes(a, b, gate.point).has_value(); });
      if (meets_gate) return &b;
      return path.size() > 2 && passes(a, b, *start) ? &*start : nullptr;
    };
    const bool closes = march(path, 1e-9, end_in) && !meets_gate;
    const bool is_lost = !closes && !meets_gate && is_in_range(path.back().uv, -1e-6);
    const auto is_inside = [&](std::size_t fifth) { return contains(patch_, path[fifth * path.size() / 5].uv); };
    const bool counts =
        (closes || is_lost) && std::ranges::count_if(std::array<std::size_t, 3>{0, 2, 4}, is_inside) >= 2;
    paths_.push_back(std::move(path));
    return !counts || (closes && add_curve(paths_.back(), start->at, start->at));
  }

  const Patch& patch_;
  Box2 range_;
  const SlicingPlane& plane_;
  double size_;
  double gap_;
  Contour contour_;
  std::vector<Gate> gates_;
  std::vector<Path> paths_;
  std::vector<PatchCurve> curves_;
};

}  // namespace

PatchCurves traced_curves(const Patch& patch, const Box2& range, double gap, const std::vector<Passage>& passages,
                          const SlicingPlane& plane) {
  return Tracer(patch, range, gap, plane).trace(passages);
}

}  // namespace guldin
