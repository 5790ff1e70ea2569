#include "properties/wire.hpp"

#include "core/numerics/quadrature.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 16 * std::numeric_limits<double>::epsilon();
constexpr int kMostSplits = 4000;  // of one smooth piece
// Where a curve stops or turns back, its speed has a kink that both rules can miss alike. So a piece on which the speed
// varies more than this is split, whatever the error estimate.
constexpr double kEvenSpeed = 8;

Vec3 in_space(Vec2 p) { return {p.x, p.y, 0}; }

Moments line_moments(const Vec3& start, const Vec3& run) {
  const double length = norm(run);
  return {length,
          start + 0.5 * run,
          length / 12 * outer(run, run),
          {kRoundOff * length, kRoundOff * length, kRoundOff * length * length * length}};
}

// Adaptive Gauss–Kronrod quadrature of one smooth piece, about its middle.
template <class Evaluate>
class PieceIntegral {
 public:
  PieceIntegral(const Evaluate& evaluate, double from, double to, double tolerance)
      : evaluate_(evaluate), middle_(evaluate((from + to) / 2).at), target_(std::max(1e-3 * tolerance, kRoundOff)) {
    add(from, to);
  }

  [[nodiscard]] Moments moments(const Vec3& origin) const {
    if (length_ == 0) return {0, origin + middle_, {}, {}};
    const Vec3 offset = first_ / length_;
    const double doubt = error_ + kRoundOff * length_;
    return {length_,
            origin + (middle_ + offset),
            second_ - length_ * outer(offset, offset),
            {doubt, 2 * doubt, doubt * length_ * length_}};
  }

 private:
  void add(double from, double to) {
    double length = 0;
    Vec3 first;
    Mat3 second;
    double length_difference = 0;
    Vec3 first_difference;
    double slowest = kInfinity;
    double fastest = 0;
    for (const QuadraturePoint& q : kronrod15()) {
      const CurvePoint point = evaluate_(from + q.at * (to - from));
      const Vec3 r = point.at - middle_;
      const double speed = (to - from) * norm(point.tangent);
      length += q.weight * speed;
      first += q.weight * speed * r;
      second = second + q.weight * speed * outer(r, r);
      length_difference += (q.weight - q.coarse_weight) * speed;
      first_difference += (q.weight - q.coarse_weight) * speed * r;
      slowest = std::min(slowest, speed);
      fastest = std::max(fastest, speed);
    }
    if (splits_ == 0) size_ = length;
    if (size_ == 0) return;
    // Coordinates much greater than the piece blur its points by more than the target.
    const double blur = kRoundOff * norm(middle_) * length;
    const double difference = fastest > kEvenSpeed * slowest
                                  ? length
                                  : std::max(std::abs(length_difference), (norm(first_difference) - blur) / size_);
    if (difference > target_ * std::max(length, size_ / 64) && ++splits_ < kMostSplits) {
      add(from, (from + to) / 2);
      add((from + to) / 2, to);
      return;
    }
    length_ += length;
    first_ += first;
    second_ = second_ + second;
    error_ += difference;
  }

  const Evaluate& evaluate_;
  Vec3 middle_;
  double target_;
  double size_ = 0;  // the first estimate of the length
  int splits_ = 0;
  double length_ = 0;
  Vec3 first_;
  Mat3 second_;
  double error_ = 0;
};

void add_segment(const Segment& segment, double tolerance, std::vector<Moments>& pieces) {
  const Vec3 start = in_space(segment.start());
  if (segment.kind() == Segment::Kind::line) {
    pieces.push_back(line_moments(start, in_space(segment.end() - segment.start())));
    return;
  }
  const Segment near = segment.mapped(Affine2::move(-segment.start()));
  const auto at = [&near](double t) { return CurvePoint{in_space(near.point(t)), in_space(near.derivative(t))}; };
  pieces.push_back(PieceIntegral(at, 0, 1, tolerance).moments(start));
}

void add_stretch(const TrimmedCurve& trimmed, double tolerance, std::vector<Moments>& pieces) {
  const auto at = [&trimmed](double t) { return evaluate(trimmed.curve, t); };
  if (const auto* line = std::get_if<LineCurve>(&trimmed.curve)) {
    pieces.push_back(
        line_moments(trimmed.origin + at(trimmed.first).at, (trimmed.last - trimmed.first) * line->direction));
    return;
  }
  knots_of(trimmed.curve).for_each_piece(trimmed.first, trimmed.last, [&](const Span&, double from, double to) {
    pieces.push_back(PieceIntegral(at, from, to, tolerance).moments(trimmed.origin));
  });
}

Moments integrate(std::span<const Segment> segments, std::span<const TrimmedCurve> curves, double tolerance) {
  std::vector<Moments> pieces;
  pieces.reserve(segments.size() + curves.size());
  for (const Segment& segment : segments) add_segment(segment, tolerance, pieces);
  for (const TrimmedCurve& trimmed : curves) add_stretch(trimmed, tolerance, pieces);
  return sum(pieces);
}

}  // namespace

Moments integrate_wire(const Wire& wire, double tolerance) {
  Moments moments = integrate(wire.segments, wire.curves, tolerance);
  // A curve that is moved sideways by the gap grows by that times the angle through which it turns: about one turn.
  moments.uncertainty.amount += 2 * kPi * wire.gap;
  moments.uncertainty.centroid += wire.gap;
  return moments;
}

Moments integrate_wire(std::span<const Segment> segments, double tolerance) {
  return integrate(segments, {}, tolerance);
}

}  // namespace guldin
