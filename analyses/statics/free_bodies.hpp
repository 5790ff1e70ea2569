// The forces on a part of the structure that a [free_body] isolates.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/statics/force_couple.hpp"
#include "analyses/statics/request.hpp"
#include "statics/solve.hpp"

namespace guldin {

struct FreeBodyResult {
  struct ExternalForce {
    std::string cause;  // "load", "support", "member" and so on
    std::string name;   // of that; empty for a load on a beam
    std::string on;
    Vec3 at;
    ForceCouple components;  // with the moment about `about`
    Vec3 couple;
  };

  std::string name;
  std::vector<std::size_t> points;  // and bodies, as they were asked for
  std::vector<std::size_t> bodies;
  Vec3 about;
  double residual = 0;
  std::optional<std::vector<ExternalForce>> forces{};  // both are unset if the structure has no forces
  std::optional<ForceCouple> sum{};
};

FreeBodyResult free_body_result(const FreeBodyRequest& request, const Structure& structure,
                                const Equilibrium& equilibrium, const Units& units);

const ResultFields<FreeBodyResult>& free_body_fields();

}  // namespace guldin
