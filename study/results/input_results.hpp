// What results say about their inputs: the model's file, and the materials that were named.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/vector.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

template <class Result>
class ResultFields;

// The exporting program's own figures.
struct StoredFigures {
  // Guldin's volume and area over the stored ones, less 1, and the distance between the centroids.
  struct Deviation {
    std::optional<double> volume{};
    std::optional<double> area{};
    std::optional<double> centroid{};
  };

  std::optional<double> volume;
  std::optional<double> area;
  std::optional<Vec3> centroid;
  std::optional<Deviation> deviation{};  // if the whole model was measured
  bool is_centre_of_mass = false;        // rather than the centroid of the volume
};

struct ModelSummary {
  std::string file;
  std::string format;
  std::string unit;
  bool unit_assumed = false;
  Box3 box;
  std::optional<StoredFigures> stored{};
};

// What is not known is NaN.
struct NamedMaterial {
  struct YieldStep {
    double over;
    double up_to;
    double yield;
  };

  std::string name;
  double density;
  double e;
  double poisson;
  double expansion;
  double yield;
  std::optional<std::vector<YieldStep>> yield_steps{};
};

const ResultFields<ModelSummary>& model_fields();
const ResultFields<NamedMaterial>& named_material_fields();

// `model` and `material`, which any study may have.
std::vector<ResultSpec> input_results();

}  // namespace guldin
