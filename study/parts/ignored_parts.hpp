// The parts of the model that a study's `ignore` leaves out.
#pragma once

#include <span>
#include <vector>

#include "study/study.hpp"

namespace guldin {

// Indices into Model::instances, in order. Refuses a name that the model lacks.
std::vector<std::size_t> ignored_instances(const Model& model, std::span<const IgnoredPart> ignore);

// Those of `instances` that are not ignored; there may be none.
std::vector<std::size_t> without_ignored(const Model& model, std::vector<std::size_t> instances,
                                         std::span<const IgnoredPart> ignore);

}  // namespace guldin
