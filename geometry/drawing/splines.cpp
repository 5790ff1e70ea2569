#include "geometry/drawing/splines.hpp"

#include <algorithm>

namespace guldin {
namespace {

// Interpolates in such a way that two equal poles give exactly that pole.
Pole between(const Pole& a, const Pole& b, double t) {
  if (t == 1) return b;
  return {a.weighted + t * (b.weighted - a.weighted), a.weight + t * (b.weight - a.weight)};
}

// De Boor's algorithm with the span's end as the first `at_end` arguments and its start as the rest.
Pole blossom(const SplineCurve& spline, int span, int at_end) {
  const int degree = spline.knots.degree;
  const std::vector<double>& knots = spline.knots.flat;
  std::vector<Pole> poles(spline.poles.begin() + span - degree, spline.poles.begin() + span + 1);
  for (int level = 1; level <= degree; ++level) {
    const double t = knots[level <= at_end ? span + 1 : span];
    for (int i = degree; i >= level; --i) {
      const double low = knots[span - degree + i];
      poles[i] = between(poles[i - 1], poles[i], (t - low) / (knots[span + 1 + i - level] - low));
    }
  }
  return poles.back();
}

}  // namespace

std::vector<Bezier> bezier_spans(const SplineCurve& spline) {
  std::vector<Bezier> spans;
  for (int span = spline.knots.degree; span < spline.knots.pole_count(); ++span) {
    if (spline.knots.flat[span] == spline.knots.flat[span + 1]) continue;
    Bezier& bezier = spans.emplace_back();
    for (int i = 0; i <= spline.knots.degree; ++i) bezier.push_back(blossom(spline, span, i));
  }
  return spans;
}

std::vector<Bezier> spline_through(std::vector<Vec3> points, bool closed, const std::optional<Vec3>& start_direction,
                                   const std::optional<Vec3>& end_direction) {
  Box3 box;
  for (const Vec3& point : points) box.add(point);
  const auto same = [&](const Vec3& a, const Vec3& b) { return norm(a - b) <= 1e-10 * norm(box.size()); };
  if (closed) points.push_back(points.front());
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  const std::size_t count = points.size() - 1;
  if (count == 0) return {};
  std::vector<double> lengths;
  std::vector<Vec3> chords;
  for (std::size_t i = 0; i < count; ++i) {
    lengths.push_back(norm(points[i + 1] - points[i]));
    chords.push_back(unit(points[i + 1] - points[i]));
  }
  std::vector<Vec3> slopes(count + 1);
  // The slope at which two spans have the same second derivative.
  const auto smooth = [&](std::size_t before, std::size_t after) {
    return (lengths[after] * (3 * chords[before] - slopes[before]) +
            lengths[before] * (3 * chords[after] - slopes[after + 1])) /
           (2 * (lengths[before] + lengths[after]));
  };
  // The equations' diagonal is twice the sum of the other entries, so each iteration at least halves the error.
  for (int sweep = 0; sweep < 60; ++sweep) {
    slopes.front() = start_direction ? unit(*start_direction) : (3 * chords.front() - slopes[1]) / 2;
    slopes.back() = end_direction ? unit(*end_direction) : (3 * chords.back() - slopes[count - 1]) / 2;
    if (closed && !start_direction && !end_direction) slopes.front() = slopes.back() = smooth(count - 1, 0);
    for (std::size_t i = 1; i < count; ++i) slopes[i] = smooth(i - 1, i);
  }
  std::vector<Bezier> spans;
  for (std::size_t i = 0; i < count; ++i) {
    const double third = lengths[i] / 3;
    spans.push_back(
        {{points[i]}, {points[i] + third * slopes[i]}, {points[i + 1] - third * slopes[i + 1]}, {points[i + 1]}});
  }
  return spans;
}

}  // namespace guldin
