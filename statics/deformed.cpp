#include "statics/deformed.hpp"

#include <Eigen/QR>
#include <algorithm>

#include "statics/recovery.hpp"
#include "statics/stability.hpp"

namespace guldin {
namespace {

using enum Action::Cause;

bool is_given(const Equations& equations, const Equations::Unknown& unknown) {
  return unknown.cause == load || (unknown.cause == restraint && equations.structure.restraints[unknown.index].contact);
}

}  // namespace

void set_reaction(const Equations& equations, std::size_t index, const Wrench& reaction, Vector& forces) {
  const double size = equations.nodes[equations.node_of(equations.structure.restraints[index].first)].size;
  const auto column_of = [size](const Wrench& wrench) {
    const auto& [f, m] = wrench;
    return Eigen::Matrix<double, 6, 1>{f.x, f.y, f.z, m.x / size, m.y / size, m.z / size};
  };
  std::vector<int> columns;
  Eigen::MatrixXd matrix(6, 0);
  for (const auto& [column, wrench] : equations.reactions) {
    if (equations.unknowns[column].index != index) continue;
    columns.push_back(column);
    matrix.conservativeResize(6, std::ssize(columns));
    matrix.rightCols(1) = column_of(wrench);
  }
  if (columns.empty()) return;
  const Eigen::VectorXd values = matrix.colPivHouseholderQr().solve(column_of(reaction));
  for (Eigen::Index i = 0; i < values.size(); ++i) forces[columns[i]] = values[i];
}

std::vector<std::optional<double>> given_forces(const Equations& equations, const Equilibrium& rigid) {
  const Structure& structure = equations.structure;
  Vector forces(equations.unknowns.size());
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    if (structure.restraints[i].contact)
      set_reaction(equations, i, {rigid.reactions[i].force, rigid.reactions[i].moment}, forces);
  }
  for (const auto& [action, column, wrench] : equations.effects) {
    if (column == Equations::kKnown || equations.unknowns[column].cause != load) continue;
    const std::size_t index = equations.unknowns[column].index;
    const Load& unit = structure.loads[index];
    const double own = unit.force == Vec3{} ? norm(wrench.moment) : norm(wrench.force);
    if (own > 0)
      forces[column] = rigid.load_factors[index] * norm(unit.force == Vec3{} ? unit.moment : unit.force) / own;
  }
  std::vector<std::optional<double>> given(forces.size());
  for (std::size_t j = 0; j < given.size(); ++j) {
    if (is_given(equations, equations.unknowns[j])) given[j] = forces[j];
  }
  return given;
}

DeformedEquilibrium deformed_equilibrium(const Equations& equations, Equilibrium rigid, GeneralSolution forces,
                                         const GeneralSolution* motion) {
  // The greatest forces take the change, so that one which is 0 stays so.
  const double greatest = greatest_size(forces.values);
  std::vector<int> priorities(equations.columns.size(), Elimination::kNever);
  for (std::size_t j = 0; j < equations.unknowns.size(); ++j) {
    if (!is_given(equations, equations.unknowns[j]))
      priorities[j] = std::abs(forces.values[j]) > 0.1 * greatest ? 0 : 1;
  }
  const Elimination elimination(equations.rows(), equations.columns, priorities);
  const Vector left = plus_product(equations.loads, equations.columns, forces.values);
  add_scaled(forces.values, elimination.balancing(elimination.reduced(left), Vector(priorities.size())), 1);

  DeformedEquilibrium result{std::move(rigid), greatest_size(left)};
  Equilibrium& equilibrium = result.equilibrium;
  equilibrium.members.clear();
  equilibrium.load_factors.clear();
  equilibrium.pins.clear();
  equilibrium.displacements.clear();
  equilibrium.lacking_stiffness.clear();
  recover_results(equations, forces, motion, equilibrium);
  if (equilibrium.redundant_members.empty() || equilibrium.stability.is_unstable()) return result;
  Equilibrium example;
  recover_results(equations, GeneralSolution(forces.values), nullptr, example);
  equilibrium.stability = {};
  check_stability(equations, example, forces.values, equilibrium);
  return result;
}

}  // namespace guldin
