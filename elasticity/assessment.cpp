// The figures that depend on the whole solution: displacements, energy and reactions. peaks.cpp has the stresses.
#include "elasticity/assessment.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/unknown.hpp"
#include "elasticity/stress/climbing.hpp"

namespace guldin::elasticity {
namespace {

// The error in energy that is left, over what the last order took away. Beside a singular edge it falls only as a power
// of the order, and elsewhere much faster.
constexpr double kSingularTail = 3;
constexpr double kSmoothTail = 1;
// What one halving leaves of an element's error in energy.
constexpr double kSingularGain = 0.75;
constexpr double kSmoothGain = 0.4;
constexpr int kMostLevels = 4;
constexpr double kMostGrowth = 1.2;  // of the mesh, in one step
constexpr double kAim = 0.7;         // of what is allowed, so that the next mesh seldom just misses

// Of what is allowed: with a greater error in energy the load's path is unsure, and so is where the peak lies.
constexpr double kTooStiff = 2;

// Of the stress that the expansion would cause if it were prevented: less than this is the solver's round-off.
constexpr double kFloor = 1e-3;

}  // namespace

Assessment::Assessment(std::shared_ptr<const Field> field, std::span<const Solution> solutions, Selector& selector,
                       const LoadSet& loads, const Tolerances& tolerances, Marks& marks)
    : field_(std::move(field)), solutions_(solutions), selector_(selector), tolerances_(tolerances), marks_(marks) {
  const CurvedMesh& mesh = *field_->nodes->mesh;
  for (Index spot = 0; spot < selector_.hot_spot_points.size(); ++spot) hot_spots_.push_back(hot_spot(spot));
  for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
    energy_errors_.push_back((selector_.touches_edge[tet] ? kSingularTail : kSmoothTail) *
                             field_->difference_energies[tet]);
  }
  const auto total = [](const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  };
  if (total(energy_errors_) > 0) tail_ = total(energy_errors_) / total(field_->difference_energies);
  if (std::ranges::any_of(loads.cells, [](const CellLoad& load) { return load.thermal_strain != 0; })) {
    const std::vector<double> volumes = mesh.volumes();
    for (std::size_t cell = 0; cell < volumes.size(); ++cell) {
      const double stress = kFloor * selector_.cells[cell].e * std::abs(loads.cells[cell].thermal_strain);
      stress_floor_ = std::max(stress_floor_, stress);
      energy_floor_ += stress * stress / selector_.cells[cell].e * volumes[cell];
    }
  }
  // Under a pressure from all sides the von Mises stress is only round-off, too.
  for (Index tet = 0; tet < mesh.tets.size(); ++tet)
    stress_floor_ = std::max(stress_floor_, kFloor * std::abs(field_->stresses[field_->nodes->of(tet).back()].mean()));
  is_bounded_ = std::ranges::none_of(selector_.hot_spots.places(), [](const SingularPlace& place) {
    return place.cause == SingularCause::edge_force;
  });
  const bool was_bounded = std::exchange(is_bounded_, true);
  energy_error_ = strain_energy({}, false).error;
  // Under a force on an edge the energy has no limit, but that does not reach the stresses elsewhere.
  is_bounded_ = was_bounded;
  is_too_stiff_ =
      is_bounded_ && energy_error_ > (tolerances_.whole > tolerances_.stress ? 1 : kTooStiff) * tolerances_.whole;
  marks_.is_too_stiff |= is_too_stiff_;
  if (!is_bounded_ || tolerances_.whole > tolerances_.stress) energy_error_ = 0;
  for (const Vec3& step : field_->displacements) displacement_scale_ = std::max(displacement_scale_, norm(step));
  stress_scale_ = std::max(stress_floor_, peak({}, {}, {.is_binding = false}).value);
}

bool Assessment::meets(double error, double allowed) {
  if (error > 0) marks_.worst = std::max(marks_.worst, error / allowed);
  return error <= allowed;
}

// Each halving goes where it gains most for the elements that it adds.
void Assessment::lower_energy_error(double share, const Scope& scope) {
  struct Halving {
    double worth;
    double gain;
    Index tet;
    int level;
  };
  std::vector<Halving> halvings;
  double total = 0;
  for (Index tet = 0; tet < energy_errors_.size(); ++tet) {
    if (!scope.has_cell(field_->nodes->mesh->tets[tet].cell)) continue;
    const double kept = selector_.touches_edge[tet] ? kSingularGain : kSmoothGain;
    double left = energy_errors_[tet];
    total += left;
    for (int level = 1; level <= kMostLevels; ++level, left *= kept)
      halvings.push_back({left * (1 - kept) / (1 << level), left * (1 - kept), tet, level});
  }
  std::ranges::stable_sort(halvings, std::greater(), &Halving::worth);
  double wanted = (1 - std::clamp(share, 0.45, 0.85)) * total;
  double room = std::min(kMostGrowth, kAim * marks_.room) * static_cast<double>(energy_errors_.size());
  for (const auto& [worth, gain, tet, level] : halvings) {
    if (wanted <= 0 || room <= 0) break;
    marks_.levels[tet] = std::max(marks_.levels[tet], level);
    wanted -= gain;
    room -= 1 << level;
  }
}

Estimate Assessment::strain_energy(const Scope& scope, bool is_binding) {
  Estimate energy;
  double change = 0;
  for (Index tet = 0; tet < energy_errors_.size(); ++tet) {
    if (!scope.has_cell(field_->nodes->mesh->tets[tet].cell)) continue;
    energy.value += field_->energies[tet];
    energy.error += energy_errors_[tet];
    change += field_->energies[tet] - field_->lower_energies[tet];
  }
  // A part's share also changes as the load finds another path.
  energy.error = std::max(energy.error, (scope.cells.empty() ? 1 : tail_) * std::abs(change));
  if (energy.error > 0) energy.error /= std::max(energy.value, energy_floor_);
  if (!is_bounded_) return {energy.value, kUnknown};
  energy.is_met = !is_binding || meets(energy.error, tolerances_.whole);
  if (!energy.is_met) lower_energy_error(kAim * tolerances_.whole / energy.error, scope);
  return energy;
}

// Its change from the order below can vanish by chance, where that of the energy cannot.
Estimate Assessment::displacement_estimate(double value, double change, double scale, bool is_binding) {
  if (!is_bounded_) return {value, kUnknown};
  // At a point it converges more slowly than the energy does, which shows once that is very exact.
  const double by_energy = std::clamp(0.07 * std::sqrt(energy_error_), energy_error_, 5 * energy_error_);
  const double error = std::max(tail_ * change, by_energy * value);
  const double allowed = tolerances_.whole * std::max(value, scale);
  Estimate estimate{value, error > 0 ? error / value : 0, !is_binding || meets(error, allowed)};
  if (!estimate.is_met) lower_energy_error(kAim * allowed / error);
  return estimate;
}

Estimate Assessment::greatest_displacement(const Scope& scope, bool is_binding) {
  const Selection& selection = selector_.select(scope);
  const FieldNodes& nodes = *field_->nodes;
  std::vector<Index> highest = selection.nodes;
  highest.insert(highest.end(), selection.hidden_nodes.begin(), selection.hidden_nodes.end());
  if (highest.empty()) return {};
  const auto square = [&](Index node) { return dot(field_->displacements[node], field_->displacements[node]); };
  const Index top = std::ranges::max(highest, {}, square);
  const auto size = [&](const Location& at) { return norm(field_->displacement_at(at)); };
  Location best;
  for (const auto& [start, path] : starts_at(nodes, top, scope.faces)) {
    const Location found = climb(nodes, start, path, size, [](const Location& /*at*/) { return true; });
    if (best.tet == kNone || size(found) > size(best)) best = found;
  }
  Estimate estimate =
      displacement_estimate(size(best), field_->displacement_changes[top], 0.1 * displacement_scale_, is_binding);
  estimate.at = field_->at(best).at;
  estimate.cell = nodes.cell_of(top);
  return estimate;
}

Vec3 Assessment::mean_displacement(const std::vector<Index>& faces) const {
  const Space space(*field_->nodes->mesh, kHighestOrder, {});
  Vec3 sum;
  double area = 0;
  for (const SurfacePoint& point : points_on(space, sides_of(space.mesh, {.faces = faces}))) {
    const std::span<const double> values = shape_values(kHighestOrder, point);
    for (std::size_t i = 0; const int own : side_nodes(kHighestOrder, point.side.local))
      sum += point.weight * values[i++] * field_->displacements[field_->nodes->of(point.side.tet)[own]];
    area += point.weight;
  }
  return sum / area;
}

Estimate Assessment::reactions() {
  const Solution& top = solutions_.back();
  const Solution& below = solutions_[solutions_.size() - 2];
  Box3 box;
  for (const Box3& own : selector_.locator.boxes()) box.add(own);
  const auto size = [&](const Wrench& wrench) {
    return std::max(norm(wrench.force), norm(wrench.moment) / norm(box.size()));
  };
  // Where they are all 0, the stresses say what would be a force worth the name.
  Estimate forces{1e-4 * stress_scale_ * std::pow(norm(box.size()), 2) * 1e-2};
  double change = 0;
  for (const auto list : {&Solution::reactions, &Solution::wrenches}) {
    for (std::size_t i = 0; i < (top.*list).size(); ++i) {
      forces.value = std::max(forces.value, size((top.*list)[i]));
      change = std::max(change, size((top.*list)[i] - (below.*list)[i]));
    }
  }
  const bool is_redundant = top.reactions.size() > 1 || std::ranges::count(top.is_redundant, true) > 0;
  if (!is_redundant || change == 0) return forces;
  forces.error = std::max(tail_ * change / forces.value, energy_error_ / 2);
  forces.is_met = is_bounded_ ? meets(forces.error, tolerances_.whole) : forces.error <= tolerances_.whole;
  if (!forces.is_met && is_bounded_) lower_energy_error(kAim * tolerances_.whole / forces.error);
  return forces;
}

}  // namespace guldin::elasticity
