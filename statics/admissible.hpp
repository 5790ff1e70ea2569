// The forces that are in equilibrium while cables only pull, and contacts only push within their cones: a linear
// program.
//
// All unlimited unknowns are eliminated first. Each limited one is a sum of edges of its cone with weights that are not
// negative, and further edges are added for as long as they help, which makes a cone in space round.
#pragma once

#include <memory>

#include "statics/equations.hpp"
#include "statics/general_solution.hpp"

struct glp_prob;

namespace guldin {

// Less than this share of the loads counts as balanced.
inline constexpr double kBalanced = 1e-10;

class Admissible {
 public:
  enum class Contacts { limited, glued };

  // The columns that are `removed` carry nothing; it may be empty. With a `margin`, each cable must pull and each
  // contact must lie inside its cone by that share of the loads, and only imbalance() and holds() have a meaning.
  explicit Admissible(const Equations& equations, Contacts contacts = Contacts::limited,
                      const std::vector<bool>& removed = {}, double margin = 0);

  // The least that must be left unbalanced, relative to the loads.
  [[nodiscard]] double imbalance() const { return imbalance_; }
  [[nodiscard]] bool holds() const { return imbalance_ <= kBalanced; }
  // By row: if there is no equilibrium, a movement in which the loads do more work than can be resisted.
  [[nodiscard]] const Vector& failing_motion() const { return motion_; }
  // Whether unlimited unknowns alone could take this column's place.
  [[nodiscard]] bool is_redundant(int column) const { return elimination_.remaining()[column].empty(); }

  // All unknowns, for the least sum of the limited ones times their costs; of bounded size where there is no least.
  [[nodiscard]] Vector cheapest(const Vector& costs);
  // One of the solutions, and how they differ.
  [[nodiscard]] GeneralSolution explore(RandomNumbers& random);

 private:
  struct Edge {
    const Equations::Limit* limit;
    Vector values;
  };

  static std::vector<int> priorities_of(const Equations& equations, Contacts contacts,
                                        const std::vector<bool>& removed);
  void set_up();
  void add_edge(const Equations::Limit& limit, Vector values, const Vector& costs);
  void drop_idle_edges();
  // From the dearest forces to the cheapest, relative to the loads. Empty if the simplex method fails, as it can where
  // every contact is at its limit.
  Vector between_extremes(Vector costs);
  void optimise(const Vector& costs, double enough, int most_rounds);
  [[nodiscard]] Vector prices() const;
  [[nodiscard]] Vector completed(Vector values) const;

  const Equations& equations_;
  double scale_;
  std::vector<const Equations::Limit*> limits_;
  Elimination elimination_;
  Vector reduced_loads_;
  std::vector<int> rows_;         // of the program, which counts from 1 and has one more for the sum of all weights
  std::vector<int> program_row_;  // by row, or 0
  std::vector<Edge> edges_;       // its columns, after two for the imbalance of each row
  std::size_t first_edges_ = 0;   // that it starts with, and keeps
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> program_;
  double imbalance_ = 0;
  Vector motion_;
};

}  // namespace guldin
