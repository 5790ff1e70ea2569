// Solves, estimates and refines until the figures that are asked for meet the tolerance.
#pragma once

#include <string>

#include "elasticity/assessment.hpp"

namespace guldin::elasticity {

struct Limits {
  std::size_t unknowns = 0;  // of the highest order
  double factor_numbers = 0;
  double operations = 0;  // of all steps together; it is no limit of time, so that every machine gives the same answer
  bool first_step_only = false;
};

// It is called for each load set at each step, and asks for the figures that count. Its last answers are the best.
using Inquiry = std::function<void(std::size_t load_set, const Step& step, Assessment& assessment)>;

// It keeps its mesh and its factors from one problem to the next, while the materials and the holds stay the same.
class AdaptiveSolver {
 public:
  enum class Ending {
    converged,
    too_large,  // the next mesh would pass a limit, or memory ran out
    stalled,    // refining no longer helps
    coarse,     // only the first step was asked for
    failed,     // round-off defeated the solver
  };

  // The shape must outlive this.
  AdaptiveSolver(CurvedMesh mesh, const TrueShape& shape, std::vector<Index> cell_bodies);
  ~AdaptiveSolver();

  [[nodiscard]] const CurvedMesh& first_mesh() const { return *first_; }
  // On the first mesh.
  const OuterSurface& surface_of(Index body);

  // `watches_all` says that small stresses count too, and not only the peak.
  Ending solve(const Problem& problem, double tolerance, bool watches_all, const Limits& limits, const Inquiry& inquiry,
               const Progress& progress);

 private:
  class Run;
  struct Stage;

  const TrueShape& shape_;
  std::vector<Index> cell_bodies_;
  std::shared_ptr<const CurvedMesh> first_;
  std::map<Index, OuterSurface> surfaces_;
  std::optional<std::vector<OuterEdge>> first_edges_;
  std::unique_ptr<HotSpots> hot_spots_;
  std::unique_ptr<Stage> stage_;
};

}  // namespace guldin::elasticity
