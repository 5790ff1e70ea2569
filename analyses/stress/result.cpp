#include "analyses/stress/result.hpp"

#include <cmath>
#include <limits>

#include "core/unknown.hpp"
#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

template <auto kPeak>
std::optional<StressPeak> peak_of(const StressExtremes& extremes) {
  const std::optional<StressPeak> peak = extremes.*kPeak;
  return peak && !std::isinf(peak->value) ? peak : std::nullopt;
}

const ResultFields<StressExtremes>& extreme_fields() {
  static const auto fields = [] {
    ResultFields<StressExtremes> all;
    for (const ExtremeSpec& extreme : extreme_specs()) {
      all.group("Extremes").add(extreme.spec, [&extreme](const StressExtremes& extremes) {
        const double value = extreme.value(extremes);
        return extreme.spec.dimension == kNumber ? factor_value(value) : value_of(value, kStress);
      });
      all.group({}).add_or_null({extreme.place_name, "", kLength, "where that is, as [x, y]"},
                                [&extreme](const StressExtremes& extremes) {
                                  const std::optional<StressPeak> peak = extreme.peak(extremes);
                                  return peak ? std::optional(peak->at) : std::nullopt;
                                });
    }
    return all;
  }();
  return fields;
}

const ResultFields<MaterialStresses>& material_fields() {
  using M = MaterialStresses;
  static const auto fields = ResultFields<M>()
                                 .add(described("name", "the material"), &M::name)
                                 .include(extreme_fields(), &M::extremes)
                                 .include(yield_fields(), &M::yield);
  return fields;
}

const ResultFields<StressAtPoint>& stress_point_fields() {
  static const auto fields = [] {
    ResultFields<StressAtPoint> all;
    all.add({"at", "", kLength, "the point, as [x, y]"}, [](const StressAtPoint& point) { return point.stress.at; });
    all.add(described("material", "its material, if the section has several"), &StressAtPoint::material);
    for (const PointStressSpec& stress : point_stress_specs()) {
      all.add(stress.spec, [&stress](const StressAtPoint& point) { return stress.value(point.stress); });
    }
    return all;
  }();
  return fields;
}

// A list with an item for each node.
template <class Get>
auto by_node(Get get) {
  return [get](const StressMesh& mesh) {
    std::vector<decltype(get(PointStress{}))> items;
    items.reserve(mesh.nodes.size());
    for (const PointStress& node : mesh.nodes) items.push_back(get(node));
    return items;
  };
}

const ResultFields<StressMesh>& mesh_fields() {
  static const auto fields = [] {
    ResultFields<StressMesh> all;
    all.add({"nodes", "", kLength, "each node, as [x, y]"}, by_node([](const PointStress& node) { return node.at; }));
    all.add(described("triangles", "the three nodes of each triangle, counted from 0"), &StressMesh::triangles);
    for (const PointStressSpec& stress : point_stress_specs()) {
      all.add(stress.spec, by_node([&stress](const PointStress& node) { return stress.value(node); }));
    }
    return all;
  }();
  return fields;
}

const ResultFields<SectionLoads>& load_fields() {
  using L = SectionLoads;
  static const auto fields = ResultFields<L>()
                                 .add({"axial", "", kForce, "the axial force"}, &L::axial)
                                 .add({"shear", "", kForce, "the shear forces"}, &L::shear)
                                 .add({"moment", "", kForce * kLength, "the moments"}, &L::moment)
                                 .add({"torque", "", kForce * kLength, "the torque"}, &L::torque);
  return fields;
}

}  // namespace

std::span<const ExtremeSpec> extreme_specs() {
  using E = StressExtremes;
  static const std::vector<ExtremeSpec> specs{
      {with_sign({"normal_stress_max", "σ max", kStress, "greatest normal stress"}), "normal_stress_max_at",
       peak_of<&E::normal_max>, false},
      {with_sign({"normal_stress_min", "σ min", kStress, "least normal stress"}), "normal_stress_min_at",
       peak_of<&E::normal_min>, false},
      {{"shear_stress_max", "τ max", kStress, "greatest shear stress"}, "shear_stress_max_at", peak_of<&E::shear_max>},
      {with_sign({"principal_stress_max", "σ1 max", kStress, "greatest principal stress"}), "principal_stress_max_at",
       peak_of<&E::principal_max>},
      {with_sign({"principal_stress_min", "σ2 min", kStress, "least principal stress"}), "principal_stress_min_at",
       peak_of<&E::principal_min>},
      {{"von_mises_max", "σv max", kStress, "greatest von Mises stress"},
       "von_mises_max_at",
       peak_of<&E::von_mises_max>},
      {{"safety_factor", "SF", kNumber, "safety factor against yield"},
       "safety_factor_at",
       peak_of<&E::safety_factor>}};
  return specs;
}

std::span<const PointStressSpec> point_stress_specs() {
  using P = PointStress;
  static const std::vector<PointStressSpec> specs{
      {{"normal_stress", "σ", kStress, "normal stress"}, [](const P& p) { return p.normal; }, false},
      {{"shear_stress_x", "τzx", kStress, "shear stress along x"}, [](const P& p) { return p.shear.value().x; }},
      {{"shear_stress_y", "τzy", kStress, "shear stress along y"}, [](const P& p) { return p.shear.value().y; }},
      {{"shear_stress", "τ", kStress, "shear stress"}, [](const P& p) { return p.shear_stress(); }},
      {{"principal_stress_max", "σ1", kStress, "greatest principal stress"},
       [](const P& p) { return p.principal_max(); }},
      {{"principal_stress_min", "σ2", kStress, "least principal stress"}, [](const P& p) { return p.principal_min(); }},
      {{"von_mises", "σv", kStress, "von Mises stress"}, [](const P& p) { return p.von_mises(); }}};
  return specs;
}

bool is_unstressed(const StressExtremes& extremes) {
  return extremes.von_mises_max && extremes.von_mises_max->value == 0;
}

double ExtremeSpec::value(const StressExtremes& extremes) const {
  const bool is_factor = spec.dimension == kNumber;
  if (is_factor && is_unstressed(extremes)) return kInfinity;
  const std::optional<StressPeak> found = peak(extremes);
  return found ? found->value : kUnknown;
}

double PointStressSpec::value(const PointStress& point) const {
  return point.shear || !needs_shear ? stress(point) : kUnknown;
}

const ResultFields<StressResult>& stress_fields() {
  using R = StressResult;
  static const auto neutral_axis =
      ResultFields<NeutralAxis>()
          .add({"angle", "", kAngle, "its angle from x, in (−90°, 90°]"}, &NeutralAxis::angle)
          .add({"through", "", kLength, "its point nearest the centroid"}, &NeutralAxis::through);
  static const auto corner_means =
      ResultFields<CornerMeans>()
          .add(described("averaged", "with sharp inner corners, the results that rest on a mean there"),
               &CornerMeans::results)
          .add({"averaging_length", "", kLength, "the length of boundary over which that mean is taken"},
               &CornerMeans::length);
  static const auto errors = ResultFields<SolvedStresses>().add(
      relative_error("stress", "of the stresses, over the section's greatest of each kind"), &SolvedStresses::error);
  static const auto fields =
      ResultFields<R>()
          .add(described("section", "the section's name"), &R::section_name)
          .include(load_fields(), &R::loads)
          .include(extreme_fields(), [](const R& result) -> const StressExtremes& { return result.solved.stresses; })
          .include(yield_fields(), &R::yield)
          .add_or_null(described("neutral_axis", "where the normal stress is zero; there is none without a moment"),
                       neutral_axis, [](const R& result) { return result.solved.stresses.neutral_axis; })
          .add(
              repeating(described("materials",
                                  "in a section of several, a list of each one's name, extremes and "
                                  "yield stress, as above")),
              material_fields(),
              [](const R& result) { return result.materials.empty() ? std::nullopt : std::optional(result.materials); })
          .add(described("points", "a list of the stresses at the points"), stress_point_fields(), &R::points)
          .add(errors_spec(), errors, &R::solved)
          .include(corner_means, &R::corner_means)
          .add(described("field", "the stresses all over the section, each as a list by node"), mesh_fields(),
               &R::field);
  return fields;
}

}  // namespace guldin
