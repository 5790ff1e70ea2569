#include "analyses/elastic/inquiry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "study/evaluate/evaluation.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using elasticity::Demand;
using elasticity::Estimate;
using elasticity::Index;
using elasticity::kNone;
using elasticity::Measure;
using elasticity::Scope;
using Kind = Measure::Kind;

// Of the model's size: how far outside the bodies a probe's point may lie.
constexpr double kProbeReach = 2e-3;
// Of the peak: a face or a plane with less stress need be no more exact than one with this.
constexpr double kSmallStress = 0.05;
// A principal stress that nothing reads may be off by so many tolerances of the peak. Its own error is stated.
constexpr double kLooseness = 2;
constexpr std::size_t kMostSingularPlaces = 20;

// By a check, a search or another table. The keys are those below `elastic`.
bool is_read(const Study& study, const std::vector<std::string_view>& keys) {
  const auto names_it = [&](const std::string& path) {
    const ResultPath result(path);
    return result.key(0) == "elastic" &&
           std::search(result.keys.begin(), result.keys.end(), keys.begin(), keys.end()) != result.keys.end();
  };
  return std::ranges::any_of(study.wanted.value_or(std::vector<std::string>()), names_it) ||
         std::ranges::any_of(study.tasks(),
                             [&](const Task& task) { return std::ranges::any_of(task.reads, names_it); });
}

Estimated negated(Estimated extreme) {
  extreme.value = 0 - extreme.value;
  return extreme;
}

}  // namespace

// Asks one assessment, and notes what misses the tolerance.
class Inquiry::Asker {
 public:
  Asker(elasticity::Assessment& assessment, const CellMaterials& materials)
      : assessment_(assessment), materials_(materials) {}

  Estimated noted(const Estimate& estimate) {
    if (!estimate.is_met && std::ranges::count(missed, subject) == 0) missed.push_back(subject);
    return {estimate.value, estimate.error, estimate.cell != kNone ? std::optional(estimate.at) : std::nullopt};
  }

  Estimated peak(const Scope& scope, const Measure& measure, const Demand& demand) {
    const Estimate estimate = assessment_.peak(scope, measure, demand);
    return estimate.cell == kNone ? Estimated{} : noted(estimate);
  }

  // `stress` is the peak of the same measure, which is all that it takes where the yield stress is one.
  Estimated safety_factor(const Scope& scope, Measure measure, Demand demand, const Estimated& stress, Yield* yield) {
    std::optional<Index> any;
    bool is_one = true;
    for (Index cell = 0; cell < materials_.yields.size(); ++cell) {
      const std::optional<double>& own = materials_.yields[cell].stress;
      measure.factors.push_back(own ? 1 / *own : 0);
      if (!scope.has_cell(cell)) continue;
      if (!own) return stress.value == 0 ? Estimated{kInfinity, 0} : Estimated{};
      is_one = is_one && (!any || own == materials_.yields[*any].stress);
      any = cell;
    }
    Estimated usage{stress.value * measure.factors[any.value()], stress.error, stress.at};
    if (!is_one && stress.at) {
      demand.scale *= measure.factors[*any];
      const Estimate estimate = assessment_.peak(scope, measure, demand);
      usage = noted(estimate);
      any = estimate.cell;
    }
    if (yield != nullptr) *yield = materials_.yields[*any];
    return {1 / usage.value, usage.error, usage.at};
  }

  // `scale` is the stress to which errors may be related, if the peak is lower.
  ElasticFigures figures(const Scope& scope, double scale, bool binds_motion) {
    ElasticFigures all;
    all.von_mises = peak(scope, {}, {true, scale});
    all.safety_factor = safety_factor(scope, {}, {true, scale}, all.von_mises, &all.yield);
    const double greatest = std::max(scale, all.von_mises.value);
    const auto demand = [&](bool is_read) {
      return Demand{true, is_read ? scale : kLooseness * greatest, kSmallStress * greatest};
    };
    all.principal_max = peak(scope, {Kind::tension}, demand(reads_principal[0]));
    all.principal_min = negated(peak(scope, {Kind::compression}, demand(reads_principal[1])));
    if (scope.cells.empty()) subject = "the displacement";
    all.displacement = noted(assessment_.greatest_displacement(scope, binds_motion));
    if (scope.cells.empty()) subject = "the strain energy";
    all.strain_energy = noted(assessment_.strain_energy(scope, binds_motion));
    return all;
  }

  PlaneStresses planes(Scope scope, bool is_binding) {
    const Vec3 normal = scope.slab->normal;
    // Only the parts that the planes meet need a yield stress.
    scope.cells = assessment_.cells_in(scope);
    if (scope.cells.empty()) return {};
    PlaneStresses all;
    Demand demand{is_binding, kSmallStress * assessment_.stress_scale()};
    all.von_mises = peak(scope, {}, demand);
    all.safety_factor = safety_factor(scope, {}, demand, all.von_mises, &all.yield);
    demand.scale = std::max(demand.scale, all.von_mises.value);
    all.normal_max = peak(scope, {Kind::normal_tension, normal}, demand);
    all.normal_min = negated(peak(scope, {Kind::normal_compression, normal}, demand));
    all.shear = peak(scope, {Kind::shear, normal}, demand);
    const Estimated greater = all.normal_max.value > -all.normal_min.value ? all.normal_max : negated(all.normal_min);
    all.normal_safety_factor = safety_factor(scope, {Kind::normal_size, normal}, demand, greater, nullptr);
    return all;
  }

  ProbeResult probe(const Probe& asked, double size) {
    ProbeResult result{asked.request.name};
    if (!asked.request.at) {
      const ProbeResult::OnFaces& faces = result.faces.emplace(
          ProbeResult::OnFaces{peak(asked.scope, {}, {true, kSmallStress * assessment_.stress_scale()}),
                               noted(assessment_.greatest_displacement(asked.scope, true))});
      result.displacement = assessment_.mean_displacement(asked.scope.faces);
      result.stress_error = faces.von_mises.error;
      result.displacement_error = faces.displacement.error;
      return result;
    }
    const std::optional<elasticity::PointEstimate> found = assessment_.at(*asked.request.at, kProbeReach * size);
    if (!found) {
      throw Refusal("bad-value",
                    fmt::format("{} lies in no elastic body; give a point in or on one, or a 'face'",
                                point_text(*asked.request.at)),
                    asked.request.place);
    }
    result.point = {*asked.request.at, found->stress, found->is_singular};
    result.displacement = found->displacement;
    result.stress_error = noted(found->stress_error).error;
    result.displacement_error = noted(found->displacement_error).error;
    return result;
  }

  std::array<bool, 2> reads_principal{};
  std::string subject = kPeakSubject;
  std::vector<std::string> missed;

 private:
  elasticity::Assessment& assessment_;
  const CellMaterials& materials_;
};

Inquiry::Inquiry(const ElasticRequest& request, const Seats& seats, const CellMaterials& materials,
                 Evaluation& evaluation)
    : materials_(materials), wants_stations_(evaluation.wants("", {"stations"})) {
  const Study& study = evaluation.study;
  reads_principal_ = {is_read(study, {"principal_stress_max"}), is_read(study, {"principal_stress_min"})};
  for (Index cell = 0; cell < materials.parts.size(); ++cell) {
    const std::string& name = materials.parts[cell];
    auto part = std::ranges::find(parts_, name, &Part::name);
    if (part == parts_.end()) part = parts_.insert(part, {name, {}, is_read(study, {"parts", name})});
    part->scope.cells.push_back(cell);
  }
  Box3 box;
  std::vector<std::size_t> instances;
  for (Index body = 0; body < seats.count(); ++body) {
    box.add(seats.geometry_of(body).box);
    std::ranges::copy(seats.geometry_of(body).instances, std::back_inserter(instances));
  }
  std::ranges::sort(instances);
  size_ = norm(box.size());
  for (const ProbeRequest& probe : request.probes) {
    std::vector<Index>& faces = probes_.emplace_back(Probe{probe, {}}).scope.faces;
    for (const ShapePick& pick : probe.faces) {
      try {
        const PickedShape face = pick_shape(evaluation.model(), pick, instances, size_);
        for (Index body = 0; body < seats.count(); ++body) {
          if (std::ranges::count(seats.geometry_of(body).instances, face.instance) > 0)
            std::ranges::copy(seats.meshed()->faces_of(body, face.shape), std::back_inserter(faces));
        }
        if (faces.empty())
          throw Refusal("bad-value", face.name + " is of a part that has only a mass, and so no stress");
      } catch (const Refusal& refusal) {
        throw Refusal(refusal.code(), refusal.cause(), probe.place);
      }
    }
    std::ranges::sort(faces);
  }
  for (const Task& task : study.tasks()) {
    const auto* planes = study.requests.find<PlanesRequest>(task.path);
    const std::optional<Index> body = planes != nullptr ? seats.elastic_body(planes->body) : std::nullopt;
    if (!body) continue;
    planes_.push_back({task.path, *planes, {}});
    for (Index cell = 0; cell < materials.cells.size(); ++cell) {
      if (materials.cells[cell].body == *body) planes_.back().cells.push_back(cell);
    }
  }
}

std::vector<std::string> Inquiry::ask(const elasticity::Step& step, elasticity::Assessment& assessment,
                                      ElasticLoading& loading) const {
  Asker asker(assessment, materials_);
  asker.reads_principal = reads_principal_;
  const double peak = assessment.stress_scale();
  ElasticLoading found{loading.combination, asker.figures({}, 0, true)};
  asker.subject = "the reactions";
  found.reaction_error = asker.noted(assessment.reactions()).error;
  for (const Part& part : parts_) {
    asker.subject = fmt::format("part '{}'", part.name);
    found.parts.push_back(parts_.size() == 1
                              ? found.whole
                              : asker.figures(part.scope, (part.is_read ? kSmallStress : 1) * peak, part.is_read));
    found.parts.back().name = part.name;
  }
  for (const Probe& probe : probes_) {
    asker.subject = "probe." + probe.request.name;
    found.probes.push_back(asker.probe(probe, size_));
  }
  for (const auto& [path, request, cells] : planes_) {
    asker.subject = path;
    PlanesResult& planes = found.planes[path];
    planes.worst = asker.planes({cells, {}, Scope::Slab{request.normal, request.first, request.last}}, true);
    planes.stations.resize(request.stations);
    for (std::size_t i = 0; i < request.stations && wants_stations_ && step.may_be_last; ++i) {
      const double share =
          request.stations == 1 ? 0.5 : static_cast<double>(i) / static_cast<double>(request.stations - 1);
      const double level = request.first + share * (request.last - request.first);
      planes.stations[i] = asker.planes({cells, {}, Scope::Slab{request.normal, level, level}}, false);
    }
  }
  for (const auto& [cause, thickness, stress] : assessment.singular_places()) {
    using enum elasticity::SingularCause;
    if (cause == load_step || found.singular.size() == kMostSingularPlaces) continue;
    found.singular.push_back({cause, stress.at, thickness, stress.value, stress.error});
  }
  found.history = std::move(loading.history);
  found.history.push_back({step, found.whole});
  found.field = assessment.field();
  found.load_set = loading.load_set;
  found.solution = assessment.solution();
  found.solution.displacements = {};
  found.is_singular_node = assessment.singular_nodes();
  loading = std::move(found);
  return std::move(asker.missed);
}

ElasticLoading unknown_loading(const ElasticRequest& request, std::string combination) {
  ElasticLoading loading{std::move(combination)};
  for (const ProbeRequest& probe : request.probes) {
    ProbeResult& result = loading.probes.emplace_back(ProbeResult{probe.name});
    probe.at ? void(result.point = {*probe.at}) : void(result.faces = ProbeResult::OnFaces{});
  }
  return loading;
}

}  // namespace guldin
