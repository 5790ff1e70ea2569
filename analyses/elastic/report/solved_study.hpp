// What the exports of a mesh hold.
#pragma once

#include "analyses/elastic/result.hpp"

namespace guldin {

struct SolvedStudy {
  const Results& results;
  const ElasticResult& elastic;
  std::vector<const ElasticLoading*> loadings;  // those that were solved, all on one mesh; never none
  std::vector<std::string> remarks;             // for the file's head: what is left out, and the warnings

  [[nodiscard]] const elasticity::FieldNodes& nodes() const { return *loadings.front()->field->nodes; }
};

// Refuses unless just one of the inputs has elastic bodies, and those were solved.
SolvedStudy solved_study(std::span<const Results> inputs);

}  // namespace guldin
