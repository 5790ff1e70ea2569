#include "geometry/section/passages.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

// The parameters from `low` to `high` between which the edge passes the plane at most once.
std::vector<double> turns_of(const Curve& edge, double low, double high, const SlicingPlane& plane) {
  std::vector<double> turns{low, high};
  const auto add_peaks = [&](double from, double to) {
    for (const double side : {1.0, -1.0})
      for_each_peak(edge, from, to, side * plane.normal, -kInfinity, [&](double t) { turns.push_back(t); });
  };
  if (const auto* ellipse = std::get_if<EllipseCurve>(&edge)) {
    const Vec2 swing{dot(ellipse->a, plane.normal), dot(ellipse->b, plane.normal)};
    if (std::abs(plane.height(ellipse->centre)) <= norm(swing) + 2 * kOnPlane) add_peaks(low, high);
  } else if (const auto* spline = std::get_if<SplineCurve>(&edge)) {
    spline->knots.for_each_piece(low, high, [&](const Span& span, double from, double to) {
      const auto poles = std::span(spline->poles).subspan(span.index - spline->knots.degree, spline->knots.degree + 1);
      for (const double side : {1.0, -1.0}) {
        const auto is_clear = [&](const Pole& pole) { return side * plane.height(pole.point()) > 2 * kOnPlane; };
        if (std::ranges::all_of(poles, is_clear)) return;
      }
      turns.insert(turns.end(), {from, to});
      add_peaks(from, to);
    });
  } else {
    add_peaks(low, high);
  }
  std::ranges::sort(turns);
  // An edge that turns at its very end is on the side of its vertex there.
  const double sliver = 1e-7 * (high - low);
  const auto is_at_end = [&](double t) { return t < low + sliver || t > high - sliver; };
  turns.erase(std::remove_if(turns.begin() + 1, turns.end() - 1, is_at_end), turns.end() - 1);
  return turns;
}

struct Turn {
  double t = 0;
  Vec3 at;            // the vertex, at an end of the edge
  double height = 0;  // of that
  double own = 0;     // the edge's height
};

Passage passage_between(const Turn& a, const Turn& b, const Trim& trim, const SlicingPlane& plane) {
  const auto is_at = [](const Turn& turn) { return std::abs(turn.height) <= kOnPlane || turn.own * turn.height <= 0; };
  const Turn* turn = is_at(a) ? &a : (is_at(b) ? &b : nullptr);
  const auto height = [&](double t) { return plane.height(evaluate(*trim.edge, t).at); };
  const double t =
      turn != nullptr ? turn->t : root_between(height, a.t, b.t, a.own, b.own, 4e-16 * (std::abs(a.t) + std::abs(b.t)));
  Passage passage{turn != nullptr ? turn->at : evaluate(*trim.edge, t).at, {}, {}, plane.is_above(a.height)};
  if (!trim.path) return passage;
  const CurvePoint path = evaluate(*trim.path, t);
  passage.uv = {path.at.x, path.at.y};
  passage.heading = (trim.last > trim.first ? 1.0 : -1.0) * Vec2{path.tangent.x, path.tangent.y};
  return passage;
}

}  // namespace

Passages passages_of(const Patch& patch, const SlicingPlane& plane) {
  Passages found{{}, false, true};
  for (const Trim& trim : patch.trims) {
    if (!trim.edge) continue;
    const auto at_end = [&](double t, std::size_t end) {
      return Turn{t, trim.vertices[end], plane.height(trim.vertices[end]), plane.height(trim.ends[end])};
    };
    Turn before = at_end(trim.first, 0);
    const auto go_to = [&](const Turn& turn) {
      const bool touches = std::abs(turn.height) <= kOnPlane;
      found.touch = found.touch || touches;
      found.in_plane = found.in_plane && touches;
      if (plane.is_above(before.height) != plane.is_above(turn.height))
        found.list.push_back(passage_between(before, turn, trim, plane));
      before = turn;
    };
    if (!std::holds_alternative<LineCurve>(*trim.edge)) {
      std::vector<double> turns =
          turns_of(*trim.edge, std::min(trim.first, trim.last), std::max(trim.first, trim.last), plane);
      if (trim.first > trim.last) std::ranges::reverse(turns);
      for (const double t : std::span(turns).subspan(1, turns.size() - 2)) {
        const Vec3 at = evaluate(*trim.edge, t).at;
        go_to({t, at, plane.height(at), plane.height(at)});
      }
    }
    go_to(at_end(trim.last, 1));
  }
  return found;
}

}  // namespace guldin
