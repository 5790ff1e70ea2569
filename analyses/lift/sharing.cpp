#include "analyses/lift/sharing.hpp"

#include <algorithm>
#include <array>

namespace guldin {
namespace {

constexpr double kNegligible = 1e-6;  // of the weight
constexpr double kDependent = 1e-9;   // the area or the volume that unit vectors span

// The factors with which one to three unit vectors come nearest to `sum`, by Cramer's rule. None if they are dependent.
std::vector<double> resolve(const Vec3& sum, const std::vector<Vec3>& along) {
  if (along.size() == 1) return {dot(sum, along[0])};
  const Vec3 normal = cross(along[0], along[1]);
  if (norm(normal) <= kDependent) return {};
  const Vec3 third = along.size() == 3 ? along[2] : unit(normal);
  const double volume = dot(normal, third);
  if (std::abs(volume) <= kDependent) return {};
  std::vector<double> factors{dot(sum, cross(along[1], third)) / volume, dot(sum, cross(third, along[0])) / volume,
                              dot(sum, normal) / volume};
  factors.resize(along.size());
  return factors;
}

// With which just these legs hold the body; none if they cannot.
std::vector<double> tensions_in(const std::vector<std::size_t>& legs, const std::vector<Vec3>& lugs,
                                const SlingPose& pose) {
  std::vector<Vec3> along;
  for (const std::size_t leg : legs) along.push_back(unit(pose.hook - lugs[leg]));
  std::vector<double> tensions = resolve(pose.vertical, along);
  Vec3 pull;
  for (std::size_t i = 0; i < tensions.size(); ++i) {
    if (!(tensions[i] > 0)) return {};
    pull += tensions[i] * along[i];
  }
  if (norm(pull - pose.vertical) > kNegligible) tensions.clear();
  return tensions;
}

bool spans_a_plane(const std::vector<Vec3>& points) {
  for (std::size_t i = 2; i < points.size(); ++i) {
    if (norm(cross(unit(points[1] - points[0]), unit(points[i] - points[0]))) > kNegligible) return true;
  }
  return false;
}

// The segments ab and cd, which lie in a plane square to `normal`, cross between their ends.
bool segments_cross(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d, const Vec3& normal) {
  const auto side = [&](const Vec3& from, const Vec3& to, const Vec3& point) {
    return dot(cross(unit(to - from), unit(point - from)), normal);
  };
  return side(a, b, c) * side(a, b, d) < -kDependent && side(c, d, a) * side(c, d, b) < -kDependent;
}

}  // namespace

std::vector<std::vector<std::size_t>> subsets_of(const std::vector<std::size_t>& legs) {
  std::vector<std::vector<std::size_t>> subsets;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    subsets.push_back({legs[i]});
    for (std::size_t j = 0; j < i; ++j) {
      subsets.push_back({legs[j], legs[i]});
      for (std::size_t k = 0; k < j; ++k) subsets.push_back({legs[k], legs[j], legs[i]});
    }
  }
  return subsets;
}

// The tensions that balance the weight form a convex set, at whose corners at most three legs carry. So each leg has
// its greatest tension at one of those.
std::optional<LoadSharing> share_weight(const std::vector<Vec3>& lugs, const std::vector<std::size_t>& taut,
                                        const SlingPose& pose) {
  std::vector<std::vector<double>> corners;
  LoadSharing sharing{std::vector<double>(lugs.size())};
  for (const std::vector<std::size_t>& legs : subsets_of(taut)) {
    const std::vector<double> tensions = tensions_in(legs, lugs, pose);
    if (tensions.empty()) continue;
    std::vector<double>& corner = corners.emplace_back(lugs.size());
    double per_length = 0;
    for (std::size_t i = 0; i < legs.size(); ++i) {
      corner[legs[i]] = tensions[i];
      per_length += tensions[i] / norm(pose.hook - lugs[legs[i]]);
    }
    // The mean of the lugs, weighted by tension over length, lies on the plumb line at this depth.
    sharing.lug_depth = std::max(sharing.lug_depth, 1 / per_length);
  }
  if (corners.empty()) return std::nullopt;
  std::vector<Vec3> carrying;
  for (const std::size_t leg : taut) {
    double least = kInfinity;
    double& most = sharing.tensions[leg];
    for (const std::vector<double>& corner : corners) {
      least = std::min(least, corner[leg]);
      most = std::max(most, corner[leg]);
    }
    if (most > kNegligible) carrying.push_back(lugs[leg]);
    if (most - least > 1000 * kNegligible) sharing.is_worst_case = true;
  }
  sharing.is_rigid = spans_a_plane(carrying);
  return sharing;
}

// The legs are cut by a level plane at unit depth below the hook. There, two of them share the weight by the lever
// rule, which is exact where the plumb line lies between them.
void load_opposite_pairs(const std::vector<Vec3>& lugs, const std::vector<std::size_t>& taut, const SlingPose& pose,
                         LoadSharing& sharing) {
  std::array<Vec3, 4> cut;
  for (std::size_t i = 0; i < cut.size(); ++i) {
    const double depth = dot(pose.hook - lugs[i], pose.vertical);
    if (depth <= 0) return;
    cut[i] = (lugs[i] - pose.hook) / depth;
  }
  constexpr std::array<std::array<std::size_t, 4>, 6> kPairings{
      {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {2, 3, 0, 1}, {1, 3, 0, 2}, {1, 2, 0, 3}}};
  for (const auto& [a, b, c, d] : kPairings) {
    if (std::ranges::count(taut, a) == 0 || std::ranges::count(taut, b) == 0) continue;
    if (!segments_cross(cut[a], cut[b], cut[c], cut[d], pose.vertical)) continue;
    const Vec3 span = cut[b] - cut[a];
    const double share = std::clamp(-dot(cut[a], span) / dot(span, span), 0.0, 1.0);
    sharing.tensions[a] = std::max(sharing.tensions[a], (1 - share) * norm(cut[a]));
    sharing.tensions[b] = std::max(sharing.tensions[b], share * norm(cut[b]));
    sharing.is_worst_case = true;
  }
}

}  // namespace guldin
