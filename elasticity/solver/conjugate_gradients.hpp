// Finds displacements u and redundant forces y with
//
//   K u − W y = f        (the bodies' equilibrium)
//   Wᵀu + F y = −gaps    (compatibility)
//
// by conjugate gradients whose every step keeps the second equation. For this folder's sources only.
#pragma once

#include <Eigen/Core>

#include "core/work.hpp"
#include "elasticity/solver/discretisation.hpp"

namespace guldin::elasticity {

// A column of W.
using SparseForces = std::vector<std::pair<Index, Vec3>>;

class ConjugateGradients {
 public:
  struct State {
    NodeVectors displacements;
    Eigen::VectorXd redundants;
  };

  // The discretisation must outlive this.
  ConjugateGradients(Discretisation& discretisation, int order, std::vector<SparseForces> columns,
                     Eigen::MatrixXd flexibility);

  // Improves the state until its error is a small part of what it was, and in any case well under `tolerance`.
  // Loads that are a sum of earlier ones take no step. Throws std::domain_error if it does not settle.
  void solve(NodeVectors forces, const Eigen::VectorXd& gaps, double tolerance, State& state,
             const std::function<void()>& on_step);

  // Redundants that deform nothing, and so stay unknown; one to a column.
  [[nodiscard]] const Eigen::MatrixXd& undetermined() const { return undetermined_; }

 private:
  struct Solved {
    NodeVectors forces;
    Eigen::VectorXd gaps;
    double tolerance;
    State state;
  };

  void prepare();
  [[nodiscard]] Eigen::VectorXd work_on(const NodeVectors& displacements) const;
  void add_columns(const Eigen::VectorXd& factors, NodeVectors& forces) const;
  // Makes `misfit` vanish by the least change, as the preconditioner measures it. Gives the change of the redundants.
  Eigen::VectorXd close(const Eigen::VectorXd& misfit, NodeVectors& displacements) const;
  bool combine_earlier(const NodeVectors& forces, const Eigen::VectorXd& gaps, double tolerance, State& state) const;
  bool iterate(const NodeVectors& forces, const Eigen::VectorXd& gaps, double tolerance, int most_steps, State& state,
               const std::function<void()>& on_step) const;

  Discretisation& discretisation_;
  const Level& level_;
  std::vector<SparseForces> columns_;
  Eigen::MatrixXd flexibility_;
  std::vector<NodeVectors> responses_;  // the preconditioner's, to each column
  Eigen::MatrixXd inverse_;             // of Wᵀ·responses + F
  Eigen::MatrixXd undetermined_;
  std::vector<Solved> earlier_;
};

}  // namespace guldin::elasticity
