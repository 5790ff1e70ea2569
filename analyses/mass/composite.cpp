#include "analyses/mass/composite.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "analyses/mass/composite_parts.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/solid_union.hpp"

namespace guldin {
namespace {

// One of the bodies of a composite, or what a hole took out of it.
struct Piece {
  std::size_t component = 0;
  const PerExtent* per_extent = nullptr;
  MeasuredBody* body = nullptr;
};

// Takes out of each solid what a later one covers, and returns that by the index of its piece. A part without mass
// covers none.
std::map<std::size_t, Moments> remove_overlaps(const std::vector<Piece>& pieces, const Composite& composite,
                                               double tolerance, Warnings& warnings) {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const MeasuredBody& body = *pieces[i].body;
    if (body.dimension == 3 && body.extent.amount > 0 && (body.shape || body.primitive || body.mesh))
      order.push_back(i);
  }
  std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return pieces[i].per_extent->mass == 0; });
  std::vector<PlacedSolid> solids;
  solids.reserve(order.size());
  for (const std::size_t i : order)
    solids.push_back({pieces[i].body, {}, pieces[i].body->box, pieces[i].per_extent->part});
  const auto component_of = [&](std::size_t solid) { return pieces[order[solid]].component; };
  const SolidName name_of = [&](std::size_t solid) {
    return "'" + composite.components[component_of(solid)].name + "'";
  };

  Overlaps overlaps = find_overlaps(solids);
  const std::map<std::size_t, Remainder> remainders = unite(solids, overlaps, name_of, tolerance);
  // Those within one part of the model were reported when it was weighed.
  for (std::vector<Overlap>* list : {&overlaps.duplicates, &overlaps.pairs}) {
    std::erase_if(*list, [&](const Overlap& pair) { return component_of(pair.earlier) == component_of(pair.later); });
  }
  warn_of_overlaps(solids, overlaps, name_of, warnings);
  std::map<std::size_t, Moments> lost;
  for (const auto& [solid, remainder] : remainders) {
    MeasuredBody& body = *pieces[order[solid]].body;
    body.extent = remainder.volume;
    body.area = remainder.area;
    body.area_uncertainty = remainder.area_uncertainty;
    if (remainder.lost.amount > 0) lost[order[solid]] = remainder.lost;
  }
  return lost;
}

// By component: what later solids cover of it, with negative amounts.
using OverlapSums = std::map<std::size_t, MassSum>;

void add_covered(const std::vector<Piece>& pieces, const std::map<std::size_t, Moments>& lost, OverlapSums& covered) {
  for (const auto& [index, extent] : lost) {
    add_extent(covered[pieces[index].component], extent.weighted(-1), *pieces[index].per_extent);
  }
}

// Where a hole runs through an overlap it removes the later solid's material only.
void sum_holes(std::vector<Removal> removals, double tolerance, Composite& composite, OverlapSums& covered) {
  std::map<std::size_t, std::vector<Piece>> by_hole;
  for (Removal& one : removals) {
    by_hole[one.hole].push_back({one.component, &composite.per_extent[one.component][one.body], &one.removed});
  }
  for (const auto& [hole, pieces] : by_hole) {
    Warnings ignored;  // the overlaps that remain after the holes are reported instead
    add_covered(pieces, remove_overlaps(pieces, composite, tolerance, ignored), covered);
    MassSum& removed = composite.entries[hole].sum;
    for (const Piece& piece : pieces) {
      if (piece.body->extent.amount > 0) add_extent(removed, piece.body->extent.weighted(-1), *piece.per_extent);
    }
    removed.area = std::numeric_limits<double>::quiet_NaN();
    removed.box = composite.components[hole].bodies.front().box;
  }
}

std::vector<Piece> pieces_of(Composite& composite) {
  std::vector<Piece> pieces;
  for (std::size_t c = 0; c < composite.components.size(); ++c) {
    for (std::size_t i = 0; i < composite.per_extent[c].size(); ++i) {
      pieces.push_back({c, &composite.per_extent[c][i], &composite.components[c].bodies[i]});
    }
  }
  return pieces;
}

// An entry for each covered part follows the user's entries, so that all add up to the whole.
void add_overlap_entries(OverlapSums covered, std::vector<PartSum>& entries) {
  for (auto& [component, overlap] : covered) {
    overlap.area = std::numeric_limits<double>::quiet_NaN();
    overlap.box = entries[component].sum.box;
    entries.push_back(
        {{"overlap of " + entries[component].name, {}, 1, std::string(PartEntry::kOverlap), true}, std::move(overlap)});
  }
}

// What the holes have left.
std::vector<MassGeometry> geometry_of(const std::vector<Component>& components) {
  std::vector<MassGeometry> bodies;
  for (const Component& component : components) {
    for (const MeasuredBody& body : component.bodies) {
      if (component.hole || body.extent.amount == 0) continue;
      MassGeometry& geometry = bodies.emplace_back();
      geometry.mesh = body.mesh;
      if (body.shape) {
        geometry.shapes = {body.shape};
      } else {
        geometry.primitive = body.primitive;
      }
      geometry.uses = {{{}, body.box}};
      geometry.holes = component.plain_holes;
    }
  }
  return bodies;
}

}  // namespace

MassSums weigh_composite(const MassRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  Composite composite = measure_composite(request, evaluation);
  composite.densities.warn(warnings);
  OverlapSums covered;
  sum_holes(cut_holes(composite.components, evaluation.tolerance, evaluation.progress), evaluation.tolerance, composite,
            covered);
  const std::vector<Piece> pieces = pieces_of(composite);
  add_covered(pieces, remove_overlaps(pieces, composite, evaluation.tolerance, warnings), covered);
  subtract_plain_holes(composite.components);
  add_overlap_entries(std::move(covered), composite.entries);

  MassSum total;
  for (std::size_t i = 0; i < composite.components.size(); ++i) {
    if (!composite.components[i].hole) add_bodies(total, composite.components[i].bodies, composite.per_extent[i]);
  }
  if (total.masses.empty() && total.without_density.empty()) {
    throw Refusal("no-mass", "nothing is left once the holes are cut", request.composite.back().place);
  }
  total.masses.insert(total.masses.end(), composite.data_sheets.begin(), composite.data_sheets.end());
  return {std::move(total), std::move(composite.entries), geometry_of(composite.components),
          std::move(composite.variations)};
}

}  // namespace guldin
