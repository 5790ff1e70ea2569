#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyses/section/area_fields.hpp"
#include "core/shapes/region.hpp"
#include "core/unknown.hpp"
#include "study/parts/yield.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

// The forces and stresses in one plane. What is unknown is NaN.
struct CutStation {
  double axial = kUnknown;
  double shear = kUnknown;
  double bending = kUnknown;
  double torque = kUnknown;
  double normal_stress_max = kUnknown;
  double normal_stress_min = kUnknown;
  double shear_stress_max = kUnknown;
  double von_mises_max = kUnknown;
  double safety_factor = kUnknown;  // infinite without any stress, as is the next
  double normal_safety_factor = kUnknown;
  double position = kUnknown;
  std::optional<Vec3> at;
  double area = kUnknown;
  std::size_t pieces = 0;
  std::optional<double> stress_error{};  // relative; of true stresses only
};

struct CutSection : PlacedSection {
  Region region{};
  double stress_error = 0;  // relative
  // Only where shear or a torque called for the solution of torsion.
  std::optional<double> j{};
  std::optional<double> wt{};
};

// The point with the least safety factor, or else with the greatest stress.
struct CutPeak {
  Vec3 at;
  Yield yield;
};

// Under all loads, or under one combination.
struct CutResult {
  std::string combination;  // empty where every load acts once
  std::string body;
  Vec3 normal;
  CutStation reported;                                // the plane that was asked for, or the worst along the line
  std::optional<CutSection> section{};                // none if the worst plane is unknown
  std::optional<CutPeak> peak{};                      // none if the stresses are unknown
  std::optional<std::vector<CutStation>> stations{};  // only along a line
  // For the chart, under all loads: beam theory also on both sides of each change of the body or its loads. May be
  // empty.
  std::vector<CutStation> profile{};
  // Beam theory's answer, if this one has the true stresses of an elastic body. Null if this is that answer itself.
  std::shared_ptr<const CutResult> nominal{};
};

// The struct of the topic `cut.NAME`: under all loads first, and then under each combination.
using CutResults = std::vector<CutResult>;

const ResultFields<CutStation>& cut_station_fields();
const ResultFields<CutResult>& cut_fields();

// Under the combinations, or under all loads if there is none. It passes over unknown ones, and is infinite without
// any.
double least_cut_safety_factor(const Results& results);
// The path of the cut with the least safety factor: under all loads, and then under each combination.
std::vector<std::string> worst_cuts(const Results& results);

}  // namespace guldin
