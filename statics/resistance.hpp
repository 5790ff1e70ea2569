// What resists a small motion away from an equilibrium: the columns of its equations, and its springs. A contact that
// presses is taken to stick. A slack cable or an open contact resists only a motion that tightens it.
#pragma once

#include "statics/elastic_solver.hpp"
#include "statics/geometric_stiffness.hpp"

namespace guldin {

class Resistance {
 public:
  // `forces` are by column.
  Resistance(const Equations& equations, const Vector& forces);
  // Its system points into it.
  Resistance(const Resistance&) = delete;
  Resistance& operator=(const Resistance&) = delete;
  ~Resistance() = default;

  // With everything slack removed.
  [[nodiscard]] const ElasticSystem& system() const { return system_; }

  // A spring's force is given, so a motion that only springs resist is a free one. These take the springs out of the
  // system: all of them, into the stiffness against free motions; or just those that a free motion stretches.
  void move_springs(ElasticSystem& system, GeometricStiffness& stiffness) const;
  void remove_springs_of_free_motions(ElasticSystem& system) const;

  // Puts back the fewest and softest slack ones that leave no more free motions than all of them would.
  void engage_needed(ElasticSystem& system) const;
  // Puts back those that the motion tightens, in whichever of its two senses they resist less. Returns false if there
  // are none, so that the motion is possible as it is.
  bool engage_tightened(ElasticSystem& system, const Vector& motion) const;
  void engage_all(ElasticSystem& system) const;

 private:
  [[nodiscard]] double stiffness_of(int column) const;

  std::vector<SparseVector> columns_;
  std::vector<SparseVector> flexibility_;
  std::vector<SparseVector> stiffness_;
  ElasticSystem system_;
  std::vector<int> springs_;  // columns
  std::vector<int> slack_;    // columns, the softest first
};

// Whether a cable or a contact carries nothing.
bool is_slack(const Equations& equations, const Equations::Limit& limit, const Vector& forces);

// After this many rounds of engage_tightened(), all slack cables and open contacts count as engaged.
inline constexpr int kMostTightenings = 6;

}  // namespace guldin
