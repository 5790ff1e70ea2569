#include "analyses/mass/tolerances.hpp"

#include <algorithm>
#include <map>

#include "geometry/model/model.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

// The centre lies furthest along a direction when all that is beyond it is heavy and all else is light. Each round
// moves it on, until no part changes sides (Dinkelbach's method for a ratio of two sums).
double furthest_shift(const MassProperties& total, std::span<const MassVariation> variations, const Vec3& direction) {
  double shift = 0;
  while (true) {
    double mass = total.mass;
    double moment = 0;
    for (const MassVariation& part : variations) {
      const double along = dot(part.at - total.centre, direction);
      const double change = along > shift ? part.mass : -part.mass;
      mass += change;
      moment += change * along;
    }
    if (!(moment / mass > shift)) return shift;
    shift = moment / mass;
  }
}

}  // namespace

std::vector<MassVariation> variations_of(const Model& model, std::span<const WeighedInstance> instances,
                                         const MassRequest& request) {
  const auto has_tolerance = [](const Assignment& row) { return row.tolerance.has_value(); };
  if (!request.tolerance && std::ranges::none_of(request.assignments, has_tolerance)) return {};
  const std::vector<AssignedRow> rows = assign_tolerances(model, request.assignments);
  // A tolerance in kg is that of all that its row names, which shares it by mass.
  const auto item_of = [&](const WeighedInstance& one) {
    const AssignedRow& row = rows[one.measured.instance];
    return row.assignment != nullptr ? row.node : assembly_part(model, one.measured.instance);
  };
  std::map<std::size_t, double> item_masses;
  for (const WeighedInstance& one : instances) item_masses[item_of(one)] += one.mass().value_or(Moments{}).amount;
  std::vector<MassVariation> variations;
  for (const WeighedInstance& one : instances) {
    const Assignment* row = rows[one.measured.instance].assignment;
    const MassTolerance tolerance = (row != nullptr ? row->tolerance : request.tolerance).value_or(MassTolerance{});
    const Moments mass = one.mass().value_or(Moments{});
    const double whole = item_masses[item_of(one)];
    const Place& place = row != nullptr ? row->place : request.place;
    variations.push_back({mass.centroid, whole > 0 ? tolerance.of(whole, place) * mass.amount / whole : 0});
  }
  return variations;
}

std::optional<MassVariation> variation_of(const Moments& mass, const std::optional<MassTolerance>& tolerance,
                                          const Place& place) {
  if (!tolerance) return std::nullopt;
  return MassVariation{mass.centroid, mass.amount > 0 ? tolerance->of(mass.amount, place) : 0};
}

MassRange range_of(const MassProperties& total, std::span<const MassVariation> variations) {
  double change = 0;
  for (const MassVariation& part : variations) change += part.mass;
  if (change >= total.mass)
    throw Refusal("bad-value", "the tolerances, which are of the uncut parts, add up to all that the holes leave");
  MassRange range{total.mass - change, total.mass + change, {total.centre, total.centre}};
  for (int i = 0; i < 3; ++i) {
    const Vec3 axis = Mat3::identity()[i];
    range.centre.low[i] -= total.has_mass() ? furthest_shift(total, variations, -axis) : total.mass;
    range.centre.high[i] += total.has_mass() ? furthest_shift(total, variations, axis) : total.mass;
  }
  return range;
}

}  // namespace guldin
