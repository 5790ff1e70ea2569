#include "analyses/elastic/result.hpp"

#include <algorithm>
#include <utility>

#include "study/results/common_fields.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using elasticity::Stress;
using F = ElasticFigures;

// The value of one of a struct's extremes, its error and its place.
template <class Owner>
auto value_in(Estimated Owner::*extreme) {
  return [extreme](const Owner& owner) { return (owner.*extreme).value; };
}
template <class Owner>
auto error_in(Estimated Owner::*extreme) {
  return [extreme](const Owner& owner) { return (owner.*extreme).error; };
}
template <class Owner>
auto place_in(Estimated Owner::*extreme) {
  return [extreme](const Owner& owner) { return (owner.*extreme).at; };
}

const ResultFields<F>& error_fields() {
  static const auto fields =
      ResultFields<F>()
          .add(relative_error("von_mises_max", "of the greatest von Mises stress"), error_in(&F::von_mises))
          .add(relative_error("principal_stress_max",
                              "of the greatest principal stress, or of a twentieth of the peak if that is more"),
               error_in(&F::principal_max))
          .add(relative_error("principal_stress_min", "likewise of the least"), error_in(&F::principal_min))
          .add(relative_error("displacement_max", "of the greatest displacement"), error_in(&F::displacement))
          .add(relative_error("strain_energy", "of the strain energy"), error_in(&F::strain_energy))
          .add(relative_error("safety_factor", "of the safety factor"), error_in(&F::safety_factor));
  return fields;
}

const ResultFields<ElasticStep>& step_fields() {
  using S = ElasticStep;
  const ResultFields<F>& figures = elastic_figure_fields();
  static const auto fields =
      ResultFields<S>()
          .add(described("unknowns", "their number"), [](const S& step) { return step.size.unknowns; })
          .add(described("elements", "the number of tetrahedra"), [](const S& step) { return step.size.elements; })
          .add(described("order", "of their polynomials"), [](const S& step) { return step.size.order; })
          .add(figures["von_mises_max"], [](const S& step) { return step.figures.von_mises.value; })
          .add(figures["displacement_max"], [](const S& step) { return step.figures.displacement.value; })
          .add(figures["strain_energy"], [](const S& step) { return step.figures.strain_energy.value; })
          .add(repeating(described("error", "the estimates at that step")), error_fields(), &S::figures);
  return fields;
}

const ResultFields<ElasticLoading>& loading_fields() {
  using L = ElasticLoading;
  using S = SingularResult;
  static const auto part = ResultFields<F>()
                               .include(elastic_figure_fields(), std::identity())
                               .add(errors_spec(), error_fields(), std::identity());
  static const auto singular = ResultFields<S>()
                                   .add(described("cause", "why the stress has no limit there"),
                                        [](const S& one) { return cause_name(one.cause); })
                                   .add({"at", "", kLength, "where its hot-spot stress is greatest"}, &S::at)
                                   .add({"thickness", "t", kLength, "of the wall there"}, &S::thickness)
                                   .add({"von_mises", "σv", kStress, "the hot-spot stress"}, &S::von_mises)
                                   .add(relative_error("error", "its estimated relative error"), &S::error);
  static const auto errors =
      ResultFields<L>()
          .include(error_fields(), &L::whole)
          .add(relative_error("reactions", "of the forces that depend on the deformation, over the greatest force"),
               &L::reaction_error)
          .add(relative_error("volume", "of the mesh's volume, against the exact one"), &L::volume_error)
          .add(described("history", "a list of the steps of refinement"), step_fields(), &L::history);
  static const auto fields =
      ResultFields<L>()
          .include(elastic_figure_fields(), &L::whole)
          .add_or_null(
              described("unknowns", "the number of displacements that were solved for"),
              [](const L& one) { return one.field ? std::optional(one.history.back().size.unknowns) : std::nullopt; })
          .add_named(repeating(described("parts", "the results above for each part, and their `error`")), part,
                     &L::parts)
          .add(described("singular", "a list of the places where elasticity has no finite stress"), singular,
               &L::singular)
          .add(errors_spec(), errors, std::identity());
  return fields;
}

}  // namespace

std::string cause_name(elasticity::SingularCause cause) {
  constexpr std::array kNames{"sharp inner edge",         "sharp inner point", "border of a support",
                              "border between materials", "force on an edge",  "border of a load",
                              "border of a load"};
  return kNames[static_cast<std::size_t>(cause)];
}

const ResultFields<F>& elastic_figure_fields() {
  const auto where = [](std::string_view name) { return ResultSpec{name, "", kLength, "where that is"}; };
  static const auto fields =
      ResultFields<F>()
          .add({"von_mises_max", "σv max", kStress, "greatest von Mises stress"}, value_in(&F::von_mises))
          .add_or_null(where("von_mises_max_at"), place_in(&F::von_mises))
          .add(with_sign({"principal_stress_max", "σ1", kStress, "greatest principal stress, tension positive"}),
               value_in(&F::principal_max))
          .add_or_null(where("principal_stress_max_at"), place_in(&F::principal_max))
          .add(with_sign({"principal_stress_min", "σ3", kStress, "least principal stress"}),
               value_in(&F::principal_min))
          .add_or_null(where("principal_stress_min_at"), place_in(&F::principal_min))
          .add({"displacement_max", "u max", kLength, "greatest displacement"}, value_in(&F::displacement))
          .add_or_null(where("displacement_max_at"), place_in(&F::displacement))
          .add({"strain_energy", "U", kForce * kLength, "strain energy"}, value_in(&F::strain_energy))
          .add({"safety_factor", "n", kNumber, "safety factor: the least of yield over von Mises stress"},
               [](const F& figures) { return factor_value(figures.safety_factor.value); })
          .add_or_null(where("safety_factor_at"), place_in(&F::safety_factor))
          .include(yield_fields(), &F::yield);
  return fields;
}

const ResultFields<ProbeResult>& probe_fields() {
  using P = ProbeResult;
  const auto component = [](double Stress::*which) {
    return [which](const P::AtPoint& one) { return one.stress.*which; };
  };
  const auto along = [](int axis) { return [axis](const P& probe) { return probe.displacement[axis]; }; };
  static const auto point =
      ResultFields<P::AtPoint>()
          .add({"at", "", kLength, "the point"}, &P::AtPoint::at)
          .add(with_sign({"sxx", "σxx", kStress, "normal stress along x, tension positive"}), component(&Stress::xx))
          .add(with_sign({"syy", "σyy", kStress, "normal stress along y"}), component(&Stress::yy))
          .add(with_sign({"szz", "σzz", kStress, "normal stress along z"}), component(&Stress::zz))
          .add(with_sign({"sxy", "τxy", kStress, "shear stress in x and y"}), component(&Stress::xy))
          .add(with_sign({"sxz", "τxz", kStress, "shear stress in x and z"}), component(&Stress::xz))
          .add(with_sign({"syz", "τyz", kStress, "shear stress in y and z"}), component(&Stress::yz))
          .add({"von_mises", "σv", kStress, "von Mises stress"},
               [](const P::AtPoint& one) { return one.stress.von_mises(); });
  const ResultFields<F>& figures = elastic_figure_fields();
  static const auto faces = ResultFields<P::OnFaces>()
                                .add(figures["von_mises_max"], value_in(&P::OnFaces::von_mises))
                                .add_or_null(figures["von_mises_max_at"], place_in(&P::OnFaces::von_mises))
                                .add(figures["displacement_max"], value_in(&P::OnFaces::displacement))
                                .add_or_null(figures["displacement_max_at"], place_in(&P::OnFaces::displacement));
  static const auto errors =
      ResultFields<P>()
          .add(relative_error("stress", "of its stresses, over the greatest of them"), &P::stress_error)
          .add(relative_error("displacement", "of its displacements, over the greatest"), &P::displacement_error);
  static const auto fields =
      ResultFields<P>()
          .add(with_sign({"ux", "ux", kLength, "displacement along x; on faces, its mean"}), along(0))
          .add(with_sign({"uy", "uy", kLength, "displacement along y"}), along(1))
          .add(with_sign({"uz", "uz", kLength, "displacement along z"}), along(2))
          .include(point, &P::point)
          .include(faces, &P::faces)
          .add(errors_spec(), errors, std::identity());
  return fields;
}

const ElasticLoading* ElasticResult::loading(std::string_view combination) const {
  const auto found = std::ranges::find(loadings, combination, &ElasticLoading::combination);
  return found == loadings.end() ? nullptr : &*found;
}

std::span<const ElasticLoading> ElasticResult::design_loadings() const {
  return std::span(loadings).subspan(loadings.size() > 1 ? 1 : 0);
}

const ElasticResult* elastic_of(const Results& results) { return results.structs.find<ElasticResult>("elastic"); }

void add_elastic_result(ElasticResult elastic, Results& results) {
  results.topics.push_back({"elastic", "", ""});
  for (const ElasticLoading& loading : elastic.loadings) {
    Value& values = loading.combination.empty() ? results.values : results.values[kCombination][loading.combination];
    values["elastic"] = loading_fields()(loading);
    for (const ProbeResult& probe : loading.probes) values["probe"][probe.name] = probe_fields()(probe);
  }
  results.structs.add("elastic", std::move(elastic));
}

std::vector<ResultSpec> elastic_results() {
  return {described("elastic", "The true stresses and displacements of the elastic bodies.", loading_fields().specs()),
          named_results("probe", "The stress and the displacement at a point or on faces.", probe_fields().specs(),
                        "probes")};
}

}  // namespace guldin
