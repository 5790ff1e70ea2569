// The stresses of an Assessment.
#include <algorithm>

#include "elasticity/assessment.hpp"
#include "elasticity/stress/climbing.hpp"

namespace guldin::elasticity {
namespace {

// Of the error in energy: what errors elsewhere add to a stress, as they change the path of the load.
constexpr double kPollution = 0.3;
// Of its error. The highest of many values is likely to be one that errs upwards more than most.
constexpr double kOvershoot = 1.5;
// On the error of a peak. Without it, a few of the seeded variants are off by slightly more than they say.
constexpr double kMargin = 1.15;
// Between nodes a field rises by less than this above them.
constexpr double kRiseBetweenNodes = 0.06;
constexpr std::size_t kMostClimbs = 12;
// A point nearer than this to a singular edge, in units of t, lies on it.
constexpr double kOnEdge = 0.02;
// Of the peak: a stress below this need be no more exact than one of this size.
constexpr double kSmallStress = 0.05;

// In an element at a singular edge the orders approach their limit slowly, so their differences say less.
Sample doubted(Sample sample, bool touches_edge) {
  constexpr double kFactor = 1.7;
  if (touches_edge) sample.error = {kFactor * sample.error.von_mises, kFactor * sample.error.any};
  return sample;
}

}  // namespace

double Measure::of(const Stress& stress, Index cell) const {
  const double factor = factors.empty() ? 1 : factors[cell];
  if (kind == Kind::von_mises) return factor * stress.von_mises();
  if (kind == Kind::tension) return factor * stress.principal()[1];
  if (kind == Kind::compression) return -factor * stress.principal()[0];
  const Vec3 traction = stress.traction(normal);
  if (kind == Kind::shear) return factor * norm(cross(traction, normal));
  const double across = factor * dot(traction, normal);
  return kind == Kind::normal_tension ? across : (kind == Kind::normal_compression ? -across : std::abs(across));
}

double Measure::error_of(const StressError& error, Index cell) const {
  const double factor = factors.empty() ? 1 : factors[cell];
  return factor * (kind == Kind::von_mises || kind == Kind::shear ? error.von_mises : error.any);
}

struct Assessment::Candidate {
  enum class Kind { node, smooth_peak, crossing, top, hot_spot };

  Kind kind;
  Index index;  // of the node or the hot spot
  double value;
  double error;
  Location location{};

  // Such a value comes from a spoilt element. It widens the peak's error, but is not taken for the peak.
  [[nodiscard]] bool is_all_error() const { return kind != Kind::hot_spot && error > std::abs(value); }
};

Sample Assessment::sample_at(const Location& location) const {
  return doubted(field_->at(location), selector_.touches_edge[location.tet]);
}

Sample Assessment::sample_at(Index node) const {
  const auto touches = [&](Index tet) { return selector_.touches_edge[tet]; };
  return doubted(field_->at(node), std::ranges::all_of(field_->nodes->tets[node], touches));
}

Sample Assessment::hot_spot(Index index) const {
  constexpr double kBeyond = kNearShare / (1 - kNearShare);
  Sample near = sample_at(selector_.hot_spot_points[index][0]);
  const Sample far = sample_at(selector_.hot_spot_points[index][1]);
  near.at = selector_.hot_spots.all()[index].at;
  near.stress += kBeyond * (near.stress - far.stress);
  near.error = {std::hypot((1 + kBeyond) * near.error.von_mises, kBeyond * far.error.von_mises),
                std::hypot((1 + kBeyond) * near.error.any, kBeyond * far.error.any)};
  return near;
}

// It is higher than all round it, but for the elements at a singular edge, whose stresses mean nothing near that edge.
bool Assessment::is_smooth_peak(Index node, const Measure& measure) const {
  const FieldNodes& nodes = *field_->nodes;
  const Index cell = nodes.cell_of(node);
  const double own = measure.of(field_->stresses[node], cell);
  for (const Index tet : nodes.tets[node]) {
    const double reach = selector_.touches_edge[tet] ? 0.4 * nodes.mesh->longest_edge(tet) : kInfinity;
    for (const Index other : nodes.of(tet)) {
      if (norm(nodes.positions[other] - nodes.positions[node]) < reach &&
          measure.of(field_->stresses[other], cell) > own)
        return false;
    }
  }
  return true;
}

// Those that could be the peak, or come near it.
std::vector<Assessment::Candidate> Assessment::candidates(const Scope& scope, const Measure& measure) {
  using Kind = Candidate::Kind;
  const Selection& selection = selector_.select(scope);
  std::vector<Candidate> found;
  double highest = -kInfinity;
  const auto is_low = [&](double value) { return value < highest - kRiseBetweenNodes * std::abs(highest); };
  const auto add = [&](Kind kind, Index index, const Sample& sample, const Location& location) {
    const double error = measure.error_of(sample.error, sample.cell);
    // The bound is much quicker than a principal stress.
    const double bound = measure.error_of({sample.stress.von_mises(), sample.stress.bound()}, sample.cell);
    if (is_low(bound + error)) return;
    const double value = measure.of(sample.stress, sample.cell);
    if (is_low(value + error) || (kind == Kind::smooth_peak && !is_smooth_peak(index, measure))) return;
    found.push_back({kind, index, value, error, location});
    if (!found.back().is_all_error()) highest = std::max(highest, value);
  };
  for (const Index spot : selection.hot_spots) add(Kind::hot_spot, spot, hot_spots_[spot], {});
  for (const Index node : selection.nodes) add(Kind::node, node, sample_at(node), {});
  for (const Location& crossing : selection.crossings) add(Kind::crossing, kNone, sample_at(crossing), crossing);
  for (const Index node : selection.hidden_nodes) {
    if (selector_.may_peak[node]) add(Kind::smooth_peak, node, sample_at(node), {});
  }
  std::erase_if(found, [&](const Candidate& one) { return is_low(one.value + one.error); });
  return found;
}

// From the highest candidates that lie apart.
void Assessment::add_tops(const Scope& scope, const Measure& measure, std::vector<Candidate>& all) const {
  using Kind = Candidate::Kind;
  const FieldNodes& nodes = *field_->nodes;
  const auto height = [&](const Location& at) {
    return measure.of(field_->stress_at(at), nodes.mesh->tets[at.tet].cell);
  };
  std::ranges::stable_sort(all, std::greater(), &Candidate::value);
  std::vector<Candidate> tops;
  std::vector<Index> climbed;
  for (std::size_t i = 0, climbs = 0; i < all.size() && climbs < kMostClimbs; ++i) {
    const Candidate& start = all[i];
    if (start.value < all[0].value - kRiseBetweenNodes * std::abs(all[0].value)) break;
    if (start.kind == Kind::hot_spot) continue;
    const bool is_crossing = start.kind == Kind::crossing;
    const Vec3 from = is_crossing ? field_->at(start.location).at : nodes.positions[start.index];
    std::vector<std::pair<Location, Path>> starts{{start.location, {}}};
    if (!is_crossing) starts = starts_at(nodes, start.index, scope.faces);
    if (std::ranges::any_of(starts, [&](const auto& one) { return std::ranges::count(climbed, one.first.tet) > 0; }))
      continue;
    ++climbs;
    for (auto& one : starts) {
      const Location& location = one.first;
      Path& path = one.second;
      climbed.push_back(location.tet);
      const double size = nodes.mesh->longest_edge(location.tet);
      if (is_crossing || (scope.slab && scope.slab->low == scope.slab->high)) path.plane = {from, scope.slab->normal};
      const auto is_allowed = [&](const Location& at) {
        const Sample sample = field_->at(at);
        const double level = scope.slab ? dot(sample.at, scope.slab->normal) : 0;
        if (scope.slab && !path.plane && (level < scope.slab->low || level > scope.slab->high)) return false;
        return start.kind == Kind::smooth_peak ? norm(sample.at - from) < size / 4
                                               : !selector_.is_in_zone(sample.at, sample.cell);
      };
      const Location top = climb(nodes, location, path, height, is_allowed);
      const Sample sample = sample_at(top);
      tops.push_back({Kind::top, kNone, height(top), measure.error_of(sample.error, sample.cell), top});
    }
  }
  all.insert(all.end(), tops.begin(), tops.end());
}

Index Assessment::nearest_node(const Location& location) const {
  const std::array<double, kMostNodes> weights = lagrange_values(kHighestOrder, location.at);
  return field_->nodes->of(location.tet)[std::ranges::max_element(weights) - weights.begin()];
}

void Assessment::mark_round(Index node, double excess, bool is_for_edge) {
  if (is_too_stiff_) return;
  for (const Index tet : field_->nodes->tets[node]) {
    if (excess > marks_.misses[tet].excess) marks_.misses[tet] = {excess, field_->nodes->positions[node], is_for_edge};
  }
}

void Assessment::mark(const Candidate& candidate, double excess) {
  if (candidate.kind != Candidate::Kind::hot_spot) {
    const Index node = candidate.index == kNone ? nearest_node(candidate.location) : candidate.index;
    const auto touches = [&](Index tet) { return selector_.touches_edge[tet]; };
    return mark_round(
        node, excess,
        candidate.kind != Candidate::Kind::smooth_peak && std::ranges::all_of(field_->nodes->tets[node], touches));
  }
  const auto& [near, far] = selector_.hot_spot_points[candidate.index];
  // Once the elements at the near point are small, what error is left comes from those at the edge.
  const HotSpot& spot = selector_.hot_spots.all()[candidate.index];
  const CurvedMesh& mesh = *field_->nodes->mesh;
  const double size = mesh.longest_edge(near.tet) / spot.thickness;
  if (size > 0.1) mark_round(nearest_node(near), excess, true);
  if (size < 0.35) {
    const auto is_own = [&](Index cell) { return selector_.cells[cell].body == spot.body; };
    const Location foot = selector_.locator.find(spot.at, 0.1 * spot.thickness, is_own).location;
    if (foot.tet != kNone) mark_round(nearest_node(foot), excess, true);
  }
  mark_round(nearest_node(far), excess * sample_at(far).error.any / hot_spots_[candidate.index].error.any, true);
}

// The true peak is no higher than any candidate with its error added, and no lower than the best without its own.
Estimate Assessment::peak(const Scope& scope, const Measure& measure, const Demand& demand) {
  std::vector<Candidate> all = candidates(scope, measure);
  if (all.empty()) return {};
  add_tops(scope, measure, all);
  const Candidate& best = *std::ranges::max_element(
      all, {}, [](const Candidate& one) { return one.is_all_error() ? one.value - one.error : one.value; });
  const Sample sample = best.kind == Candidate::Kind::hot_spot ? hot_spots_[best.index]
                        : best.index == kNone                  ? field_->at(best.location)
                                                               : field_->at(best.index);
  // The error of a hot spot is widened already.
  const double overshoot = best.kind == Candidate::Kind::hot_spot ? 1 : kOvershoot;
  double highest = best.value;
  double lowest = -kInfinity;
  double surely = -kInfinity;
  for (const Candidate& one : all) {
    highest = std::max(highest, one.value + one.error);
    lowest = std::max(lowest, one.value - one.error);
    surely = std::max(surely, one.value - overshoot * one.error);
  }
  const double floor = measure.error_of({stress_floor_, stress_floor_}, sample.cell);
  const double size = std::max({std::abs(best.value), floor, demand.least_size});
  const double pollution = kPollution * energy_error_ * size;
  const double error = kMargin * std::max(highest - best.value, best.value - surely) + pollution;
  Estimate estimate{best.value, error > 0 ? error / size : 0, true, sample.at, sample.cell};
  const double allowed = tolerances_.stress * std::max(size, demand.scale);
  if (!demand.is_binding || allowed == 0) return estimate;
  estimate.is_met = meets(error, allowed);
  // Also where it is met, so that a mesh which is refined for something else does not then just miss this.
  const double own = std::max(allowed - pollution, allowed / 2);
  // Far from the tolerance only the highest bounds are refined. The peak that they reveal often clears the others.
  constexpr double kFar = 6;    // times the error that is allowed
  constexpr double kTop = 0.4;  // of the way from the peak to the highest bound
  const double least_bound = error > kFar * allowed ? best.value + kTop * (highest - best.value) : -kInfinity;
  const auto is_unsure = [&](const Candidate& one) {
    return one.kind == Candidate::Kind::hot_spot && one.value + one.error > best.value + allowed;
  };
  marks_.unsure_hot_spots = std::max<std::size_t>(marks_.unsure_hot_spots, std::ranges::count_if(all, is_unsure));
  for (const Candidate& one : all) {
    // While the peak itself is unsure, so is how far the others lie below it.
    const double room = own + std::max(0.0, std::clamp(lowest + own, best.value - 2 * own, best.value) - one.value);
    if (one.error > 0 && one.value + one.error >= least_bound)
      mark(one, (one.value + own > best.value ? overshoot : 1) * one.error / room);
  }
  return estimate;
}

std::optional<PointEstimate> Assessment::at(const Vec3& point, double reach) {
  const Locator::Found found = selector_.locator.find(point, reach, [](Index /*cell*/) { return true; });
  if (found.distance > reach) return std::nullopt;
  Sample sample = sample_at(found.location);
  const HotSpots::Zone zone = selector_.hot_spots.zone_at(point, selector_.cells[sample.cell].body);
  Candidate candidate{Candidate::Kind::top, kNone, 0, 0, found.location};
  PointEstimate estimate{{}, field_->displacement_at(found.location), {}, {}, zone.distance < kOnEdge};
  if (estimate.is_singular) {
    sample = hot_spots_[zone.hot_spot];
    candidate = {Candidate::Kind::hot_spot, zone.hot_spot, 0, 0};
  }
  estimate.stress = sample.stress;
  const auto [least, greatest] = sample.stress.principal();
  const double size = std::max({-least, greatest, sample.stress.von_mises(), stress_floor_});
  double own = std::max(sample.error.any, sample.error.von_mises);
  // The signs of error can all vanish at one point by chance, but not round it too.
  const FieldNodes& nodes = *field_->nodes;
  for (const Index node : nodes.of(found.location.tet)) {
    if (norm(nodes.positions[node] - point) < 0.3 * nodes.mesh->longest_edge(found.location.tet) &&
        !selector_.touches_edge[found.location.tet])
      own = std::max(own, 0.7 * field_->at(node).error.von_mises);
  }
  const double error = own + kPollution * energy_error_ * size;
  const double allowed = tolerances_.stress * std::max(size, kSmallStress * stress_scale_);
  estimate.stress_error = {size, error > 0 ? error / size : 0, meets(error, allowed), point, sample.cell};
  if (error > 0) mark(candidate, error / allowed);

  const std::array<double, kMostNodes> weights = lagrange_values(kHighestOrder, found.location.at);
  double change = 0;
  for (int i = 0; i < kMostNodes; ++i)
    change += std::pow(weights[i] * field_->displacement_changes[field_->nodes->of(found.location.tet)[i]], 2);
  estimate.displacement_error =
      displacement_estimate(norm(estimate.displacement), std::sqrt(change), 0.1 * displacement_scale_, true);
  return estimate;
}

std::vector<bool> Assessment::singular_nodes() const {
  std::vector<bool> is_singular;
  for (const Index zone : selector_.zones) is_singular.push_back(zone != kNone);
  return is_singular;
}

std::vector<SingularEstimate> Assessment::singular_places() const {
  std::vector<SingularEstimate> places;
  for (const SingularPlace& place : selector_.hot_spots.places()) places.push_back({place.cause, 0, {}});
  for (std::size_t i = 0; i < hot_spots_.size(); ++i) {
    const HotSpot& spot = selector_.hot_spots.all()[i];
    const Sample& sample = hot_spots_[i];
    const double stress = sample.stress.von_mises();
    SingularEstimate& place = places[spot.place];
    if (place.von_mises.cell != kNone && stress <= place.von_mises.value) continue;
    place.thickness = spot.thickness;
    place.von_mises = {stress, stress > 0 ? sample.error.von_mises / stress : 0, true, spot.at, sample.cell};
  }
  std::erase_if(places, [](const SingularEstimate& place) { return place.von_mises.cell == kNone; });
  std::ranges::stable_sort(places, std::greater(), [](const SingularEstimate& place) { return place.von_mises.value; });
  return places;
}

}  // namespace guldin::elasticity
