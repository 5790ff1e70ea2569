// The response of rigid and flexible columns to loads and to forced deformations.
#pragma once

#include "statics/cholesky.hpp"
#include "statics/equations.hpp"
#include "statics/general_solution.hpp"

namespace guldin {

// All is by column, as in Equations. What the spans point to must outlive it.
struct ElasticSystem {
  int rows = 0;
  std::span<const SparseVector> columns;
  std::span<const SparseVector> flexibility;
  std::span<const SparseVector> stiffness;
  std::vector<Equations::Compliance> compliances;  // those of unknown stiffness are taken as rigid
  std::vector<bool> removed;                       // these carry nothing

  // For an Elimination of all that are not removed.
  [[nodiscard]] std::vector<int> priorities() const;
};

ElasticSystem elastic_system(const Equations& equations, std::vector<bool> removed);

// The rigid columns are eliminated exactly, which leaves the flexible ones, B, on the movements that are still free.
// A mechanism is held still in one of its rows.
class ElasticSolver {
 public:
  struct Response {
    Vector forces;
    Vector motion;
  };

  explicit ElasticSolver(ElasticSystem system);

  [[nodiscard]] const Elimination& rigid() const { return rigid_; }
  [[nodiscard]] std::size_t mechanisms() const { return system_.rows - rigid_.rank() - free_.rank(); }
  [[nodiscard]] Vector any_mechanism(RandomNumbers& random) const;

  // `deformations` are by column: those that flexible ones have unloaded, and those forced on rigid ones. Nothing if
  // round-off defeats it.
  [[nodiscard]] std::optional<Response> respond(const Vector& loads, Vector deformations) const;
  // Loads that cause the same motion, without the part that goes straight into what is rigid or held.
  [[nodiscard]] Vector straining_part(const Vector& loads) const;
  // The motion under such loads, in one pass. It is quicker than respond(), but round-off is left in it.
  [[nodiscard]] Vector unrefined_motion(const Vector& straining_loads) const;

 private:
  [[nodiscard]] bool is_flexible(std::size_t column) const;
  [[nodiscard]] std::vector<int> rigid_priorities() const;
  [[nodiscard]] std::vector<int> flexible_priorities() const;
  [[nodiscard]] std::vector<SparseVector> only_flexible(std::span<const SparseVector> columns) const;
  [[nodiscard]] Vector misfits(const Response& state, const Vector& deformations) const;
  void project(const Vector& loads, const Vector& deformations, Response& state) const;
  void correct(const Cholesky& stiffness, const Vector& loads, const Vector& deformations, Response& state) const;
  [[nodiscard]] std::optional<Response> refine(const Vector& loads, const Vector& deformations, bool projected) const;

  ElasticSystem system_;
  Elimination rigid_;
  std::vector<SparseVector> b_;
  Elimination free_;
  std::optional<Cholesky> stiffness_;  // only where the flexible columns are redundant
};

}  // namespace guldin
