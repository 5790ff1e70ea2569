// The widest circle touches the boundary. The widest one that touches at a given point is found by shrinking a large
// one until it holds no other point of the boundary (Ma, Bae and Choi, The Visual Computer 28, 2012). That radius is
// sampled along the boundary, and its highest peaks are followed up.
#include "properties/inscribed_circle.hpp"

#include <algorithm>
#include <functional>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr double kFewestSamples = 96;
constexpr double kMostSamples = 2048;
constexpr std::size_t kMostPeaks = 6;
constexpr double kPrecision = 1e-8;  // relative to the radius

// A curve may come near in several places, so every minimum that the samples bracket is found. Newton's method from
// the nearest sample would stray round the tip of an ellipse.
Vec2 nearest_point(const Segment& segment, Vec2 target) {
  if (segment.kind() == Segment::Kind::line) return segment.point(segment.project(target, 0));
  constexpr int kSteps = 12;
  // Half the derivative of the squared distance.
  const auto slope = [&](double t) { return dot(segment.point(t) - target, segment.derivative(t)); };
  Vec2 nearest = segment.start();
  const auto offer = [&](double t) {
    const Vec2 point = segment.point(t);
    if (dot(point - target, point - target) < dot(nearest - target, nearest - target)) nearest = point;
  };
  double before = slope(0);
  for (int i = 1; i <= kSteps; ++i) {
    const double t = static_cast<double>(i) / kSteps;
    const double here = slope(t);
    offer(t);
    if (before < 0 && here > 0) offer(root_between(slope, (i - 1.0) / kSteps, t, before, here, 1e-10));
    before = here;
  }
  return nearest;
}

bool reaches(Vec2 centre, double radius, const Box2& box) {
  const Vec2 away =
      Vec2{std::clamp(centre.x, box.low.x, box.high.x), std::clamp(centre.y, box.low.y, box.high.y)} - centre;
  return dot(away, away) < radius * radius;
}

class Boundary {
 public:
  explicit Boundary(const Region& region) {
    const Vec2 size = box_of(region).size();
    greatest_radius_ = std::min(size.x, size.y) / 2;
    const double length = rough_length(region);
    double count = 0;
    for (const Loop& loop : region.loops) count += static_cast<double>(loop.size());
    for (const Loop& loop : region.loops) {
      for (std::size_t i = 0; i < loop.size(); ++i) {
        const Segment& segment = loop[i];
        curves_.push_back({&segment, segment.box()});
        // Half of the samples go by length and half by number, so that short segments get some too.
        add({&segment}, rough_length(segment) / length + 1 / count);
        const Vec2 before = segment.derivative(1);
        const Vec2 after = loop[(i + 1) % loop.size()].derivative(0);
        const double turn = std::atan2(cross(before, after), dot(before, after));
        if (turn < -1e-6) add({&segment, turn}, -turn / count);
      }
    }
  }

  // The radius of the widest circle that touches at `place`, which runs from 0 to 1 along the whole boundary.
  [[nodiscard]] double radius_at(double place) const {
    const double along = std::clamp(place, 0.0, 1.0) * pieces_.back().to;
    const Piece& piece = *std::ranges::lower_bound(pieces_, along, {}, &Piece::to);
    const double share = (along - piece.from) / (piece.to - piece.from);
    const double t = piece.turn == 0 ? share : 1;
    const Vec2 tangent = Affine2::turn(share * piece.turn).linear(piece.segment->derivative(t));
    if (!(norm(tangent) > 0)) return 0;
    return shrunk(piece.segment->point(t), perpendicular(tangent) / norm(tangent));
  }

 private:
  struct Curve {
    const Segment* segment;
    Box2 box;
  };

  // A segment; or the inner corner at its end, round which the normal turns.
  struct Piece {
    const Segment* segment;
    double turn = 0;
    double from = 0;
    double to = 0;
  };

  void add(Piece piece, double weight) {
    piece.from = pieces_.empty() ? 0 : pieces_.back().to;
    piece.to = piece.from + weight;
    pieces_.push_back(piece);
  }

  // Each circle lies inside the one before, so one pass over the curves is enough.
  [[nodiscard]] double shrunk(Vec2 touch, Vec2 inward) const {
    constexpr int kMostSteps = 40;
    double radius = greatest_radius_;
    for (const Curve& curve : curves_) {
      for (int step = 0; step < kMostSteps; ++step) {
        const Vec2 centre = touch + radius * inward;
        if (!reaches(centre, radius, curve.box)) break;
        const Vec2 nearest = nearest_point(*curve.segment, centre);
        if (norm(nearest - centre) >= radius * (1 - kPrecision)) break;
        const Vec2 chord = nearest - touch;
        if (!(dot(chord, inward) > 0)) return 0;
        radius = dot(chord, chord) / (2 * dot(chord, inward));
      }
    }
    return radius;
  }

  std::vector<Curve> curves_;
  std::vector<Piece> pieces_;
  double greatest_radius_ = 0;
};

// Halves the step round the best place so far.
double peak_near(const Boundary& boundary, double place, double radius, double step) {
  constexpr int kHalvings = 24;
  for (int i = 0; i < kHalvings; ++i) {
    step /= 2;
    for (const double tried : {place - step, place + step}) {
      if (const double other = boundary.radius_at(tried); other > radius) {
        radius = other;
        place = tried;
      }
    }
  }
  return radius;
}

}  // namespace

double inscribed_radius(const Region& region) {
  double area = 0;
  for (const Loop& loop : region.loops) area += rough_area(loop);
  if (!(area > 0)) return 0;
  const Boundary boundary(region);
  // The area over the perimeter is half of the mean thickness, and the samples lie about that far apart.
  const double perimeter = rough_length(region);
  const auto count =
      static_cast<std::size_t>(std::clamp(2 * perimeter * perimeter / area, kFewestSamples, kMostSamples));
  const double step = 1 / static_cast<double>(count);
  const auto place_of = [step](std::size_t i) { return (static_cast<double>(i) + 0.5) * step; };
  std::vector<double> radii(count);
  for (std::size_t i = 0; i < count; ++i) radii[i] = boundary.radius_at(place_of(i));

  std::vector<std::pair<double, double>> peaks;  // the radius and the place
  for (std::size_t i = 0; i < count; ++i) {
    if (radii[i] >= std::max(radii[(i + 1) % count], radii[(i + count - 1) % count])) {
      peaks.emplace_back(radii[i], place_of(i));
    }
  }
  std::ranges::sort(peaks, std::greater{});
  // The samples along a plate are all equal, and must not crowd out other peaks.
  const auto same = [](const auto& a, const auto& b) { return a.first - b.first <= 10 * kPrecision * a.first; };
  peaks.erase(std::unique(peaks.begin(), peaks.end(), same), peaks.end());
  peaks.resize(std::min(peaks.size(), kMostPeaks));
  double widest = 0;
  for (const auto& [radius, place] : peaks) widest = std::max(widest, peak_near(boundary, place, radius, step));
  return widest;
}

}  // namespace guldin
