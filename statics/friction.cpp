#include "statics/friction.hpp"

#include <algorithm>
#include <cmath>

#include "statics/admissible.hpp"
#include "statics/elastic_solver.hpp"

namespace guldin {
namespace {

using Limit = Equations::Limit;
using Limits = std::span<const Limit* const>;

constexpr std::size_t kMostColumns = 600;  // their influence on each other is a dense matrix
constexpr double kMostOperations = 2e9;

// Null for a cable or a rope.
const Contact* contact_of(const Equations& equations, const Limit& limit) {
  if (!limit.contact) return nullptr;
  const std::optional<Contact>& contact = equations.structure.restraints[equations.unknowns[limit.first].index].contact;
  return contact ? &*contact : nullptr;
}

bool is_footprint(const Contact* contact) { return contact != nullptr && contact->corners.size() > 1; }

// Whether a body on this footprint alone could carry the opposite of these forces.
bool footprint_bears(const Equations& equations, const Limit& limit, const ContactCone& cone, const Vector& forces) {
  const Restraint& given = equations.structure.restraints[equations.unknowns[limit.first].index];
  const Target body{{}, 0};
  Structure alone{
      equations.structure.plane, {}, {Body{}}, {}, {}, {{"", body, {}, given.at, {}, {}, given.contact}}, {}};
  for (int k = 0; k < limit.count; ++k) {
    const double value = -forces[limit.first + k];
    alone.loads.push_back({"", body, cone.centre(), value * cone.basis()[k].force, value * cone.basis()[k].moment});
  }
  return imbalance(alone) == 0;
}

// The columns of a contact at one point are its normal force, and then its friction along one or two tangents.
Vec2 tangential(const Limit& limit, const Vector& values) {
  return {limit.count > 1 ? values[limit.first + 1] : 0, limit.count > 2 ? values[limit.first + 2] : 0};
}

bool is_admissible(const Equations& equations, const Limit& limit, const Vector& forces) {
  const Contact* contact = contact_of(equations, limit);
  if (limit.contact && is_footprint(contact)) return footprint_bears(equations, limit, *limit.contact, forces);
  const double margin = kBalanced * equations.load_scale;
  const double normal = forces[limit.first];
  return normal >= -margin &&
         (contact == nullptr || norm(tangential(limit, forces)) <= contact->friction * std::max(0.0, normal) + margin);
}

// Projected Gauss–Seidel on forces = stuck forces + influence · gaps.
class Slipping {
 public:
  Slipping(const Equations& equations, Limits limits, const GeneralSolution& stuck)
      : equations_(equations), stuck_(stuck.values), influence_(stuck_.size()) {
    std::vector<int> columns;
    for (const Limit* limit : limits) {
      if (is_footprint(contact_of(equations, *limit))) continue;
      limits_.push_back(limit);
      for (int column = limit->first; column < limit->first + limit->count; ++column) {
        if (!stuck.varies_at(column)) columns.push_back(column);
      }
    }
    if (columns.size() > kMostColumns) return;
    const ElasticSolver solver(elastic_system(equations, std::vector<bool>(stuck_.size())));
    for (const int column : columns) {
      Vector deformations(stuck_.size());
      deformations[column] = -1;
      const auto response = solver.respond(Vector(equations.rows()), std::move(deformations));
      if (!response) return;
      for (const int other : columns) influence_[column].push_back({other, response->forces[other]});
      stiffest_ = std::max(stiffest_, response->forces[column]);
    }
    most_sweeps_ = static_cast<int>(std::min(1e5, kMostOperations / std::pow(columns.size() + 1, 2)));
  }

  // By column; nothing if they do not converge. `coefficient` is the friction of a contact that slips.
  [[nodiscard]] std::optional<Vector> gaps(double Contact::*coefficient) const {
    State state{stuck_, Vector(stuck_.size())};
    for (int sweep = 0; sweep < most_sweeps_; ++sweep) {
      state.change = 0;
      for (const Limit* limit : limits_) {
        open(*limit, state);
        if (const Contact* contact = contact_of(equations_, *limit)) slip(*limit, contact->*coefficient, state);
      }
      if (state.change <= 1e-14 * equations_.load_scale) return std::move(state.gaps);
    }
    return std::nullopt;
  }

 private:
  struct State {
    Vector forces;
    Vector gaps;
    double change = 0;  // the greatest of a force in this sweep
  };

  // The force from its own unit gap; 0 where that gap changes nothing.
  [[nodiscard]] double stiffness(int column) const {
    const auto own = std::ranges::find(influence_[column], column, &Coefficient::index);
    return own != influence_[column].end() && own->value > 1e-13 * stiffest_ ? own->value : 0;
  }

  void set_gap(int column, double gap, double stiffness, State& state) const {
    const double step = gap - state.gaps[column];
    if (step == 0) return;
    state.gaps[column] = gap;
    add_scaled(state.forces, influence_[column], step);
    state.change = std::max(state.change, std::abs(step * stiffness) - 1e-15 * std::abs(gap * stiffness));
  }

  void open(const Limit& limit, State& state) const {
    const int column = limit.first;
    const double own = stiffness(column);
    if (own > 0) set_gap(column, std::max(0.0, state.gaps[column] - state.forces[column] / own), own, state);
  }

  void slip(const Limit& limit, double friction, State& state) const {
    double own = 0;
    for (int k = 1; k < limit.count; ++k) own += stiffness(limit.first + k);
    if (own == 0) return;
    const Vec2 if_stuck = tangential(limit, state.forces) - own * tangential(limit, state.gaps);
    const double most = friction * std::max(0.0, state.forces[limit.first]);
    const Vec2 slip = norm(if_stuck) > most ? (most / norm(if_stuck) - 1) / own * if_stuck : Vec2{};
    for (int k = 1; k < limit.count; ++k) set_gap(limit.first + k, k == 1 ? slip.x : slip.y, own, state);
  }

  const Equations& equations_;
  std::vector<const Limit*> limits_;
  Vector stuck_;
  std::vector<SparseVector> influence_;  // by column: the forces from a unit gap there
  double stiffest_ = 0;
  int most_sweeps_ = 0;
};

// Marks the values that differ between two states as indeterminate.
void add_difference(GeneralSolution& values, const Vector& others, double scale) {
  Vector difference = others;
  add_scaled(difference, values.values, -1);
  for (double& entry : difference) entry = std::abs(entry) > 1e-9 * scale ? entry : 0;
  values.add_variation(0, difference, scale);
}

// The state with these gaps. If all that holds the structure in one direction has slipped, its movement in that
// direction is unknown.
std::optional<ElasticState> state_with(const Equations& equations, Limits limits, const Vector& gaps,
                                       RandomNumbers& random) {
  std::optional<ElasticState> state = solve_elastic(equations, std::vector<bool>(gaps.size()), random, gaps);
  if (!state) return std::nullopt;
  Vector& forces = state->forces.values;
  const double margin = kBalanced * equations.load_scale;
  std::vector<bool> loose(gaps.size());
  for (const Limit* limit : limits) {
    const Contact* contact = contact_of(equations, *limit);
    if (is_footprint(contact)) continue;
    const bool is_open = gaps[limit->first] > 0 && std::abs(forces[limit->first]) <= margin;
    const bool at_limit =
        contact != nullptr && norm(tangential(*limit, forces)) >= contact->kinetic * forces[limit->first] - margin;
    for (int column = limit->first; column < limit->first + limit->count; ++column) {
      loose[column] = is_open || (column > limit->first && at_limit);
      if (is_open && std::abs(forces[column]) <= margin) forces[column] = 0;
    }
  }
  const Vector mechanism = ElasticSolver(elastic_system(equations, loose)).any_mechanism(random);
  state->motion.add_variation(1, mechanism, greatest_size(mechanism));
  return state;
}

}  // namespace

std::optional<ElasticState> solve_with_friction(const Equations& equations, Limits redundant, RandomNumbers& random) {
  const auto settles = [&](const std::optional<ElasticState>& state) {
    return state &&
           std::ranges::none_of(redundant, [&](const Limit* limit) { return state->forces.varies_at(limit->first); });
  };
  const auto holds = [&](const ElasticState& state) {
    return std::ranges::all_of(
        redundant, [&](const Limit* limit) { return is_admissible(equations, *limit, state.forces.values); });
  };
  std::optional<ElasticState> stuck = solve_elastic(equations, std::vector<bool>(equations.columns.size()), random);
  if (!stuck || !settles(stuck)) return std::nullopt;
  if (holds(*stuck)) return stuck;

  const Slipping slipping(equations, redundant, stuck->forces);
  const auto slipped = [&](double Contact::*coefficient) {
    const std::optional<Vector> gaps = slipping.gaps(coefficient);
    return gaps ? state_with(equations, redundant, *gaps, random) : std::nullopt;
  };
  std::optional<ElasticState> state = slipped(&Contact::friction);
  if (!state || !settles(state) || !holds(*state)) return std::nullopt;
  const bool jerks = std::ranges::any_of(redundant, [&](const Limit* limit) {
    const Contact* contact = contact_of(equations, *limit);
    return contact != nullptr && contact->kinetic != contact->friction;
  });
  if (!jerks) return state;
  // A contact that has slipped comes to rest anywhere between its two coefficients.
  const std::optional<ElasticState> kinetic = slipped(&Contact::kinetic);
  if (!kinetic) return std::nullopt;
  add_difference(state->forces, kinetic->forces.values, equations.load_scale);
  add_difference(state->motion, kinetic->motion.values, greatest_size(state->motion.values));
  return state;
}

}  // namespace guldin
