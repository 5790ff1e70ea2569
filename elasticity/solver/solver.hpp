// The displacements of the bodies, and the forces of the structure round them, at one order.
//
// It is the force method. Equilibrium gives the links' forces but for the redundant ones, and those follow together
// with the displacements. A body's free rigid motions stay among the equations of equilibrium.
#pragma once

#include <map>
#include <memory>

#include "core/work.hpp"
#include "elasticity/solver/discretisation.hpp"

namespace guldin::elasticity {

struct Solution {
  enum class Fault {
    none,
    not_held,     // the loads drive a free motion
    pulls,        // an attachment that only presses would have to pull
    line_moment,  // one on a straight edge would have to take a moment about it
  };

  int order = 0;
  NodeVectors displacements;
  std::vector<RigidMotion> rigid{};  // to be added to them; one for each motion that the holds leave free
  std::vector<double> forces{};      // by link
  std::vector<bool> is_slack{};      // by link
  std::vector<Wrench> wrenches{};    // by attachment, with the links'
  std::vector<Wrench> reactions{};   // by hold
  std::vector<double> movements{};   // by equation of the rest
  // Forces and movements that could be added to those without any deformation.
  std::vector<std::vector<double>> free_forces{};
  std::vector<std::vector<double>> free_movements{};
  std::vector<bool> is_redundant{};  // by link: its force depends on the deformations
  double force_scale = 0;            // the sum of the sizes of the loads on the nodes
  Fault fault = Fault::none;
  Index faulty = 0;  // the attachment, or the body that is not held
};

class Solver {
 public:
  // It takes the problem's attachments and links.
  Solver(std::shared_ptr<Discretisation> discretisation, const Problem& problem);
  ~Solver();

  [[nodiscard]] bool fits(const Problem& problem) const;
  [[nodiscard]] const std::shared_ptr<Discretisation>& discretisation() const { return discretisation_; }

  // At the order above that of `lower`, or at the least one if that is null.
  Solution solve(const LoadSet& loads, const Solution* lower, double tolerance, const std::function<void()>& on_step);

  const Spreading& spreading(int order, Index attachment);

 private:
  struct Redundants;
  struct Attempt;

  Redundants& redundants_for(const std::vector<bool>& is_active);
  [[nodiscard]] Attempt attempt(const LoadSet& loads, const NodeVectors& known_forces, double tolerance,
                                Solution& solution, const std::function<void()>& on_step);
  [[nodiscard]] std::vector<Wrench> wrenches_of(std::span<const double> forces) const;
  void add_wrenches(int order, const std::vector<Wrench>& wrenches, NodeVectors& forces);
  void place_bodies(const LoadSet& loads, Attempt& attempt, Solution& solution);
  bool change_slack(const Attempt& attempt, Solution& solution) const;

  std::shared_ptr<Discretisation> discretisation_;
  std::vector<Attachment> attachments_;
  std::vector<Link> links_;
  std::size_t equations_;
  std::map<std::pair<int, Index>, Spreading> spreadings_;
  std::map<std::vector<bool>, std::unique_ptr<Redundants>> redundants_;
};

}  // namespace guldin::elasticity
