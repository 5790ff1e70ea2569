#include "analyses/elastic/report/solved_study.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/warnings.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

std::string why_unsolved(const Results& results) {
  std::string why = "statics finds no equilibrium; run the study without this file to see why";
  for (const Warning& warning : results.warnings.list()) {
    const bool is_about_material = warning.kind == &warning::kNoYield || warning.kind == &warning::kNotIsotropic;
    if (warning.path == "elastic" && warning.kind->effect == WarningEffect::makes_null && !is_about_material)
      why = warning.message;
  }
  return why;
}

}  // namespace

SolvedStudy solved_study(std::span<const Results> inputs) {
  const auto is_elastic = [](const Results& results) { return elastic_of(results) != nullptr; };
  const auto count = std::ranges::count_if(inputs, is_elastic);
  if (count != 1) {
    throw Refusal("unsuited-format",
                  count == 0 ? "this format holds elastic bodies, and there is none; run a study with a modelled solid "
                               "and [elastic]"
                             : "this format holds the mesh of one study; run each by itself");
  }
  const Results& results = *std::ranges::find_if(inputs, is_elastic);
  SolvedStudy study{results, *elastic_of(results), {}, {}};
  for (const ElasticLoading& loading : study.elastic.loadings) {
    if (loading.field && (study.loadings.empty() || loading.field->nodes->mesh == study.nodes().mesh)) {
      study.loadings.push_back(&loading);
      continue;
    }
    study.remarks.push_back(
        fmt::format("Left out, as it was not solved{}: {}.", loading.field ? " on this mesh" : "",
                    loading.combination.empty() ? "each load taken once" : "the combination " + loading.combination));
  }
  if (study.loadings.empty())
    throw Refusal("unsuited-format", "the elastic bodies were not solved: " + why_unsolved(results));
  for (const Warning& warning : results.warnings.list()) study.remarks.push_back("Warning: " + warning.message);
  return study;
}

}  // namespace guldin
