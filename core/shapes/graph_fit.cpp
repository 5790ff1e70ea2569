#include "core/shapes/graph_fit.hpp"

#include <optional>

namespace guldin {
namespace {

using Function = std::function<double(double)>;

constexpr int kProbes = 1024;
constexpr int kMostRefits = 64;

// Whether the slope grows without bound toward `end`, as that of √x does.
bool is_vertical(const Function& f, double end, double other_end) {
  const auto rise = [&](double share) { return std::abs(f(end + share * (other_end - end)) - f(end)); };
  return rise(1e-8) > 1e-3 * rise(1e-4) && rise(1e-8) > 1e-7 * rise(0.37);
}

// At a vertical end x moves with the square of the parameter, which makes a square root smooth.
SegmentFit fit_stretch(const Function& f, double from, double to, double tolerance) {
  const bool left = is_vertical(f, from, to);
  const bool right = is_vertical(f, to, from);
  const auto eased = [&](double t) {
    if (left && right) return t * t * (3 - 2 * t);
    if (left) return t * t;
    return right ? t * (2 - t) : t;
  };
  const auto point = [&](double t) {
    const double x = t == 1 ? to : std::min(from + eased(t) * (to - from), to);
    return Vec2{x, f(x)};
  };
  return fit_segments(point, 0, 1, tolerance);
}

double chord(const Segment& segment) { return norm(segment.end() - segment.start()); }

// The pieces of a fit shrink toward a corner, so the shortest of each cluster of tiny ones marks it.
std::vector<double> corners_of(const SegmentFit& fit, double tiny) {
  std::vector<double> corners;
  const Segment* shortest = nullptr;
  for (const Segment& segment : fit.segments) {
    if (chord(segment) < tiny) {
      if (shortest == nullptr || chord(segment) < chord(*shortest)) shortest = &segment;
    } else if (shortest != nullptr) {
      corners.push_back(shortest->point(0.5).x);
      shortest = nullptr;
    }
  }
  return corners;
}

// Where the graph strays furthest from the fit, between the few points from which that was made.
std::optional<double> missed_place(const Function& f, const SegmentFit& fit, double from, double to, double allowed) {
  std::optional<double> worst;
  auto segment = fit.segments.begin();
  for (int i = 0; i < kProbes; ++i) {
    const double x = from + (i + 0.5) / kProbes * (to - from);
    while (segment->end().x < x) ++segment;
    const Vec2 point{x, f(x)};
    const double guess = (x - segment->start().x) / (segment->end().x - segment->start().x);
    const double distance = norm(segment->point(segment->project(point, guess)) - point);
    if (distance > allowed) {
      allowed = distance;
      worst = x;
    }
  }
  return worst;
}

SegmentFit fit_between(const Function& f, std::vector<double> breaks, double tolerance) {
  std::sort(breaks.begin(), breaks.end());
  SegmentFit whole;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    if (breaks[i - 1] == breaks[i]) continue;
    const SegmentFit fit = fit_stretch(f, breaks[i - 1], breaks[i], tolerance);
    whole.segments.insert(whole.segments.end(), fit.segments.begin(), fit.segments.end());
    whole.deviation = std::max(whole.deviation, fit.deviation);
  }
  return whole;
}

}  // namespace

SegmentFit fit_graph(const Function& f, double from, double to, double tolerance) {
  const double tiny = 1e-6 * (to - from);
  std::vector<double> breaks{from, to};
  SegmentFit fit = fit_between(f, breaks, tolerance);
  for (int refit = 0; fit.deviation < 1e3 * tolerance; ++refit) {
    const std::optional<double> missed = missed_place(f, fit, from, to, 100 * std::max(tolerance, fit.deviation));
    if (!missed) break;
    if (refit == kMostRefits) return {fit.segments, kInfinity};
    breaks.push_back(*missed);
    fit = fit_between(f, breaks, tolerance);
  }
  const std::size_t known = breaks.size();
  for (const double corner : corners_of(fit, tiny)) {
    if (corner > from + tiny && corner < to - tiny) breaks.push_back(corner);
  }
  if (breaks.size() == known) return fit;
  // A corner is located only to within the tolerance, so the fits beside it get a wider one.
  const double wider = 16 * tolerance;
  const SegmentFit cleaner = fit_between(f, breaks, wider);
  const bool better = cleaner.segments.size() < fit.segments.size() && !missed_place(f, cleaner, from, to, 10 * wider);
  return better ? cleaner : fit;
}

}  // namespace guldin
