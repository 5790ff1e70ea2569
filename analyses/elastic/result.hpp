// What the elastic bodies do, under all loads together and under each combination. What is unknown is NaN.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/unknown.hpp"
#include "elasticity/assessment.hpp"
#include "study/parts/yield.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

class MeshedBodies;

// A figure with its error, and for an extreme its place.
struct Estimated {
  double value = kUnknown;
  double error = kUnknown;  // relative
  std::optional<Vec3> at{};
};

// Of all elastic bodies, or of one part.
struct ElasticFigures {
  std::string name{};  // of the part
  Estimated von_mises{};
  Estimated principal_max{};
  Estimated principal_min{};
  Estimated displacement{};
  Estimated strain_energy{};
  Estimated safety_factor{};  // infinite without any stress
  Yield yield{};              // where that is least
};

struct SingularResult {
  elasticity::SingularCause cause;
  Vec3 at;
  double thickness = 0;
  double von_mises = 0;
  double error = 0;
};

struct ProbeResult {
  struct AtPoint {
    Vec3 at;
    elasticity::Stress stress{kUnknown, kUnknown, kUnknown, kUnknown, kUnknown, kUnknown};
    bool is_singular = false;
  };
  struct OnFaces {
    Estimated von_mises{};
    Estimated displacement{};
  };

  std::string name;
  std::optional<AtPoint> point{};
  std::optional<OnFaces> faces{};
  Vec3 displacement{kUnknown, kUnknown, kUnknown};  // on faces, the mean
  double stress_error = kUnknown;
  double displacement_error = kUnknown;
};

// In one plane, or the greatest of many.
struct PlaneStresses {
  Estimated normal_max{};
  Estimated normal_min{};
  Estimated shear{};
  Estimated von_mises{};
  Estimated safety_factor{};
  Estimated normal_safety_factor{};
  Yield yield{};
};

struct PlanesResult {
  PlaneStresses worst{};
  std::vector<PlaneStresses> stations{};
};

struct ElasticStep {
  elasticity::Step size;
  ElasticFigures figures;
};

struct ElasticLoading {
  std::string combination{};  // empty where every load acts once
  ElasticFigures whole{};
  std::vector<ElasticFigures> parts{};
  std::vector<SingularResult> singular{};  // the greatest stress first
  std::vector<ProbeResult> probes{};
  std::map<std::string, PlanesResult> planes{};  // by the path of the table that wants them
  std::vector<ElasticStep> history{};
  double reaction_error = kUnknown;
  double volume_error = kUnknown;
  std::optional<Vec3> failed_at{};  // where no mesh could be had

  // These are unset if it was not solved.
  std::shared_ptr<const elasticity::Field> field{};
  std::size_t load_set = 0;              // of the problem
  elasticity::Solution solution{};       // without its displacements, which the field has
  std::vector<bool> is_singular_node{};  // by node of the field: a hot-spot stress stands for it
};

// The struct of the topic `elastic`.
struct ElasticResult {
  double tolerance = 0;
  std::vector<std::size_t> bodies{};       // of the structure
  std::vector<ElasticLoading> loadings{};  // under all loads first
  std::shared_ptr<const elasticity::Problem> problem{};
  std::shared_ptr<const MeshedBodies> meshed{};
  std::vector<std::string> cell_parts{};  // the name of each cell's part

  // Null if there is no such combination.
  [[nodiscard]] const ElasticLoading* loading(std::string_view combination) const;
  // The combinations, or else all loads.
  [[nodiscard]] std::span<const ElasticLoading> design_loadings() const;
};

// Null if the study has no elastic body.
const ElasticResult* elastic_of(const Results& results);
// Also makes its tree of values.
void add_elastic_result(ElasticResult elastic, Results& results);

// "sharp inner edge"
std::string cause_name(elasticity::SingularCause cause);

const ResultFields<ElasticFigures>& elastic_figure_fields();
const ResultFields<ProbeResult>& probe_fields();
std::vector<ResultSpec> elastic_results();

}  // namespace guldin
