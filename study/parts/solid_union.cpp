#include "study/parts/solid_union.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "core/numerics/disjoint_sets.hpp"
#include "core/warnings.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/interference.hpp"
#include "geometry/solids/shapes.hpp"
#include "study/parts/boolean_checks.hpp"

namespace guldin {
namespace {

// The kernel takes each triangle as a face of its own.
constexpr std::size_t kMostTriangles = 50'000;

// Solids that are connected by overlaps, in their order.
using Cluster = std::vector<PlacedSolid>;

struct Union {
  std::vector<Remainder> remainders;
  double error = 0;  // the greatest relative error that the kernel has added to a solid's volume
};

// Where the kernel misses that two faces cross, the cells add up all the same, but some of them still overlap.
bool are_disjoint(std::span<const MeasuredBody> cells) {
  std::vector<PlacedSolid> solids;
  for (const MeasuredBody& cell : cells) {
    if (cell.extent.amount > 0) solids.push_back({&cell, {}, cell.box, std::nullopt});
  }
  const Overlaps overlaps = find_overlaps(solids);
  return overlaps.duplicates.empty() && overlaps.pairs.empty();
}

// Nothing if its cells do not add up to the solid.
std::optional<Remainder> remainder_of(const Cluster& cluster, std::size_t index, std::span<const SolidCell> cells,
                                      std::span<const MeasuredBody> measured, double fuzz, double tolerance) {
  const PlacedSolid& solid = cluster[index];
  Remainder remainder;
  std::vector<Moments> all;
  std::vector<Moments> lost;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const SolidCell& cell = cells[i];
    if (!std::ranges::binary_search(cell.within, index)) continue;
    all.push_back(measured[i].extent);
    if (std::ranges::any_of(cell.within,
                            [&](std::size_t other) { return other > index && count_once(solid, cluster[other]); })) {
      lost.push_back(measured[i].extent);
      continue;
    }
    remainder.pieces.push_back(measured[i].shape);
    if (!cell.outer_faces) continue;
    const Moments surface = measure_body(cell.outer_faces, 2, tolerance).extent;
    remainder.area += surface.amount;
    remainder.area_uncertainty += surface.uncertainty.amount;
  }
  const Moments whole = solid.body->extent.placed(solid.placement, 3);
  const double size = norm(solid.box.size());
  if (!adds_up(whole, sum(all), size)) return std::nullopt;
  if (remainder.pieces.empty()) return Remainder{whole, {}, 0, 0, {}};
  remainder.lost = sum(lost);
  remainder.volume = whole;
  if (lost.empty()) return remainder;
  add_misfit(remainder.lost, std::abs(whole.amount - sum(all).amount) + fuzz * solid.body->area, size);
  remainder.volume = sum(std::array{whole, remainder.lost.weighted(-1)});
  return remainder;
}

std::optional<Union> try_union(const Cluster& cluster, const BooleanAttempt& attempt, double tolerance) try {
  std::vector<Shape> shapes;
  for (const PlacedSolid& solid : cluster) {
    const double seam_angle = attempt.seam_angle * static_cast<double>(shapes.size() + 1);
    const MeasuredBody& body = *solid.body;
    shapes.push_back(placed(body.mesh ? solids_of(*body.mesh) : shape_of(body, seam_angle), solid.placement));
  }
  const std::optional<std::vector<SolidCell>> cells = partition(shapes, attempt.reversed, attempt.fuzz);
  if (!cells) return std::nullopt;
  std::vector<MeasuredBody> measured;
  for (const SolidCell& cell : *cells) measured.push_back(measure_body(cell.solid, 3, tolerance));
  Union found;
  for (std::size_t i = 0; i < cluster.size(); ++i) {
    std::optional<Remainder> remainder = remainder_of(cluster, i, *cells, measured, attempt.fuzz, tolerance);
    if (!remainder) return std::nullopt;
    const Moments whole = cluster[i].body->extent.placed(cluster[i].placement, 3);
    found.error =
        std::max(found.error, (remainder->lost.uncertainty.amount - 2 * whole.uncertainty.amount) / whole.amount);
    found.remainders.push_back(std::move(*remainder));
  }
  return are_disjoint(measured) ? std::optional(std::move(found)) : std::nullopt;
} catch (const Refusal&) {
  return std::nullopt;  // the kernel has made a cell that cannot be integrated
}

// The first that is accurate enough, or else the one with the least error.
std::optional<Union> best_union(const Cluster& cluster, double tolerance) {
  const bool has_seams_to_move =
      std::ranges::any_of(cluster, [](const PlacedSolid& solid) { return !solid.body->shape && !solid.body->mesh; });
  std::optional<Union> best;
  std::set<std::pair<bool, double>> tried;
  for (const BooleanAttempt& attempt : kBooleanAttempts) {
    if (!tried.emplace(attempt.reversed, attempt.fuzz).second && !has_seams_to_move) continue;
    std::optional<Union> found = try_union(cluster, attempt, tolerance);
    if (found && (!best || found->error < best->error)) best = std::move(found);
    if (best && (best->error <= kAccurateBoolean || !has_seams_to_move)) break;
  }
  return best;
}

Remainder placed(Remainder remainder, const Placement& placement) {
  const double area_scale = placement.scale() * placement.scale();
  for (Shape& piece : remainder.pieces) piece = placed(piece, placement);
  return {remainder.lost.placed(placement, 3), remainder.volume.placed(placement, 3), area_scale * remainder.area,
          area_scale * remainder.area_uncertainty, std::move(remainder.pieces)};
}

// Unites each cluster in the coordinates of its first solid, so that all uses of one part share the work.
class UnionCache {
 public:
  explicit UnionCache(double tolerance) : tolerance_(tolerance) {}

  const std::optional<Union>& union_of(Cluster cluster) {
    const Placement to_first = inverse_of(cluster.front().placement);
    const std::optional<std::size_t> first_part = cluster.front().part;
    Key key;
    for (PlacedSolid& solid : cluster) {
      solid.placement = &solid == &cluster.front() ? Placement{} : to_first * solid.placement;
      solid.box = placed_box(solid.body->box, solid.placement);
      key.emplace_back(solid.body, rounded(solid.placement, norm(solid.box.size())), solid.part == first_part);
    }
    const auto [entry, is_new] = known_.try_emplace(std::move(key));
    if (is_new) entry->second = best_union(cluster, tolerance_);
    return entry->second;
  }

 private:
  using Key = std::vector<std::tuple<const MeasuredBody*, std::array<double, 12>, bool>>;

  double tolerance_;
  std::map<Key, std::optional<Union>> known_;
};

std::string both_names(const Overlap& pair, const SolidName& name_of) {
  const std::string earlier = name_of(pair.earlier);
  const std::string later = name_of(pair.later);
  return earlier == later ? "two solids of " + earlier : earlier + " and " + later;
}

}  // namespace

std::map<std::size_t, Remainder> unite(std::span<const PlacedSolid> solids, const Overlaps& overlaps,
                                       const SolidName& name_of, double tolerance) {
  std::map<std::size_t, Remainder> remainders;
  for (const Overlap& duplicate : overlaps.duplicates) {
    const PlacedSolid& solid = solids[duplicate.earlier];
    remainders[duplicate.earlier].lost = solid.body->extent.placed(solid.placement, 3);
  }
  const auto refusal = [&](const Overlap& pair, std::string_view cause) {
    return Refusal("overlap-failed", fmt::format("{} overlap at {} and must count once, but {}",
                                                 both_names(pair, name_of), point_text(pair.at), cause));
  };
  std::vector<Overlap> pairs;
  DisjointSets joined(solids.size());
  for (const Overlap& pair : overlaps.pairs) {
    if (!count_once(solids[pair.earlier], solids[pair.later])) continue;
    for (const MeasuredBody* body : {solids[pair.earlier].body, solids[pair.later].body}) {
      if (!body->mesh || body->mesh->triangles.size() <= kMostTriangles) continue;
      throw refusal(pair, fmt::format("a mesh of more than {} triangles cannot be united with a solid; export it more "
                                      "coarsely, or unite them in their CAD program",
                                      kMostTriangles));
    }
    joined.join(pair.earlier, pair.later);
    pairs.push_back(pair);
  }
  std::map<std::size_t, std::set<std::size_t>> clusters;
  for (const Overlap& pair : pairs) clusters[joined.find(pair.earlier)].insert({pair.earlier, pair.later});
  UnionCache unions(tolerance);
  for (const auto& [first, members] : clusters) {
    Cluster cluster;
    for (const std::size_t member : members) cluster.push_back(solids[member]);
    const std::optional<Union>& found = unions.union_of(std::move(cluster));
    if (!found) {
      throw refusal(*std::ranges::find(pairs, first, &Overlap::earlier),
                    "their union cannot be found, as happens where surfaces just graze; move one a little, or unite "
                    "them in their CAD program");
    }
    auto next = found->remainders.begin();
    for (const std::size_t member : members) remainders[member] = placed(*next++, solids[first].placement);
  }
  return remainders;
}

void warn_of_overlaps(std::span<const PlacedSolid> solids, const Overlaps& overlaps, const SolidName& name_of,
                      Warnings& warnings) {
  const auto for_each_pair_of_names = [&](const std::vector<Overlap>& pairs, const auto& warn) {
    std::map<std::pair<std::string, bool>, std::size_t> index_of;
    std::vector<std::pair<Overlap, std::size_t>> groups;  // the first pair, and how many there are
    for (const Overlap& pair : pairs) {
      const auto [entry, is_new] = index_of.try_emplace(
          {both_names(pair, name_of), count_once(solids[pair.earlier], solids[pair.later])}, groups.size());
      if (is_new) groups.emplace_back(pair, 0);
      ++groups[entry->second].second;
    }
    for (const auto& [pair, count] : groups) {
      const std::string more = count == 2 ? " and in 1 more place" : fmt::format(" and in {} more places", count - 1);
      warn(pair, point_text(pair.at) + (count == 1 ? "" : more));
    }
  };
  for_each_pair_of_names(overlaps.duplicates, [&](const Overlap& pair, const std::string& places) {
    const bool same_name = name_of(pair.earlier) == name_of(pair.later);
    warnings.add(
        warning::kDuplicateRemoved,
        same_name
            ? fmt::format("a solid of {} stands twice at {}, and counts once", name_of(pair.later), places)
            : fmt::format("{} are the same solid at {}; only the second counts", both_names(pair, name_of), places));
  });
  for_each_pair_of_names(overlaps.pairs, [&](const Overlap& pair, const std::string& places) {
    warnings.add(warning::kOverlap, fmt::format("{} overlap at {}; {}", both_names(pair, name_of), places,
                                                count_once(solids[pair.earlier], solids[pair.later])
                                                    ? "what they share counts once, with the second one's material"
                                                    : "each keeps its own mass"));
  });
}

}  // namespace guldin
