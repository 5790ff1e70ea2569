#include "analyses/cut/result.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "analyses/section/result.hpp"
#include "study/results/common_fields.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

// By safety factor, and where that is unknown by stress. The worst has the lowest rank.
std::pair<double, double> rank_of(const CutStation& station) {
  const auto known_or = [](double number, double otherwise) { return std::isnan(number) ? otherwise : number; };
  return {known_or(station.safety_factor, known_or(station.normal_safety_factor, kInfinity)),
          -known_or(station.von_mises_max, 0)};
}

}  // namespace

const ResultFields<CutStation>& cut_station_fields() {
  using S = CutStation;
  static const auto fields =
      ResultFields<S>()
          .group("Through the cut")
          .add(with_sign({"axial", "N", kForce, "axial force, tension positive"}), &S::axial)
          .add({"shear", "V", kForce, "shear force"}, &S::shear)
          .add({"bending", "M", kForce * kLength, "bending moment, about the centroid"}, &S::bending)
          .add({"torque", "T", kForce * kLength, "torque, about the shear centre"}, &S::torque)
          .group("Stresses")
          .add(with_sign({"normal_stress_max", "σ max", kStress, "greatest normal stress, tension positive"}),
               &S::normal_stress_max)
          .add(with_sign({"normal_stress_min", "σ min", kStress, "least normal stress"}), &S::normal_stress_min)
          .add({"shear_stress_max", "τ max", kStress, "greatest shear stress"}, &S::shear_stress_max)
          .add({"von_mises_max", "σv max", kStress, "greatest von Mises stress"}, &S::von_mises_max)
          .add({"safety_factor", "n", kNumber, "safety factor: yield over von Mises stress"},
               [](const S& station) { return factor_value(station.safety_factor); })
          .add({"normal_safety_factor", "nσ", kNumber, "yield over the normal stress alone"},
               [](const S& station) { return factor_value(station.normal_safety_factor); })
          .group({})
          .add({"position", "", kLength, "the plane's distance from the start of the line"}, &S::position)
          .add_or_null({"at", "", kLength, "where the plane meets the line, or the point that was given"}, &S::at)
          .add({"area", "", kArea, "the area of the section"}, &S::area)
          .add(described("pieces", "into how many separate pieces the section falls"), &S::pieces);
  return fields;
}

const ResultFields<CutResult>& cut_fields() {
  using R = CutResult;
  static const auto centroid = ResultFields<CutSection>().add(
      {"centroid", "", kLength, "the section's centroid, in the model"}, &CutSection::centroid);
  static const auto peak =
      ResultFields<CutPeak>()
          .add({"peak_at", "", kLength, "where the safety factor is least, or else the stress greatest"}, &CutPeak::at)
          .include(yield_fields(), &CutPeak::yield);
  static const auto errors =
      ResultFields<CutSection>().add(relative_error("stress", "of the stresses"), &CutSection::stress_error);
  static const auto section = ResultFields<CutSection>()
                                  .include(area_fields(), std::identity())
                                  .add(torsion_fields()["j"], &CutSection::j)
                                  .add(torsion_fields()["wt"], &CutSection::wt);
  static const auto station =
      ResultFields<CutStation>()
          .include(cut_station_fields(), std::identity())
          .add(relative_error("stress_error", "of a true von Mises stress"), &CutStation::stress_error);
  static const auto stations = ResultFields<R>().add(
      repeating(
          described("stations",
                    "along a line, a list with the results from the axial force to the pieces at each station, and "
                    "with the relative `stress_error` of true stresses")),
      station, &R::stations);
  static const auto nominal = ResultFields<R>()
                                  .include(cut_station_fields(), &R::reported)
                                  .include(peak, &R::peak)
                                  .add(errors_spec(), errors, &R::section)
                                  .include(stations, std::identity());
  static const auto fields =
      ResultFields<R>()
          .include(cut_station_fields(), &R::reported)
          .add(described("body", "the body that is cut"), &R::body)
          .add({"normal", "", kNumber, "the direction square to the plane"}, &R::normal)
          .include(centroid, &R::section)
          .include(peak, &R::peak)
          .add(errors_spec(), errors, &R::section)
          .add_or_null(repeating(described(
                           "section",
                           "the section's properties, as for a section table; of those of torsion, at most J and Wt")),
                       section, &R::section)
          .include(stations, std::identity())
          .add(repeating(described("nominal",
                                   "the forces, stresses, peak and stations by beam theory, at its own worst plane")),
               nominal, [](const R& cut) -> const R& { return cut.nominal ? *cut.nominal : cut; })
          .add(described("theory", "whether the stresses are true or nominal"), [](const R& cut) {
            return std::string(cut.nominal ? "true stresses of the elastic body"
                                           : "nominal beam stresses, without notch effects");
          });
  return fields;
}

double least_cut_safety_factor(const Results& results) {
  double least = kInfinity;
  for (const auto& [topic, cut] : results.all<CutResults>()) {
    for (std::size_t i = cut->size() > 1 ? 1 : 0; i < cut->size(); ++i)
      least = std::fmin(least, (*cut)[i].reported.safety_factor);
  }
  return least;
}

std::vector<std::string> worst_cuts(const Results& results) {
  const auto cuts = results.all<CutResults>();
  std::vector<std::string> paths;
  for (std::size_t i = 0; !cuts.empty() && i < cuts.front().second->size(); ++i) {
    const auto worst =
        std::ranges::min_element(cuts, {}, [i](const auto& cut) { return rank_of(cut.second->at(i).reported); });
    paths.push_back(in_combination(worst->second->at(i).combination, worst->first->path()));
  }
  return paths;
}

}  // namespace guldin
