#include "analyses/elastic/report/nodal_restraints.hpp"

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"
#include "elasticity/solver/rigid_motions.hpp"

namespace guldin {
namespace {

using namespace elasticity;
using Terms = std::map<Freedom, double>;

// An equation couples all its terms with one another, so a solver's work grows as the cube of their number.
constexpr std::size_t kMostTerms = 4000;
// Of an equation's greatest coefficient.
constexpr double kRoundOff = 1e-10;
constexpr double kRedundant = 1e-6;

double size_of(const Terms::value_type& term) { return std::abs(term.second); }

// Gauss and Jordan's elimination, one equation at a time.
class Elimination {
 public:
  // They add up to 0. An equation that follows from the earlier ones is dropped.
  void add(const Terms& given, double scale) {
    Terms terms;
    for (const auto& [freedom, factor] : given) {
      const auto known = equations.find(freedom);
      known == equations.end() ? void(terms[freedom] += factor) : subtract(factor, known->second, terms);
    }
    const auto greatest = std::ranges::max_element(terms, {}, size_of);
    if (greatest == terms.end() || size_of(*greatest) <= kRedundant * scale) return;
    const auto [pivot, divisor] = *greatest;
    terms.erase(greatest);
    for (auto& [freedom, factor] : terms) factor /= divisor;
    drop_round_off(terms);
    for (Terms* earlier : coupled_) {
      const auto term = earlier->extract(pivot);
      if (term.empty()) continue;
      subtract(term.mapped(), terms, *earlier);
      drop_round_off(*earlier);
    }
    Terms& kept = equations[pivot] = std::move(terms);
    if (!kept.empty()) coupled_.push_back(&kept);
  }

  std::map<Freedom, Terms> equations;

 private:
  static void subtract(double multiple, const Terms& terms, Terms& from) {
    for (const auto& [freedom, factor] : terms) from[freedom] -= multiple * factor;
  }
  static void drop_round_off(Terms& terms) {
    std::erase_if(terms, [](const auto& term) { return size_of(term) < kRoundOff; });
  }

  std::vector<Terms*> coupled_;
};

// Whether it only ties mean motions of elastic bodies to the ground or to one another, rigidly and under all loads.
bool is_rigid_tie(const Problem& problem, std::size_t index) {
  const Link& link = problem.links[index];
  const auto is_zero = [](double number) { return number == 0; };
  const auto is_plain = [&](const LoadSet& loads) { return !loads.known[index] && loads.deformations[index] == 0; };
  return !link.acts.empty() && !link.only_pulls && std::ranges::all_of(link.equations, is_zero) &&
         std::ranges::all_of(link.flexibility, is_zero, &std::pair<Index, double>::second) &&
         std::ranges::all_of(problem.load_sets, is_plain);
}

// The work of a unit of the link's force is the movement that it prevents.
Terms terms_of(const Link& link, const Space& space, std::span<const Spreading> spreadings) {
  NodeVectors forces(space.size());
  for (const auto& [attachment, wrench] : link.acts) spreadings[attachment].add_linear(wrench, forces);
  double greatest = 0;
  for (const Vec3& force : forces) greatest = std::max(greatest, norm(force));
  Terms terms;
  for (Freedom freedom = 0; freedom < 3 * forces.size() && greatest > 0; ++freedom) {
    const double factor = forces[freedom / 3][static_cast<int>(freedom % 3)] / greatest;
    if (std::abs(factor) > kRoundOff) terms[freedom] = factor;
  }
  return terms;
}

// The rigid motions that the holds leave, and that no condition has taken out since.
class FreeMotions {
 public:
  FreeMotions(const Space& space, std::span<const Cell> cells)
      : space_(space), bodies_(node_bodies(space, cells)), basis_(free_motions(space, bodies_)) {
    for (std::size_t i = 0; i < basis_.size(); ++i) left_.emplace_back(basis_.size())[i] = 1;
  }

  [[nodiscard]] bool empty() const { return left_.empty(); }
  [[nodiscard]] double step_of_first(Freedom freedom) const { return step(left_.front(), freedom); }

  // Keeps those under which the terms add up to 0.
  void restrain(const Terms& terms) {
    double scale = 0;
    for (const auto& term : terms) scale += size_of(term);
    std::vector<double> sums(left_.size());
    for (std::size_t i = 0; i < left_.size(); ++i) {
      for (const auto& [freedom, factor] : terms) sums[i] += factor * step(left_[i], freedom);
    }
    const auto pivot = std::ranges::max_element(sums, {}, [](double sum) { return std::abs(sum); });
    if (pivot == sums.end() || std::abs(*pivot) <= kRedundant * scale) return;
    const std::vector<double> taken = left_[pivot - sums.begin()];
    for (std::size_t i = 0; i < left_.size(); ++i) {
      for (std::size_t k = 0; k < taken.size(); ++k) left_[i][k] -= sums[i] / *pivot * taken[k];
    }
    left_.erase(left_.begin() + (pivot - sums.begin()));
  }

 private:
  [[nodiscard]] double step(const std::vector<double>& shares, Freedom freedom) const {
    double sum = 0;
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      if (basis_[k].body == bodies_[freedom / 3])
        sum += shares[k] * basis_[k].at(space_.positions[freedom / 3])[static_cast<int>(freedom % 3)];
    }
    return sum;
  }

  const Space& space_;
  std::vector<Index> bodies_;
  std::vector<RigidMotion> basis_;
  std::vector<std::vector<double>> left_;  // each as shares of the basis
};

}  // namespace

NodalRestraints nodal_restraints(const Space& space, const Problem& problem, std::span<const Spreading> spreadings) {
  Elimination elimination;
  for (const Index node : space.held_nodes) {
    const Freedom first = Freedom{3} * node;
    for (const Vec3& held : (Mat3::identity() - space.holding_of(node)->free).rows)
      elimination.add({{first, held.x}, {first + 1, held.y}, {first + 2, held.z}}, 1);
  }
  FreeMotions motions(space, problem.cells);
  std::vector<bool> is_equation(problem.links.size());
  for (std::size_t link = 0; link < problem.links.size(); ++link) {
    if (!is_rigid_tie(problem, link)) continue;
    const Terms terms = terms_of(problem.links[link], space, spreadings);
    if (terms.size() > kMostTerms) continue;
    is_equation[link] = true;
    elimination.add(terms, 1);
    motions.restrain(terms);
  }
  // Each motion is anchored where it moves most, so that what is left of the balance has the longest levers.
  std::vector<Freedom> anchors;
  while (!motions.empty()) {
    Freedom anchor = 0;
    double greatest = 0;
    for (Freedom freedom = 0; freedom < 3 * space.mesh.vertex_count; ++freedom) {
      const double step = std::abs(motions.step_of_first(freedom));
      if (step <= greatest || elimination.equations.contains(freedom)) continue;
      anchor = freedom;
      greatest = step;
    }
    if (greatest <= kRedundant)
      throw Refusal("unsuited-format", "no node can hold a rigid motion that the supports leave free");
    anchors.push_back(anchor);
    motions.restrain({{anchor, 1}});
  }
  return {std::move(elimination.equations), std::move(is_equation), std::move(anchors)};
}

}  // namespace guldin
