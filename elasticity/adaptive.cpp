#include "elasticity/adaptive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

#include "elasticity/halvings.hpp"
#include "elasticity/mesh/curving.hpp"
#include "elasticity/stress/recovery.hpp"

namespace guldin::elasticity {
namespace {

constexpr std::size_t kMostSteps = 20;
// The error at order 3 over that at order 4, as it mostly is: of a stress, and in energy.
constexpr double kGainOfOrder = 4;
constexpr double kGainInEnergy = 45;
// Of the error that is allowed. A mesh that is expected to pass this is refined without solving its highest order.
constexpr double kLikelyMiss = 0.8;
// After a miss by so many times the next mesh will miss too, so it is first tried at order 3.
constexpr double kFar = 8;
// Of the limit of work. Most figures gain steadily from more, but a peak that is unsure all along an edge seldom does.
constexpr double kShareForEdges = 0.32;
constexpr std::size_t kFewHotSpots = 60;
// Of the peak. A load's border under less stress than this does not matter to it.
constexpr double kLowStress = 0.2;

// Of the tolerance, for the equations. Where a material hardly changes its volume, a small error in the displacements
// is a large one in the pressure, and it hides in small elements that hold no energy to speak of.
double solver_share_for(const Problem& problem) {
  double share = 1;
  for (const Cell& cell : problem.cells) share = std::min(share, std::pow((1 - 2 * cell.poisson) / 0.3, 2));
  // The equations' energy includes that of free expansion, which can be far more than that of the stresses.
  const auto is_heated = [](const CellLoad& cell) { return cell.thermal_strain != 0; };
  for (const LoadSet& loads : problem.load_sets) {
    if (std::ranges::any_of(loads.cells, is_heated)) share = std::min(share, 0.01);
  }
  return std::max(share, 1e-3);
}

std::size_t unknowns_of(const CurvedMesh& mesh, int order) { return 3 * mesh.node_count(order); }

std::vector<bool> free_faces(const CurvedMesh& mesh, const Problem& problem, const LoadSet& loads) {
  Index count = 0;
  for (const Tet& tet : mesh.tets) {
    for (const Index face : tet.true_faces) count = face == kNone ? count : std::max(count, face + 1);
  }
  std::vector<bool> is_free(count, true);
  const auto take = [&](const std::vector<Index>& faces) {
    for (const Index face : faces) is_free[face] = false;
  };
  for (const Hold& hold : problem.holds) take(hold.region.faces);
  for (const Pressure& pressure : loads.pressures) take(pressure.faces);
  for (const Attachment& attachment : problem.attachments) {
    take(attachment.region.faces);
    for (const auto& [tet, face] : sides_under_spots(mesh, problem.cells, attachment.region))
      is_free[mesh.tets[tet].true_faces[face]] = false;
  }
  return is_free;
}

}  // namespace

// One mesh, with all that is kept of it.
struct AdaptiveSolver::Stage {
  std::shared_ptr<const FieldNodes> nodes;
  std::unique_ptr<Solver> solver;
  std::unique_ptr<Selector> selector{};
  std::optional<std::vector<OuterEdge>> edges{};
  bool is_final = false;  // an answer has come from it
};

class AdaptiveSolver::Run {
 public:
  Run(AdaptiveSolver& owner, const Problem& problem, double tolerance, bool watches_all, const Limits& limits,
      const Inquiry& inquiry, const Progress& progress)
      : owner_(owner),
        problem_(problem),
        tolerance_(tolerance),
        watches_all_(watches_all),
        limits_(limits),
        inquiry_(inquiry),
        progress_(progress),
        solver_share_(solver_share_for(problem)) {}

  Ending run() {
    std::shared_ptr<const CurvedMesh> mesh = fitted_to_spots(can_go_on() ? owner_.stage_->nodes->mesh : owner_.first_);
    std::vector<std::pair<std::size_t, double>> misses;  // each step's unknowns, and its worst error
    bool is_far = false;
    for (std::size_t step = 0;; ++step) {
      const bool fits = unknowns_of(*mesh, kHighestOrder) <= limits_.unknowns;
      const bool is_scouting = !fits || (step == 0 ? !is_final(mesh) : is_far && step + 3 < kMostSteps);
      enter(mesh, is_scouting ? kHighestOrder - 1 : kHighestOrder);
      std::optional<Marks> marks;
      if (is_scouting) {
        marks = assess(kHighestOrder - 1, fits ? Tolerances{kGainOfOrder * tolerance_, kGainInEnergy * tolerance_ / 2}
                                               : Tolerances{tolerance_, tolerance_ / 2});
        if (!fits) return Ending::too_large;
        if (limits_.first_step_only) return Ending::coarse;
      }
      if (marks && is_diverging(kGainOfOrder * marks->worst)) return Ending::stalled;
      std::optional<CurvedMesh> next;
      if (marks && marks->worst > kLikelyMiss) next = refined_within_limit(*mesh, *marks);
      if (!next) {
        marks = assess(kHighestOrder, {tolerance_, tolerance_ / 2});
        stage().is_final = true;
        if (marks->worst <= 1) return Ending::converged;
        if (limits_.first_step_only) return Ending::coarse;
        misses.emplace_back(unknowns_of(*mesh, kHighestOrder), marks->worst);
        if (step + 1 == kMostSteps || has_stalled(misses) || is_diverging(marks->worst)) return Ending::stalled;
        least_miss_ = std::min(least_miss_, marks->worst);
        next = refined_within_limit(*mesh, *marks);
        if (!next) return std::ranges::max(halvings_for(*marks).levels) > 0 ? Ending::too_large : Ending::stalled;
      }
      is_far = marks->is_too_stiff ? !stage().is_final : marks->worst > kFar;
      operations_ += stage().solver->discretisation()->operations() - std::exchange(before_, 0);
      mesh = std::make_shared<CurvedMesh>(std::move(*next));
    }
  }

 private:
  [[nodiscard]] Stage& stage() const { return *owner_.stage_; }

  [[nodiscard]] bool is_final(const std::shared_ptr<const CurvedMesh>& mesh) const {
    return can_go_on() && stage().nodes->mesh == mesh && stage().is_final;
  }

  [[nodiscard]] bool can_go_on() const {
    if (!owner_.stage_) return false;
    const Discretisation& kept = *owner_.stage_->solver->discretisation();
    return kept.cells == problem_.cells && kept.holds == problem_.holds;
  }

  // A spoilt element is mostly mended by the next mesh. At a flaw of the model's faces, smaller ones are only worse.
  bool is_diverging(double miss) {
    wild_steps_ = miss * tolerance_ > 1 && miss > 10 * least_miss_ ? wild_steps_ + 1 : 0;
    return wild_steps_ == 3;
  }

  // Four steps and twice the unknowns have gained next to nothing.
  static bool has_stalled(const std::vector<std::pair<std::size_t, double>>& misses) {
    if (misses.size() < 5) return false;
    const auto& [unknowns, worst] = misses[misses.size() - 5];
    return misses.back().first > 2 * unknowns &&
           std::all_of(misses.end() - 4, misses.end(),
                       [worst = worst](const auto& one) { return one.second > 0.8 * worst; });
  }

  [[nodiscard]] std::shared_ptr<const CurvedMesh> fitted_to_spots(std::shared_ptr<const CurvedMesh> mesh) const {
    for (;;) {
      std::vector<int> levels(mesh->tets.size());
      for (const Attachment& attachment : problem_.attachments)
        mark_too_large(*mesh, problem_.cells, attachment.region, levels);
      if (std::ranges::max(levels) == 0) return mesh;
      if (unknowns_of(*mesh, kHighestOrder) > limits_.unknowns) throw std::bad_alloc();
      report(progress_, "meshing");
      mesh = std::make_shared<CurvedMesh>(refined(*mesh, {levels}, owner_.shape_));
    }
  }

  // With fewer halvings if all would be too many. Nothing if even the fewest are.
  [[nodiscard]] std::optional<CurvedMesh> refined_within_limit(const CurvedMesh& mesh, const Marks& marks) const {
    Halvings halvings = halvings_for(marks);
    std::vector<int>& levels = halvings.levels;
    report(progress_, "refining");
    const std::size_t now = unknowns_of(mesh, kHighestOrder);
    const bool will_gain = std::ranges::max(marks.levels) > 0 || !has_long_edge_;
    const double budget = (will_gain ? 1 : kShareForEdges) * limits_.operations;
    // The work grows a little faster than the mesh, and order 4 takes several times that of order 3.
    const double last = stage().solver->discretisation()->operations() - before_;
    const double left = (budget - operations_ - last) / std::max(stage().is_final ? last : 4 * last, 1.0);
    const auto most = std::min(limits_.unknowns, static_cast<std::size_t>(static_cast<double>(now) *
                                                                          std::pow(std::clamp(left, 0.0, 1e6), 0.8)));
    if (most <= now + now / 20) return std::nullopt;
    for (; std::ranges::max(levels) > 0;
         std::ranges::for_each(levels, [](int& level) { level -= level > 0 ? 1 : 0; })) {
      const double expected = static_cast<double>(now) * (1 + growth_of(halvings));
      if (expected > 3 * static_cast<double>(most)) continue;
      if (expected > 0.9 * static_cast<double>(most) &&
          unknowns_of(bisect(mesh, {}, halvings).mesh, kHighestOrder) * 100 > most * 97) {
        continue;
      }
      CurvedMesh next = refined(mesh, halvings, owner_.shape_);
      if (unknowns_of(next, kHighestOrder) <= most) return next;
    }
    return std::nullopt;
  }

  void enter(const std::shared_ptr<const CurvedMesh>& mesh, int order) {
    solutions_.assign(problem_.load_sets.size(), {});
    std::unique_ptr<Stage>& stage = owner_.stage_;
    if (can_go_on() && stage->nodes->mesh == mesh) {
      before_ = stage->solver->discretisation()->operations();
      if (!stage->solver->fits(problem_))
        stage->solver = std::make_unique<Solver>(stage->solver->discretisation(), problem_);
      return;
    }
    if (!can_go_on()) owner_.hot_spots_.reset();
    stage.reset();
    report(progress_, fmt::format("factorising for {} unknowns", unknowns_of(*mesh, kHighestOrder)));
    auto made = std::make_unique<Stage>();
    parallel_for(2, 1, [&](std::size_t task) {
      if (task == 1) {
        made->nodes = std::make_shared<FieldNodes>(mesh);
        if (has_hot_spots_)
          made->selector = std::make_unique<Selector>(made->nodes, problem_.cells, *owner_.hot_spots_);
        if (!owner_.first_edges_) owner_.first_edges_ = outer_edges(*owner_.first_, owner_.shape_);
        return;
      }
      made->solver = std::make_unique<Solver>(
          std::make_shared<Discretisation>(mesh, problem_.cells, problem_.holds, order, limits_.factor_numbers),
          problem_);
    });
    stage = std::move(made);
  }

  std::shared_ptr<const Field> solved(std::size_t set, int order) {
    const LoadSet& loads = problem_.load_sets[set];
    std::vector<Solution>& solutions = solutions_[set];
    const CurvedMesh& mesh = *stage().nodes->mesh;
    while (solutions.empty() || solutions.back().order < order) {
      const Solution* lower = solutions.empty() ? nullptr : &solutions.back();
      const std::string step =
          fmt::format("solving for {} unknowns", unknowns_of(mesh, lower ? lower->order + 1 : kLeastOrder));
      const auto tell = [&] { report(progress_, step); };
      tell();
      solutions.push_back(stage().solver->solve(loads, lower, solver_share_ * tolerance_, tell));
    }
    return std::make_shared<Field>(
        recover(stage().nodes, *stage().solver->discretisation(), loads, solutions, free_faces(mesh, problem_, loads)));
  }

  // The borders of loads are judged by the first stresses, and then stay as they are.
  void lay_out_hot_spots(std::span<const std::shared_ptr<const Field>> fields) {
    SingularEdges singular = singular_edges(*owner_.first_edges_, problem_);
    const CurvedMesh& mesh = *stage().nodes->mesh;
    if (!stage().edges)
      stage().edges = &mesh == owner_.first_.get() ? owner_.first_edges_ : outer_edges(mesh, owner_.shape_);
    for (std::size_t set = 0; set < fields.size(); ++set) {
      // The stresses in the middles of the elements stay finite, and so give the scale.
      double peak = 0;
      for (Index tet = 0; tet < mesh.tets.size() && !watches_all_; ++tet)
        peak = std::max(peak, fields[set]->stresses[stage().nodes->of(tet).back()].von_mises());
      add_load_borders(*stage().edges, problem_, problem_.load_sets[set], *stage().solver, solutions_[set].back(),
                       *fields[set], kLowStress * peak, singular);
    }
    has_hot_spots_ = true;
    if (owner_.hot_spots_ && owner_.hot_spots_->edges() == singular) return;
    stage().selector.reset();
    owner_.hot_spots_ =
        std::make_unique<HotSpots>(*owner_.first_, owner_.shape_, problem_, *owner_.first_edges_, std::move(singular),
                                   [&](Index body) -> const OuterSurface& { return owner_.surface_of(body); });
  }

  Marks assess(int order, const Tolerances& tolerances) {
    std::vector<std::shared_ptr<const Field>> fields;
    for (std::size_t set = 0; set < problem_.load_sets.size(); ++set) {
      fields.push_back(solved(set, order));
      // Only the last two orders are compared from here on.
      if (order == kHighestOrder) solutions_[set].front().displacements = {};
    }
    if (!has_hot_spots_) lay_out_hot_spots(fields);
    if (!stage().selector)
      stage().selector = std::make_unique<Selector>(stage().nodes, problem_.cells, *owner_.hot_spots_);
    const CurvedMesh& mesh = *stage().nodes->mesh;
    Marks marks{std::vector<int>(mesh.tets.size()), std::vector<Marks::Miss>(mesh.tets.size())};
    marks.room = static_cast<double>(limits_.unknowns) / static_cast<double>(unknowns_of(mesh, kHighestOrder)) - 1;
    const Step step{unknowns_of(mesh, order), mesh.tets.size(), order, tolerances.stress <= tolerance_};
    for (std::size_t set = 0; set < fields.size(); ++set) {
      Assessment assessment(fields[set], solutions_[set], *stage().selector, problem_.load_sets[set], tolerances,
                            marks);
      inquiry_(set, step, assessment);
    }
    has_long_edge_ = has_long_edge_ || marks.unsure_hot_spots > kFewHotSpots;
    return marks;
  }

  AdaptiveSolver& owner_;
  const Problem& problem_;
  double tolerance_;
  bool watches_all_;
  const Limits& limits_;
  const Inquiry& inquiry_;
  const Progress& progress_;
  double solver_share_;
  std::vector<std::vector<Solution>> solutions_;  // by load set, and then by order
  double operations_ = 0;                         // of the meshes before this one
  double before_ = 0;                             // that earlier problems have spent on this mesh
  double least_miss_ = kInfinity;                 // of the highest order
  int wild_steps_ = 0;                            // in a row
  bool has_long_edge_ = false;                    // along which the peak has been unsure
  bool has_hot_spots_ = false;                    // that are those of this problem
};

AdaptiveSolver::AdaptiveSolver(CurvedMesh mesh, const TrueShape& shape, std::vector<Index> cell_bodies)
    : shape_(shape), cell_bodies_(std::move(cell_bodies)), first_(std::make_shared<CurvedMesh>(std::move(mesh))) {}

AdaptiveSolver::~AdaptiveSolver() = default;

const OuterSurface& AdaptiveSolver::surface_of(Index body) {
  return surfaces_.try_emplace(body, *first_, cell_bodies_, body).first->second;
}

AdaptiveSolver::Ending AdaptiveSolver::solve(const Problem& problem, double tolerance, bool watches_all,
                                             const Limits& limits, const Inquiry& inquiry, const Progress& progress) {
  try {
    return Run(*this, problem, tolerance, watches_all, limits, inquiry, progress).run();
  } catch (const std::bad_alloc&) {
    stage_.reset();
    return Ending::too_large;
  } catch (const std::domain_error&) {
    stage_.reset();
    return Ending::failed;
  } catch (const Cancelled&) {
    stage_.reset();
    throw;
  }
}

}  // namespace guldin::elasticity
