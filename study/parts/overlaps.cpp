#include "study/parts/overlaps.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/limits.hpp"
#include "core/work.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/interference.hpp"
#include "geometry/solids/shapes.hpp"
#include "study/parts/boolean_checks.hpp"

namespace guldin {
namespace {

// Bounds on the tolerance, relative to a solid's volume over its area: a sixth of a cube's side, half a sheet's
// thickness.
constexpr double kLeastTolerance = 1e-5;
constexpr double kGreatestTolerance = 1e-2;
constexpr double kSameMoments = 1e-6;
constexpr StatedLimit kNearPairs{1'000'000, "pairs of solids whose boxes overlap", "weigh a part of it"};

double thickness_of(const PlacedSolid& solid) {
  return solid.placement.scale() * solid.body->extent.amount / solid.body->area;
}

double least_tolerance(const PlacedSolid& a, const PlacedSolid& b) {
  return std::max(kKernelPrecision, kLeastTolerance * std::min(thickness_of(a), thickness_of(b)));
}

bool overlap_by(const Box3& a, const Box3& b, double depth) {
  for (int i = 0; i < 3; ++i) {
    if (std::min(a.high[i], b.high[i]) - std::max(a.low[i], b.low[i]) <= depth) return false;
  }
  return true;
}

// From a's own coordinates to b's.
Placement relative_placement(const PlacedSolid& a, const PlacedSolid& b) {
  return inverse_of(b.placement) * a.placement;
}

// In the model's axes, and in each solid's own, which are much tighter where it is turned.
bool boxes_overlap(const PlacedSolid& a, const PlacedSolid& b) {
  const double depth = least_tolerance(a, b);
  const auto in_axes_of = [depth](const PlacedSolid& host, const PlacedSolid& other) {
    const Box3 box = placed_box(other.body->box, relative_placement(other, host));
    return overlap_by(box, host.body->box, depth / host.placement.scale());
  };
  return overlap_by(a.box, b.box, depth) && in_axes_of(a, b) && in_axes_of(b, a);
}

bool have_same_moments(const PlacedSolid& first, const PlacedSolid& second) {
  const double size = norm(first.box.size());
  if (norm(first.box.low - second.box.low) + norm(first.box.high - second.box.high) > 100 * kSameMoments * size) {
    return false;
  }
  const Moments a = first.body->extent.placed(first.placement, 3);
  const Moments b = second.body->extent.placed(second.placement, 3);
  const Mat3 difference = a.second - b.second;
  return std::abs(a.amount - b.amount) <= kSameMoments * a.amount &&
         norm(a.centroid - b.centroid) <= kSameMoments * size &&
         norm(difference[0]) + norm(difference[1]) + norm(difference[2]) <= kSameMoments * trace(a.second);
}

// A box has the same bounds as its diagonal, taken as a triangle.
TriangleTree tree_of_boxes(std::span<const PlacedSolid> solids) {
  std::vector<MeshTriangle> diagonals;
  diagonals.reserve(solids.size());
  for (const PlacedSolid& solid : solids) {
    diagonals.push_back({solid.box.low, (solid.box.low + solid.box.high) / 2, solid.box.high});
  }
  return TriangleTree(std::move(diagonals));
}

FacetedSolid faceted(const MeasuredBody& body) {
  return body.mesh ? FacetedSolid(*body.mesh) : FacetedSolid(shape_of(body), norm(body.box.size()));
}

class OverlapFinder {
 public:
  explicit OverlapFinder(std::span<const PlacedSolid> solids)
      : solids_(solids), boxes_(tree_of_boxes(solids)), is_duplicate_(solids.size()) {}

  // From the last solid on, so that many copies of one solid cost a single pass.
  std::vector<Overlap> duplicates() {
    std::vector<Overlap> found;
    for (std::size_t later = solids_.size(); later-- > 0;) {
      for_each_earlier(later, [&](std::size_t earlier) {
        const PlacedSolid& solid = solids_[earlier];
        if (!coincide(solid, solids_[later])) return;
        is_duplicate_[earlier] = true;
        found.push_back({earlier, later, solid.placement(solid.body->extent.centroid)});
      });
    }
    return found;
  }

  // Pairs of the same two solids in the same relative position, as in a pattern of bolts, are searched once.
  std::vector<Overlap> pairs() {
    std::map<std::tuple<const MeasuredBody*, const MeasuredBody*, std::array<double, 12>>, std::size_t> case_of;
    std::vector<Overlap> cases;
    std::vector<std::pair<Overlap, std::size_t>> candidates;
    for (std::size_t later = 0; later < solids_.size(); ++later) {
      for_each_earlier(later, [&](std::size_t earlier) {
        const PlacedSolid& a = solids_[earlier];
        const PlacedSolid& b = solids_[later];
        if (!boxes_overlap(a, b)) return;
        const auto [entry, is_new] = case_of.try_emplace(
            {a.body, b.body, rounded(relative_placement(a, b), norm(b.body->box.size()))}, cases.size());
        if (is_new) cases.push_back({earlier, later, {}});
        candidates.emplace_back(Overlap{earlier, later, {}}, entry->second);
      });
      kNearPairs.check(candidates.size(), "the model");
    }
    facet_all(cases);
    std::vector<std::optional<Vec3>> points(cases.size());
    parallel_for(cases.size(), 1,
                 [&](std::size_t i) { points[i] = point_in(solids_[cases[i].earlier], solids_[cases[i].later]); });
    std::vector<Overlap> found;
    for (const auto& [pair, number] : candidates) {
      if (const std::optional<Vec3>& point = points[number]) {
        found.push_back({pair.earlier, pair.later, solids_[pair.later].placement(*point)});
      }
    }
    return found;
  }

 private:
  template <class Visit>
  void for_each_earlier(std::size_t later, const Visit& visit) const {
    if (is_duplicate_[later]) return;
    boxes_.for_each_near(solids_[later].box, [&](std::size_t earlier) {
      if (earlier < later && !is_duplicate_[earlier]) visit(earlier);
    });
  }

  const FacetedSolid& facets_of(const MeasuredBody* body) {
    std::unique_ptr<FacetedSolid>& known = facets_[body];
    if (!known) known = std::make_unique<FacetedSolid>(faceted(*body));
    return *known;
  }

  void facet_all(std::span<const Overlap> pairs) {
    std::vector<const MeasuredBody*> bodies;
    for (const Overlap& pair : pairs) {
      for (const MeasuredBody* body : {solids_[pair.earlier].body, solids_[pair.later].body}) {
        if (facets_.try_emplace(body).second) bodies.push_back(body);
      }
    }
    parallel_for(bodies.size(), 1,
                 [&](std::size_t i) { facets_.at(bodies[i]) = std::make_unique<FacetedSolid>(faceted(*bodies[i])); });
  }

  // In b's own units.
  [[nodiscard]] double tolerance_of(const PlacedSolid& a, const PlacedSolid& b) const {
    const double own = std::max(a.placement.scale() * facets_.at(a.body)->tolerance(),
                                b.placement.scale() * facets_.at(b.body)->tolerance());
    const double greatest = kGreatestTolerance * std::min(thickness_of(a), thickness_of(b));
    return std::max(least_tolerance(a, b), std::min(own, greatest)) / b.placement.scale();
  }

  // Equal moments alone would not do: the two strands of a double helix have them.
  bool coincide(const PlacedSolid& a, const PlacedSolid& b) {
    if (!have_same_moments(a, b)) return false;
    const double size = norm(b.body->box.size());
    const Placement a_to_b = relative_placement(a, b);
    if (a.body == b.body && rounded(a_to_b, size) == rounded({}, size)) return true;
    const FacetedSolid& first = facets_of(a.body);
    const FacetedSolid& second = facets_of(b.body);
    return surfaces_coincide(first, second, a_to_b, std::max(tolerance_of(a, b), 2 * kSameMoments * size));
  }

  // In b's own coordinates.
  [[nodiscard]] std::optional<Vec3> point_in(const PlacedSolid& a, const PlacedSolid& b) const {
    const FacetedSolid& first = *facets_.at(a.body);
    const FacetedSolid& second = *facets_.at(b.body);
    const Placement a_to_b = relative_placement(a, b);
    if (!first.samples().empty() && !second.samples().empty()) {
      return common_point(first, second, a_to_b, tolerance_of(a, b));
    }
    // Without triangles the kernel decides, which is far slower.
    if (a.body->mesh || b.body->mesh) return std::nullopt;
    const std::optional<Subtraction> subtraction = subtract(placed(shape_of(*a.body), a_to_b), shape_of(*b.body));
    if (!subtraction || !subtraction->removed) return std::nullopt;
    return measure_body(subtraction->removed, 3, kSameMoments).extent.centroid;
  }

  std::span<const PlacedSolid> solids_;
  TriangleTree boxes_;
  std::vector<bool> is_duplicate_;
  std::map<const MeasuredBody*, std::unique_ptr<FacetedSolid>> facets_;
};

}  // namespace

Overlaps find_overlaps(std::span<const PlacedSolid> solids) {
  if (solids.size() < 2) return {};
  OverlapFinder finder(solids);
  Overlaps overlaps{finder.duplicates(), finder.pairs()};
  for (std::vector<Overlap>* list : {&overlaps.duplicates, &overlaps.pairs}) {
    std::ranges::sort(*list, {}, [](const Overlap& one) { return std::pair(one.earlier, one.later); });
  }
  return overlaps;
}

std::array<double, 12> rounded(const Placement& placement, double size) {
  constexpr double kSteps = 1e11;
  std::array<double, 12> numbers{};
  auto* next = numbers.begin();
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) *next++ = std::round(kSteps * placement.linear[i][j]);
    *next++ = std::round(kSteps * placement.shift[i] / size);
  }
  return numbers;
}

}  // namespace guldin
