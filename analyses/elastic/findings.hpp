// The warnings about a solution that stands.
#pragma once

#include "analyses/elastic/materials.hpp"
#include "analyses/elastic/result.hpp"

namespace guldin {

// Of singular places, of yield, and of displacements that are no longer small.
void warn_of_findings(const ElasticLoading& loading, const Seats& seats, const CellMaterials& materials,
                      Warnings& warnings);

// `missed` names the figures.
void warn_not_converged(const ElasticLoading& loading, const std::vector<std::string>& missed,
                        elasticity::AdaptiveSolver::Ending ending, Warnings& warnings);

}  // namespace guldin
