#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/findings.hpp"
#include "analyses/elastic/formulation.hpp"
#include "analyses/elastic/inquiry.hpp"
#include "analyses/elastic/warnings.hpp"
#include "analyses/statics/equilibrium_warnings.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "platform/memory.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using Ending = elasticity::AdaptiveSolver::Ending;

// In bytes, measured with bench/elastic_size.py. A factor is held twice while it is made.
constexpr double kPerUnknown = 700;
constexpr double kPerUnknownAndLoadSet = 130;
constexpr double kPerFactorNumber = 14;

// For each load set; a minute or two on two cores. Whoever asks for a finer tolerance gets as much more.
constexpr double kOperations = 3.8e12;
constexpr double kUsualTolerance = 0.02;
constexpr double kMostPatience = 10;

elasticity::Limits limits_for(std::size_t load_sets, double tolerance) {
  const double memory = 0.8 * usable_memory();
  const double unknowns = 0.4 * memory / (kPerUnknown + kPerUnknownAndLoadSet * static_cast<double>(load_sets));
  return {std::min(limits::kElasticUnknowns.most, static_cast<std::size_t>(unknowns)),
          std::min(static_cast<double>(limits::kElasticFactor.most), 0.4 * memory / kPerFactorNumber),
          kOperations * static_cast<double>(load_sets) * std::clamp(kUsualTolerance / tolerance, 1.0, kMostPatience)};
}

// Those of solids. A mesh or a sheet has no volume to fill, and keeps beam theory unless the study insists.
std::vector<std::size_t> solid_bodies(const ElasticRequest& request, const AssembledStructure& assembled,
                                      const Model& model) {
  std::vector<std::size_t> bodies;
  for (const std::size_t body : request.bodies) {
    const BodyGeometry& geometry = assembled.geometry.bodies[body];
    const auto no_solid = std::ranges::find_if(geometry.parts, [](const auto& part) { return part.solids.empty(); });
    if (no_solid != geometry.parts.end() && request.is_stated) {
      const Part& part = model.parts[model.instances[geometry.instances[no_solid - geometry.parts.begin()]].part];
      throw Refusal("no-solid",
                    fmt::format("'{}' is a {}, and an elastic body needs the true solid; export it as STEP, or use "
                                "elastic = false and a [cut]",
                                part.name, part.mesh() ? "mesh" : "sheet"),
                    request.place);
    }
    if (no_solid == geometry.parts.end() && std::ranges::count(geometry.only_mass, false) > 0) bodies.push_back(body);
  }
  return bodies;
}

// A trial of a search may want only forces that statics gives by itself.
bool is_needed(const Evaluation& evaluation, const Structure& structure, std::span<const Equilibrium> rigid) {
  if (!evaluation.wanted || !structure.points.empty()) return true;
  const auto reads_it = [](const std::string& path) {
    const ResultPath result(path);
    return (result.key(0) == "elastic" || result.key(0) == "probe") && path != kElasticReactions;
  };
  return std::ranges::any_of(*evaluation.wanted, reads_it) ||
         std::ranges::any_of(rigid, [](const Equilibrium& one) { return one.status == Status::indeterminate; });
}

void forget_displacements(ElasticLoading& loading) {
  const auto forget = [](ElasticFigures& figures) { figures.displacement = figures.strain_energy = {}; };
  forget(loading.whole);
  std::ranges::for_each(loading.parts, forget);
  std::ranges::for_each(loading.history, forget, &ElasticStep::figures);
  for (ProbeResult& probe : loading.probes) {
    probe.displacement = {kUnknown, kUnknown, kUnknown};
    probe.displacement_error = kUnknown;
    if (probe.faces) probe.faces->displacement = {};
  }
}

class Run {
 public:
  Run(const ElasticRequest& request, const AssembledStructure& assembled, Evaluation& evaluation)
      : request_(request), assembled_(assembled), evaluation_(evaluation), result_{request.tolerance} {
    add_loading("", nullptr);
    for (const CombinationRequest& one : request.structure->combinations) add_loading(one.name, &one.factors);
  }

  [[nodiscard]] std::span<const Equilibrium> rigid() const { return rigid_; }

  void solve(std::vector<std::size_t> bodies, MesherProcess& mesher) {
    result_.bodies = std::move(bodies);
    // Where nothing stands, statics explains why.
    if (std::ranges::none_of(rigid_, &Equilibrium::has_forces)) return;
    try {
      solve_meshed(Seats(request_, result_.bodies, assembled_, evaluation_, mesher));
    } catch (const Unsolvable& failure) {
      for (std::size_t i = 0; i < rigid_.size(); ++i) give_up(i, failure);
    }
  }

  void publish() {
    Results& results = evaluation_.results;
    Warnings first;
    for (std::size_t i = 0; i < rigid_.size(); ++i) {
      Warnings own;
      for (const Warnings* some : {&general_, &warnings_[i]}) {
        for (const Warning& one : some->list())
          own.add(one.restated(one.message, one.path.empty() ? "elastic" : one.path));
      }
      add_combination_warnings(own, result_.loadings[i].combination, first, results.warnings);
      if (i == 0) first = own;
    }
    results.structs.add("elastic", std::move(equilibria_));
    add_elastic_result(std::move(result_), results);
  }

 private:
  void add_loading(const std::string& combination, const Factors* factors) {
    try {
      rigid_.push_back(guldin::solve(loaded(assembled_, factors).structure));
    } catch (const Refusal& refusal) {
      throw refusal.located(request_.structure->place);
    }
    factors_.push_back(factors);
    result_.loadings.push_back(unknown_loading(request_, combination));
    warnings_.emplace_back();
  }

  void give_up(std::size_t index, const Unsolvable& failure) {
    ElasticLoading& loading = result_.loadings[index];
    loading = unknown_loading(request_, loading.combination);
    loading.failed_at = failure.at;
    warnings_[index].add(*failure.kind, "there are no true stresses: " + failure.cause);
  }

  void solve_meshed(const Seats& seats) {
    const CellMaterials materials = cell_materials(seats, evaluation_, general_);
    const Inquiry inquiry(request_, seats, materials, evaluation_);
    Formulation formulation(*request_.structure, assembled_, seats, materials, evaluation_);
    std::vector<std::size_t> loading_of;  // by load set
    for (std::size_t i = 0; i < rigid_.size(); ++i) {
      if (!rigid_[i].has_forces()) continue;
      try {
        formulation.add_load_set(factors_[i], rigid_[i]);
        result_.loadings[i].load_set = loading_of.size();
        loading_of.push_back(i);
      } catch (const Unsolvable& failure) {
        give_up(i, failure);
      }
    }
    if (loading_of.empty()) return;
    if (const std::vector<std::string> names = formulation.spread_points(); !names.empty()) {
      general_.add(warning::kPointSpread,
                   fmt::format("what acts at {} is spread over the nearest surface, as wide as the wall is thick; the "
                               "stress right there depends on how it really bears",
                               listed(names, 4)));
    }
    result_.meshed = seats.meshed();
    result_.cell_parts = materials.parts;
    result_.problem = std::make_shared<elasticity::Problem>(formulation.problem());

    std::vector<std::vector<std::string>> missed(loading_of.size());
    // Of the steps at the highest order, the one with the surest peak.
    std::vector<std::pair<ElasticLoading, std::vector<std::string>>> best(loading_of.size());
    const auto ask = [&](std::size_t set, const elasticity::Step& step, elasticity::Assessment& assessment) {
      ElasticLoading& loading = result_.loadings[loading_of[set]];
      missed[set] = inquiry.ask(step, assessment, loading);
      const Estimated& peak = loading.whole.von_mises;
      if (step.order == elasticity::kHighestOrder && !(peak.error > best[set].first.whole.von_mises.error))
        best[set] = {loading, missed[set]};
      if (set == 0)
        report(evaluation_.progress, fmt::format("so far {:.3g} N/mm² ± {:.2g} %", peak.value, 100 * peak.error));
    };
    elasticity::Limits limits = limits_for(loading_of.size(), request_.tolerance);
    limits.first_step_only = evaluation_.study.requests.find<CoarseRequest>("elastic") != nullptr;
    const Ending ending = seats.meshed()->solver().solve(*result_.problem, request_.tolerance, inquiry.watches_all(),
                                                         limits, ask, evaluation_.progress);
    for (std::size_t set = 0; set < loading_of.size(); ++set) {
      ElasticLoading& last = result_.loadings[loading_of[set]];
      // Where refining has made the peak all error, the figures from before stand.
      if (last.whole.von_mises.error > std::max(1.0, best[set].first.whole.von_mises.error) && best[set].first.field) {
        std::tie(last, missed[set]) = std::move(best[set]);
        if (missed[set].empty()) missed[set] = {kPeakSubject};
      }
      try {
        conclude(loading_of[set], seats, materials, formulation, missed[set], ending);
      } catch (const Unsolvable& failure) {
        give_up(loading_of[set], failure);
      }
    }
  }

  void conclude(std::size_t index, const Seats& seats, const CellMaterials& materials, const Formulation& formulation,
                std::vector<std::string> missed, Ending ending) {
    ElasticLoading& loading = result_.loadings[index];
    if (!loading.field) {
      throw Unsolvable{
          &warning::kNotSolved,
          ending == Ending::too_large
              ? limits::kElasticUnknowns.cause("even its coarsest mesh needs too much memory, or")
              : "round-off defeats the solver; look for a sliver, or for materials of very unlike stiffness"};
    }
    Formulation::Outcome outcome = formulation.outcome_of(loading.load_set, loading.solution, rigid_[index]);
    equilibria_.by_combination[loading.combination] = std::move(outcome.equilibrium);
    if (!volume_error_) volume_error_ = seats.meshed()->volume_error(*loading.field->nodes->mesh);
    loading.volume_error = *volume_error_;
    if (loading.volume_error > request_.tolerance / 2) missed.emplace_back("the mesh's volume");
    if (loading.history.back().size.order < elasticity::kHighestOrder) missed = {"any result"};
    Warnings& warnings = warnings_[index];
    if (ending == Ending::coarse) {
      warnings.add(warning::kCoarse, "these are the first figures, from a coarse mesh");
    } else if (!missed.empty()) {
      warn_not_converged(loading, missed, ending, warnings);
    }
    warn_of_findings(loading, seats, materials, warnings);
    if (outcome.no_displacements.empty()) return;
    forget_displacements(loading);
    warnings.add(warning::kNoStiffness, outcome.no_displacements);
  }

  const ElasticRequest& request_;
  const AssembledStructure& assembled_;
  Evaluation& evaluation_;
  ElasticResult result_;
  // These three are by loading.
  std::vector<const Factors*> factors_;
  std::vector<Equilibrium> rigid_;
  std::vector<Warnings> warnings_;
  Warnings general_;
  ElasticEquilibria equilibria_;
  std::optional<double> volume_error_;
};

}  // namespace

void solve_elastic_bodies(const ElasticRequest& request, Evaluation& evaluation) {
  if (request.bodies.empty()) return;
  MesherProcess mesher;
  // It loads while the model is read.
  if (evaluation.inputs.files().empty() && !evaluation.study.model.built) mesher.start();
  const AssembledStructure assembled = assemble(*request.structure, evaluation, {.shear_stresses = false});
  std::vector<std::size_t> bodies = solid_bodies(request, assembled, evaluation.model());
  if (bodies.empty()) return;
  Run run(request, assembled, evaluation);
  if (!is_needed(evaluation, assembled.structure, run.rigid())) return;
  run.solve(std::move(bodies), mesher);
  run.publish();
}

}  // namespace guldin
