#include "geometry/drawing/wide_polylines.hpp"

#include "core/planar/linking.hpp"

namespace guldin {
namespace {

// A corner whose mitre would reach further than this many half widths is bevelled. It is sharper than 11.5°.
constexpr double kMitreLimit = 10;
// A quintic follows a spiral over this angle to 3e-11 of its radius.
constexpr double kSpiralStep = 0.1;

// One of the two borders of an edge's band. `side` is 1 on the left and -1 on the right.
class Border {
 public:
  Border(const WideEdge& edge, double side)
      : middle_(Segment::arc_between(edge.from, edge.to, edge.sweep)),
        sweep_(edge.sweep),
        offset_(side * edge.start_width / 2),
        taper_(side * (edge.end_width - edge.start_width) / 2) {}

  [[nodiscard]] Vec2 point(double t) const { return middle_.point(t) + offset(t) * normal(t); }
  // The normal turns by `sweep` as t runs from 0 to 1.
  [[nodiscard]] Vec2 derivative(double t) const {
    return middle_.derivative(t) + taper_ * normal(t) + offset(t) * sweep_ * perpendicular(normal(t));
  }

  // Its distance from the arc's centre, as a share of the middle line's: negative beyond the centre.
  [[nodiscard]] double radius_ratio(double t) const { return 1 - offset(t) * sweep_ / norm(middle_.derivative(t)); }

  [[nodiscard]] Loop curves() const {
    if (taper_ == 0 && std::abs(radius_ratio(0)) < 1e-12) return {};
    if (taper_ == 0 || sweep_ == 0) return {Segment::arc_between(point(0), point(1), sweep_)};
    const double count = std::ceil(std::abs(sweep_) / kSpiralStep);
    Loop spans;
    for (int i = 0; i < count; ++i) spans.push_back(hermite(i / count, (i + 1) / count));
    return spans;
  }

 private:
  [[nodiscard]] double offset(double t) const { return offset_ + t * taper_; }
  [[nodiscard]] Vec2 normal(double t) const { return perpendicular(unit(middle_.derivative(t))); }
  [[nodiscard]] Vec2 second_derivative(double t) const {
    return middle_.second_derivative(t) + 2 * taper_ * sweep_ * perpendicular(normal(t)) -
           offset(t) * sweep_ * sweep_ * normal(t);
  }

  // The quintic that has the border's points and first two derivatives at both ends.
  [[nodiscard]] Segment hermite(double from, double to) const {
    const auto controls = [&](double t, double step) {
      const Vec2 next = point(t) + step / 5 * derivative(t);
      return std::array{point(t), next, 2 * next - point(t) + step * step / 20 * second_derivative(t)};
    };
    const auto first = controls(from, to - from);
    const auto last = controls(to, from - to);
    return Segment::bezier({{first[0]}, {first[1]}, {first[2]}, {last[2]}, {last[1]}, {last[0]}});
  }

  Segment middle_;
  double sweep_;
  double offset_;  // to the left of the middle line, at the start
  double taper_;
};

// False if it cannot be drawn.
bool add_edge(const WideEdge& edge, std::vector<Loop>& pieces) {
  const double inwards = edge.sweep < 0 ? -1 : 1;
  const Border inner(edge, inwards);
  const Border outer(edge, -inwards);
  Loop loop = outer.curves();
  const bool passes_centre = std::min(inner.radius_ratio(0), inner.radius_ratio(1)) < -1e-12;
  if (passes_centre && edge.start_width != edge.end_width) return false;
  if (!passes_centre && !inner.curves().empty()) {
    std::ranges::copy(reversed(inner.curves()), std::back_inserter(loop));
    pieces.push_back(closed_loop(loop));
    return true;
  }
  // The band sweeps a sector, and a second one opposite to it with what reaches past the centre.
  const Vec2 centre = edge.from + (inner.point(0) - edge.from) / (1 - inner.radius_ratio(0));
  for (Loop sector : {loop, inner.curves()}) {
    if (sector.empty()) continue;
    sector.push_back(Segment::line(sector.back().end(), centre));
    sector.push_back(Segment::line(centre, sector.front().start()));
    pieces.push_back(std::move(sector));
  }
  return true;
}

// Fills the wedge that opens on the outside of a corner, up to where the borders' tangents meet.
void add_mitre(const WideEdge& before, const WideEdge& after, std::vector<Loop>& pieces) {
  if (before.to != after.from || before.end_width == 0 || after.start_width == 0) return;
  const double turn = cross(unit(Border(before, 0).derivative(1)), unit(Border(after, 0).derivative(0)));
  if (std::abs(turn) < 1e-12) return;
  const Border first(before, turn > 0 ? -1 : 1);
  const Border second(after, turn > 0 ? -1 : 1);
  const Vec2 gap = second.point(0) - first.point(1);
  const double sine = cross(first.derivative(1), second.derivative(0));
  const double ahead = cross(gap, second.derivative(0)) / sine;
  const double behind = cross(first.derivative(1), gap) / sine;
  const Vec2 tip = first.point(1) + ahead * first.derivative(1);
  const bool mitred = ahead > 0 && behind > 0 &&
                      norm(tip - before.to) <= kMitreLimit * std::max(before.end_width, after.start_width) / 2;
  pieces.push_back(mitred ? polygon({before.to, first.point(1), tip, second.point(0)})
                          : polygon({before.to, first.point(1), second.point(0)}));
}

}  // namespace

std::optional<std::vector<Loop>> band_pieces(std::span<const WideEdge> edges, bool closed) {
  std::vector<Loop> pieces;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!add_edge(edges[i], pieces)) return std::nullopt;
    if (closed || i + 1 < edges.size()) add_mitre(edges[i], edges[(i + 1) % edges.size()], pieces);
  }
  return pieces;
}

}  // namespace guldin
