// The rank gives the diagnosis. Then the simplest method that applies gives the forces: elimination, a linear program
// for cables and contacts, or stiffness.
#include "statics/solve.hpp"

#include <algorithm>
#include <numeric>

#include "statics/admissible.hpp"
#include "statics/elastic.hpp"
#include "statics/failure.hpp"
#include "statics/friction.hpp"
#include "statics/recovery.hpp"
#include "statics/stability.hpp"

namespace guldin {
namespace {

using Compliance = Equations::Compliance;
using Cause = Action::Cause;

constexpr std::size_t kMostMotions = 6;
constexpr double kInside = 1e-5;  // of the loads: far more than what counts as balanced

void add_once(std::vector<std::size_t>& list, std::size_t index) {
  if (list.empty() || list.back() != index) list.push_back(index);
}

class Solver {
 public:
  explicit Solver(const Structure& structure)
      : equations_(structure),
        count_(equations_.columns.size()),
        all_(equations_.rows(), equations_.columns, std::vector<int>(count_)),
        self_stress_(Vector(count_)) {
    add_self_stress(all_, equations_.rows(), self_stress_, random_);
  }

  Equilibrium solve() {
    name_redundants();
    const bool is_mechanism = find_mechanisms();
    if (is_mechanism || (!equations_.limits.empty() && !admissible_.emplace(equations_).holds())) {
      explain_failure(equations_, is_mechanism, result_);
      return std::move(result_);
    }
    result_.status = result_.redundants == 0 ? Status::determinate : Status::indeterminate;
    const std::optional<ElasticState> elastic = by_stiffness();
    const GeneralSolution forces = elastic ? elastic->forces : by_equilibrium();
    recover_results(equations_, forces, elastic ? &elastic->motion : nullptr, result_);
    judge(forces);
    add_stability(forces);
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_redundant(const Equations::Limit& limit, const GeneralSolution& forces) const {
    for (int column = limit.first; column < limit.first + limit.count; ++column) {
      if (forces.varies_at(column)) return true;
    }
    return false;
  }

  void name_redundants() {
    result_.redundants = all_.dependent().size();
    for (std::size_t column = 0; column < equations_.unknowns.size(); ++column) {
      if (!self_stress_.varies_at(column)) continue;
      const Equations::Unknown& unknown = equations_.unknowns[column];
      if (unknown.cause == Cause::member) add_once(result_.redundant_members, unknown.index);
      if (unknown.cause == Cause::restraint) add_once(result_.redundant_restraints, unknown.index);
      if (unknown.cause == Cause::rope) add_once(result_.redundant_ropes, unknown.index);
    }
    std::sort(result_.redundant_restraints.begin(), result_.redundant_restraints.end());
  }

  // Each equation without a pivot gives a mechanism. Returns whether the loads drive any.
  bool find_mechanisms() {
    result_.spins = equations_.spins;
    result_.mechanisms = equations_.rows() - all_.rank();
    const Vector left = all_.reduced(equations_.loads);
    const double noise = kBalanced * equations_.load_scale + 1e-13 * greatest_size(left);
    std::vector<int> rows;
    for (int row = 0; row < equations_.rows(); ++row) {
      if (!all_.is_pivot_row(row)) rows.push_back(row);
    }
    const auto at_rest =
        std::stable_partition(rows.begin(), rows.end(), [&](int row) { return std::abs(left[row]) > noise; });
    const bool driven = at_rest != rows.begin();
    rows.resize(std::min(rows.size(), kMostMotions));
    for (const int row : rows) {
      Vector motion(equations_.rows());
      motion[row] = 1;
      result_.motions.push_back(motion_of(equations_, all_.compatible_motion(std::move(motion))));
    }
    return driven;
  }

  // Nothing where no stiffness is given, or where it does not settle which cables and contacts act.
  std::optional<ElasticState> by_stiffness() {
    const auto& unknowns = equations_.unknowns;
    if (std::none_of(unknowns.begin(), unknowns.end(),
                     [](const auto& u) { return u.compliance == Compliance::flexible; }))
      return std::nullopt;
    std::vector<int> one_way;
    std::vector<const Equations::Limit*> redundant;
    for (const Equations::Limit& limit : equations_.limits) {
      if (!is_redundant(limit, self_stress_)) continue;
      redundant.push_back(&limit);
      one_way.push_back(limit.first);
    }
    if (std::ranges::any_of(redundant, [](const Equations::Limit* limit) { return limit->count > 1; })) {
      return solve_with_friction(equations_, redundant, random_);
    }
    std::optional<ElasticState> engaged = solve_elastic(equations_, std::vector<bool>(count_), random_);
    if (!engaged || !admissible_ || one_way.empty()) return engaged;
    const auto is_open = [&](const ElasticState& state) {
      return std::any_of(one_way.begin(), one_way.end(), [&](int column) { return state.forces.varies_at(column); });
    };
    if (is_open(*engaged)) return std::nullopt;
    const double zero = kBalanced * equations_.load_scale;
    if (std::all_of(one_way.begin(), one_way.end(), [&](int column) { return engaged->forces.values[column] > zero; }))
      return engaged;
    std::optional<ElasticState> state =
        solve_one_way(equations_, one_way, admissible_->cheapest(Vector(count_, 1)), random_);
    return state && !is_open(*state) ? state : std::nullopt;
  }

  // Cables have no pretension, so their tensions minimise a weighted sum, with weights that depend on their
  // stiffnesses. A cable is slack if no weights give it a force, unless the unlimited unknowns could carry its force
  // instead.
  std::vector<bool> slack_cables() {
    std::vector<bool> slack(count_);
    std::vector<int> cables;
    for (const Equations::Limit& limit : equations_.limits) {
      if (!limit.contact && is_redundant(limit, self_stress_)) cables.push_back(limit.first);
    }
    if (cables.size() < 2) return slack;
    Admissible glued(equations_, Admissible::Contacts::glued);
    for (const int cable : cables) slack[cable] = !glued.is_redundant(cable);
    for (int quiet_rounds = 0; quiet_rounds < 8; ++quiet_rounds) {
      Vector costs(count_);
      for (const int cable : cables) costs[cable] = slack[cable] ? std::pow(10, -3 + 2 * random_()) : 1;
      const Vector forces = glued.cheapest(costs);
      for (const int cable : cables) {
        if (!slack[cable] || forces[cable] <= 10 * kBalanced * equations_.load_scale) continue;
        slack[cable] = false;
        quiet_rounds = 0;
      }
    }
    return slack;
  }

  GeneralSolution by_equilibrium() {
    const auto& limits = equations_.limits;
    if (admissible_ && std::any_of(limits.begin(), limits.end(),
                                   [&](const auto& limit) { return is_redundant(limit, self_stress_); })) {
      const std::vector<bool> slack = slack_cables();
      Admissible taut(equations_, Admissible::Contacts::limited, slack);
      // Round a solution that is strictly inside all limits, every state of self-stress gives further solutions.
      if (std::ranges::count(slack, true) == 0 &&
          Admissible(equations_, Admissible::Contacts::limited, {}, kInside).holds()) {
        GeneralSolution forces = self_stress_;
        forces.values = taut.cheapest(Vector(count_));
        return forces;
      }
      return (taut.holds() ? taut : *admissible_).explore(random_);
    }
    GeneralSolution forces = self_stress_;
    // The second pass takes out the round-off of the first.
    for (int pass = 0; pass < 2; ++pass) {
      const Vector left = plus_product(equations_.loads, equations_.columns, forces.values);
      const Vector step = all_.balancing(all_.reduced(left), Vector(count_));
      for (std::size_t j = 0; j < count_; ++j) forces.values[j] += step[j];
    }
    return forces;
  }

  void judge(const GeneralSolution& forces) {
    std::vector<int> priorities(count_);
    for (const Equations::Limit& limit : equations_.limits) {
      if (limit.contact && is_redundant(limit, forces)) result_.only_shown_to_exist = true;
      if (!limit.contact && !forces.varies_at(limit.first) &&
          forces.values[limit.first] <= kBalanced * equations_.load_scale) {
        priorities[limit.first] = Elimination::kNever;
      }
    }
    if (std::count(priorities.begin(), priorities.end(), Elimination::kNever) > 0) {
      result_.slack_mechanisms = all_.rank() - Elimination(equations_.rows(), equations_.columns, priorities).rank();
    }
    bool any_unknown = false;
    double greatest = 0;
    for (std::size_t column = 0; column < count_; ++column) {
      any_unknown = any_unknown || forces.varies_at(column);
      if (!forces.varies_at(column)) greatest = std::max(greatest, std::abs(forces.values[column]));
    }
    for (std::size_t column = 0; any_unknown && column < equations_.unknowns.size(); ++column) {
      const Equations::Unknown& unknown = equations_.unknowns[column];
      if (unknown.cause == Cause::member && unknown.compliance == Compliance::unknown &&
          self_stress_.varies_at(column)) {
        add_once(result_.lacking_stiffness, unknown.index);
      }
    }
    // Large forces are normal in a long truss.
    const double total = std::accumulate(equations_.loads.begin(), equations_.loads.end(), equations_.load_scale,
                                         [](double sum, double load) { return sum + std::abs(load); });
    result_.near_mechanism = greatest > 500 * total * std::max(1, equations_.rows() / 50);
  }

  void add_stability(const GeneralSolution& forces) {
    std::optional<Equilibrium> example;
    if (greatest_size(forces.variations[0]) + greatest_size(forces.variations[1]) > GeneralSolution::kLeastVariation) {
      recover_results(equations_, GeneralSolution(forces.values), nullptr, example.emplace());
    }
    check_stability(equations_, example ? *example : result_, forces.values, result_);
  }

  Equations equations_;
  std::size_t count_;
  Elimination all_;
  RandomNumbers random_;
  GeneralSolution self_stress_;  // zero forces, with a variation for the redundants
  std::optional<Admissible> admissible_;
  Equilibrium result_;
};

}  // namespace

Equilibrium solve(const Structure& structure) { return Solver(structure).solve(); }

}  // namespace guldin
