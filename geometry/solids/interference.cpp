#include "geometry/solids/interference.hpp"

#include <algorithm>
#include <numeric>

#include "core/shapes/clip.hpp"
#include "geometry/read/assembly.hpp"

namespace guldin {
namespace {

// In tolerances: how far a trial point lies under a's surface, and how far under b's it is steered.
constexpr double kDepthInA = 2;
constexpr double kDepthInB = 4;
constexpr double kDepthOfEdge = 3;
constexpr int kMostSteps = 8;

// The middle of the part of `triangle` that lies over `base`, between these heights.
std::optional<Vec3> middle_over(const MeshTriangle& triangle, const MeshTriangle& base, double low, double high) {
  const Vec3 up = unit(area_vector(base));
  const auto above = [&](double height) {
    return std::ranges::count_if(triangle, [&](const Vec3& corner) { return dot(corner - base[0], up) > height; });
  };
  if (above(low) == 0 || above(high) == 3) return std::nullopt;
  std::vector<Vec3> corners(triangle.begin(), triangle.end());
  for (const Plane& plane : {Plane{base[0] + low * up, up}, Plane{base[0] + high * up, -up}, side_plane(base, 0),
                             side_plane(base, 1), side_plane(base, 2)}) {
    corners = clipped_polygon(corners, plane);
    if (corners.empty()) return std::nullopt;
  }
  return std::accumulate(corners.begin(), corners.end(), Vec3{}) / static_cast<double>(corners.size());
}

// Two solids overlap if their surfaces cross, or lie on each other and face the same way, or if a shell of one lies
// inside the other. In each case some point just under the surface of one is inside the other. Curved edges are
// searched as well, since they reach beyond the triangles.
class Search {
 public:
  Search(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b, double tolerance)
      : a_(a), b_(b), to_b_(a_to_b), to_a_(inverse_of(a_to_b)), scale_(a_to_b.scale()), tolerance_(tolerance) {}

  [[nodiscard]] std::optional<Vec3> under_samples() const {
    const Box3 box = box_of_b();
    for (const Plane& sample : a_.samples()) {
      const Vec3 point = under(placed(sample));
      if (boxes_meet(box, {point, point}) && is_in_both(point)) return point;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Vec3> where_surfaces_meet() const {
    return first_near_b(a_.tree(), &Search::near_triangle);
  }
  [[nodiscard]] std::optional<Vec3> on_curved_edges() const { return first_near_b(a_.arc_tree(), &Search::near_arc); }

 private:
  using Probe = std::optional<Vec3> (Search::*)(std::size_t) const;

  [[nodiscard]] std::optional<Vec3> first_near_b(const TriangleTree& of_a, Probe probe) const {
    std::optional<Vec3> found;
    const Box3 near_b = placed_box(box_of_b(), to_a_);
    of_a.for_each_near(box_round(std::array{near_b.low, near_b.high}, a_.greatest_deflection()), [&](std::size_t one) {
      if (!found) found = (this->*probe)(one);
    });
    return found;
  }

  [[nodiscard]] Box3 box_of_b() const {
    return box_round(std::array{b_.tree().box().low, b_.tree().box().high}, b_.greatest_deflection());
  }
  [[nodiscard]] Plane placed(const Plane& of_a) const {
    return {to_b_(of_a.origin), to_b_.linear * of_a.normal / scale_};
  }
  [[nodiscard]] Vec3 under(const Plane& surface) const {
    return surface.origin - kDepthInA * tolerance_ * surface.normal;
  }
  [[nodiscard]] bool is_in_both(const Vec3& point) const {
    return b_.contains(point, tolerance_) && a_.contains(to_a_(point), tolerance_ / scale_);
  }

  [[nodiscard]] std::optional<Vec3> near_triangle(std::size_t of_a) const {
    MeshTriangle corners = a_.tree().triangles()[of_a];
    for (Vec3& corner : corners) corner = to_b_(corner);
    const double own_slack = scale_ * a_.deflection(of_a) + tolerance_;
    const double depth = 2 * kDepthInB * tolerance_;
    const Box3 box = box_round(corners, own_slack + b_.greatest_deflection() + depth);
    std::optional<Vec3> found;
    b_.tree().for_each_near(box, [&](std::size_t of_b) {
      if (found) return;
      const double slack = own_slack + b_.deflection(of_b);
      if (const std::optional<Vec3> start = middle_over(corners, b_.tree().triangles()[of_b], -slack - depth, slack)) {
        found = descend(*start, of_a, of_b, norm(box.size()));
      }
    });
    return found;
  }

  // Newton's method along a's true surface, towards where it lies a little under b's.
  [[nodiscard]] std::optional<Vec3> descend(Vec3 start, std::size_t of_a, std::size_t of_b, double reach) const {
    for (int step = 0; step < kMostSteps; ++step) {
      const std::optional<Plane> own = a_.tangent_plane(of_a, to_a_(start));
      if (!own) break;
      const Plane on_a = placed(*own);
      const Vec3 point = under(on_a);
      const std::optional<Plane> on_b = b_.tangent_plane(of_b, point);
      if (!on_b) break;
      const double depth = dot(on_b->origin - point, on_b->normal);
      if (depth > tolerance_ && is_in_both(point)) return point;
      const double excess = depth - kDepthInB * tolerance_;
      const Vec3 slope = on_b->normal - dot(on_b->normal, on_a.normal) * on_a.normal;
      // From outside the step is lengthened, or between convex faces it would only creep up to the crossing.
      const Vec3 move = (depth < 0 ? 1.5 : 1) * excess / dot(slope, slope) * slope;
      if (std::abs(excess) < tolerance_ || !(norm(move) < reach)) break;
      start = on_a.origin + move;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Vec3> near_arc(std::size_t arc) const {
    MeshTriangle corners = a_.arc_tree().triangles()[arc];
    for (Vec3& corner : corners) corner = to_b_(corner);
    std::optional<Vec3> found;
    std::vector<std::uint32_t> faces_tried;
    b_.tree().for_each_near(box_round(corners, b_.greatest_deflection()), [&](std::size_t of_b) {
      if (found || std::ranges::count(faces_tried, b_.face_of(of_b)) > 0) return;
      if (!boxes_meet(box_round(corners, b_.deflection(of_b)), box_round(b_.tree().triangles()[of_b]))) return;
      const std::array depths{depth_of(arc, 0, of_b), depth_of(arc, 0.5, of_b), depth_of(arc, 1, of_b)};
      if (std::isnan(depths[0] + depths[1] + depths[2])) return;
      faces_tried.push_back(b_.face_of(of_b));
      found = deepest_of(arc, of_b, depths);
    });
    return found;
  }

  // The depth under the surface of one of b's triangles; NaN if the point cannot be projected onto it.
  [[nodiscard]] double depth_of(std::size_t arc, double share, std::size_t of_b) const {
    const Vec3 point = to_b_(a_.on_arc(arc, share));
    const std::optional<Plane> plane = b_.tangent_plane(of_b, point);
    return plane ? dot(plane->origin - point, plane->normal) : std::nan("");
  }

  // The arc's deepest point, if that is inside b, by successive parabolic interpolation from its ends and middle.
  [[nodiscard]] std::optional<Vec3> deepest_of(std::size_t arc, std::size_t of_b, std::array<double, 3> depths) const {
    constexpr double kFineStep = 0.02;
    const auto peak = [&depths](double middle, double step) {
      const double bend = 2 * depths[1] - depths[0] - depths[2];
      return bend > 0 ? std::clamp(middle + step * (depths[2] - depths[0]) / (2 * bend), 0.0, 1.0) : middle;
    };
    if (2 * depths[1] - depths[0] - depths[2] <= tolerance_) return std::nullopt;  // an end is about as deep
    const double rough = std::clamp(peak(0.5, 0.5), kFineStep, 1 - kFineStep);
    for (int i = 0; i < 3; ++i) depths[i] = depth_of(arc, rough + (i - 1) * kFineStep, of_b);
    const double share = peak(rough, kFineStep);
    const double enough = kDepthOfEdge * std::max({tolerance_, scale_ * a_.tolerance(), b_.tolerance()});
    const Vec3 point = to_b_(a_.on_arc(arc, share));
    return depth_of(arc, share, of_b) > enough && b_.contains(point, enough) ? std::optional(point) : std::nullopt;
  }

  const FacetedSolid& a_;
  const FacetedSolid& b_;
  Placement to_b_;
  Placement to_a_;
  double scale_;
  double tolerance_;
};

bool lies_on(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b, double tolerance) {
  return std::ranges::all_of(a.samples(),
                             [&](const Plane& sample) { return b.has_on_surface(a_to_b(sample.origin), tolerance); });
}

}  // namespace

Box3 placed_box(const Box3& box, const Placement& placement) {
  const Vec3 middle = placement((box.low + box.high) / 2);
  Vec3 half;
  for (int i = 0; i < 3; ++i) {
    const Vec3& row = placement.linear[i];
    half[i] = dot({std::abs(row.x), std::abs(row.y), std::abs(row.z)}, box.size()) / 2;
  }
  return {middle - half, middle + half};
}

std::optional<Vec3> common_point(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b,
                                 double tolerance) {
  const Search search(a, b, a_to_b, tolerance);
  const Search reverse(b, a, inverse_of(a_to_b), tolerance / a_to_b.scale());
  if (const std::optional<Vec3> point = search.under_samples()) return point;
  if (const std::optional<Vec3> point = reverse.under_samples()) return a_to_b(*point);
  if (const std::optional<Vec3> point = search.where_surfaces_meet()) return point;
  if (const std::optional<Vec3> point = reverse.on_curved_edges()) return a_to_b(*point);
  return search.on_curved_edges();
}

bool surfaces_coincide(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b, double tolerance) {
  return lies_on(a, b, a_to_b, tolerance) && lies_on(b, a, inverse_of(a_to_b), tolerance / a_to_b.scale());
}

}  // namespace guldin
