#include "statics/resistance.hpp"

#include <algorithm>

#include "statics/admissible.hpp"

namespace guldin {

bool is_slack(const Equations& equations, const Equations::Limit& limit, const Vector& forces) {
  return forces[limit.first] <= kBalanced * equations.load_scale;
}

Resistance::Resistance(const Equations& equations, const Vector& forces)
    : system_(elastic_system(equations, std::vector<bool>(equations.columns.size()))) {
  for (const Equations::Limit& limit : equations.limits) {
    if (!is_slack(equations, limit, forces)) continue;
    slack_.push_back(limit.first);
    std::fill_n(system_.removed.begin() + limit.first, limit.count, true);
  }
  const Structure& structure = equations.structure;
  for (const Member& spring : structure.members) {
    if (spring.kind != Member::Kind::spring || spring.spring_rate <= 0) continue;
    if (columns_.empty()) {
      columns_ = equations.columns;
      flexibility_ = equations.flexibility;
      stiffness_ = equations.stiffness;
    }
    const int column = static_cast<int>(columns_.size());
    const Vec3 run = structure.points[spring.points[1]].at - structure.points[spring.points[0]].at;
    columns_.push_back(movement_against(equations, spring.points[0], spring.points[1], unit(run)));
    springs_.push_back(column);
    flexibility_.push_back({{column, 1 / spring.spring_rate}});
    stiffness_.push_back({{column, spring.spring_rate}});
    system_.compliances.push_back(Equations::Compliance::flexible);
    system_.removed.push_back(false);
    system_.columns = columns_;
    system_.flexibility = flexibility_;
    system_.stiffness = stiffness_;
  }
  std::ranges::stable_sort(slack_, {}, [this](int column) { return stiffness_of(column); });
}

double Resistance::stiffness_of(int column) const {
  constexpr double kRigid = 1e100;
  return system_.stiffness[column].empty() ? kRigid : system_.stiffness[column].front().value;
}

void Resistance::move_springs(ElasticSystem& system, GeometricStiffness& stiffness) const {
  for (const int column : springs_) {
    system.removed[column] = true;
    stiffness.weights.push_back({{static_cast<int>(stiffness.measures.size()), stiffness_of(column)}});
    stiffness.measures.push_back(system.columns[column]);
    // The stiffness of a spring is capped, so that its round-off is not mistaken for an unstable motion.
    stiffness.scale = std::max(stiffness.scale, 1e-5 * stiffness_of(column));
  }
}

void Resistance::remove_springs_of_free_motions(ElasticSystem& system) const {
  if (springs_.empty()) return;
  std::vector<int> priorities = system.priorities();
  for (const int column : springs_) priorities[column] = Elimination::kNever;
  const Elimination elimination(system.rows, {system.columns.begin(), system.columns.end()}, priorities);
  for (const int column : springs_) system.removed[column] = !elimination.remaining()[column].empty();
}

void Resistance::engage_needed(ElasticSystem& system) const {
  if (slack_.empty()) return;
  std::vector<int> priorities = system.priorities();
  int turn = 0;
  for (const int column : slack_) priorities[column] = ++turn;
  engage_all(system);
  const Elimination elimination(system.rows, {system.columns.begin(), system.columns.end()}, priorities);
  for (const int column : elimination.dependent()) {
    if (priorities[column] > 0) system.removed[column] = true;
  }
}

bool Resistance::engage_tightened(ElasticSystem& system, const Vector& motion) const {
  const double still = 1e-6 * greatest_size(motion);
  std::array<std::vector<int>, 2> tightened;  // by sense
  std::array<double, 2> energies{};
  for (const int column : slack_) {
    const double shortening = dot(system.columns[column], motion);
    if (!system.removed[column] || std::abs(shortening) <= still) continue;
    const std::size_t sense = shortening < 0 ? 0 : 1;
    tightened[sense].push_back(column);
    energies[sense] += stiffness_of(column) * shortening * shortening;
  }
  const std::vector<int>& engaged = tightened[energies[0] <= energies[1] ? 0 : 1];
  for (const int column : engaged) system.removed[column] = false;
  return !engaged.empty();
}

void Resistance::engage_all(ElasticSystem& system) const {
  for (const int column : slack_) system.removed[column] = false;
}

}  // namespace guldin
