#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/mass/mass_part.hpp"
#include "core/shapes/wire.hpp"
#include "study/parts/weighing.hpp"
#include "study/study.hpp"

namespace guldin {

struct MassRequest : Request, WeighingRequest {
  std::vector<MassPart> composite;  // instead of the model and its `parts`
  Frame reference;                  // of the results named _o
  std::optional<Axis> axis;         // about which one more moment is wanted
};

class Options;

MassRequest mass_request(const Options& options, const Units& units);
Task mass_task(const MassRequest& request);
void solve_mass(const MassRequest& request, Evaluation& evaluation);

}  // namespace guldin
