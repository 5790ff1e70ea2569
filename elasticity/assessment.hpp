// The figures of one load set on one mesh. Each that is asked for with a demand and misses it marks the elements that
// must be refined for it.
#pragma once

#include "elasticity/stress/selection.hpp"

namespace guldin::elasticity {

// What is to be greatest.
struct Measure {
  enum class Kind {
    von_mises,
    tension,      // the greatest principal stress
    compression,  // minus the least
    // On the plane with `normal`:
    normal_tension,
    normal_compression,
    normal_size,
    shear,
  };

  Kind kind = Kind::von_mises;
  Vec3 normal{};
  std::vector<double> factors{};  // by cell, such as one over its yield stress; 1 if there are none

  [[nodiscard]] double of(const Stress& stress, Index cell) const;
  [[nodiscard]] double error_of(const StressError& error, Index cell) const;
};

struct Estimate {
  double value = 0;
  double error = 0;    // relative; NaN where the value has no limit
  bool is_met = true;  // the tolerance, if it was demanded
  Vec3 at{};
  Index cell = kNone;  // kNone if there is no material in the scope
};

// How exact a stress must be: to the tolerance times its own size, or times `scale` if that is more.
struct Demand {
  bool is_binding = true;
  double scale = 0;
  double least_size = 0;  // to which its error is related, for a stress that may vanish
};

struct PointEstimate {
  Stress stress;
  Vec3 displacement;
  Estimate stress_error;  // its value is the size of the stress
  Estimate displacement_error;
  bool is_singular = false;  // and so it has the hot-spot stress
};

struct SingularEstimate {
  SingularCause cause;
  double thickness = 0;
  Estimate von_mises;
};

// The mesh and the order of one assessment.
struct Step {
  std::size_t unknowns = 0;
  std::size_t elements = 0;
  int order = 0;
  bool may_be_last = true;  // otherwise it only shows where to refine
};

// What is to be refined.
struct Marks {
  // The worst error of a tetrahedron's stresses.
  struct Miss {
    double excess = 0;  // over what it may be
    Vec3 at{};
    bool is_for_edge = false;  // it is a hot spot's, or it lies at a singular edge
  };

  std::vector<int> levels;  // by tetrahedron: how often it is to be halved for the figures of the whole
  std::vector<Miss> misses;
  double worst = 0;                  // of all figures, the greatest error over what it may be
  double room = kInfinity;           // how much the mesh may still grow, over its size
  std::size_t unsure_hot_spots = 0;  // the most that could be some peak, marked or not
  bool is_too_stiff = false;         // the mesh, under some load set
};

// Relative.
struct Tolerances {
  double stress = 0;
  double whole = 0;  // of displacements, strain energy and reactions
};

class Assessment {
 public:
  // `solutions` are those that the field was made from. All must outlive this.
  Assessment(std::shared_ptr<const Field> field, std::span<const Solution> solutions, Selector& selector,
             const LoadSet& loads, const Tolerances& tolerances, Marks& marks);

  // The whole model's von Mises stress, or what round-off leaves of it where a free expansion causes none.
  [[nodiscard]] double stress_scale() const { return stress_scale_; }
  Estimate peak(const Scope& scope, const Measure& measure, const Demand& demand);
  // Nothing if no material lies within `reach`.
  std::optional<PointEstimate> at(const Vec3& point, double reach);
  // The greatest stress first.
  [[nodiscard]] std::vector<SingularEstimate> singular_places() const;
  // By node of the field: whether a hot-spot stress stands for it.
  [[nodiscard]] std::vector<bool> singular_nodes() const;
  // Those of which some material lies in the scope, ascending.
  std::vector<Index> cells_in(const Scope& scope) { return selector_.select(scope).cells; }

  Estimate greatest_displacement(const Scope& scope, bool is_binding);
  [[nodiscard]] Vec3 mean_displacement(const std::vector<Index>& faces) const;
  Estimate strain_energy(const Scope& scope, bool is_binding);
  // Its error is that of the forces of all holds and links, over the greatest.
  Estimate reactions();

  [[nodiscard]] const std::shared_ptr<const Field>& field() const { return field_; }
  [[nodiscard]] const Solution& solution() const { return solutions_.back(); }

 private:
  struct Candidate;

  [[nodiscard]] Sample sample_at(const Location& location) const;
  [[nodiscard]] Sample sample_at(Index node) const;
  [[nodiscard]] Sample hot_spot(Index index) const;
  [[nodiscard]] bool is_smooth_peak(Index node, const Measure& measure) const;
  [[nodiscard]] std::vector<Candidate> candidates(const Scope& scope, const Measure& measure);
  void add_tops(const Scope& scope, const Measure& measure, std::vector<Candidate>& candidates) const;
  void mark(const Candidate& candidate, double excess);
  void mark_round(Index node, double excess, bool is_for_edge);
  [[nodiscard]] Index nearest_node(const Location& location) const;
  // Notes the error, and says whether it is within what is allowed.
  bool meets(double error, double allowed);
  Estimate displacement_estimate(double value, double change, double scale, bool is_binding);
  // Marks the elements that hold the most error in energy, so that it falls to this share.
  void lower_energy_error(double share, const Scope& scope = {});

  std::shared_ptr<const Field> field_;
  std::span<const Solution> solutions_;
  Selector& selector_;
  Tolerances tolerances_;
  Marks& marks_;
  std::vector<Sample> hot_spots_;
  std::vector<double> energy_errors_;  // by tetrahedron
  double energy_floor_ = 0;
  double energy_error_ = 0;  // relative, of the whole
  double tail_ = 1;          // the error of a global figure over its last change
  double stress_floor_ = 0;
  double stress_scale_ = 0;
  double displacement_scale_ = 0;
  bool is_too_stiff_ = false;  // the mesh, for its stresses to say where to refine
  bool is_bounded_ = true;     // the displacement
};

}  // namespace guldin::elasticity
