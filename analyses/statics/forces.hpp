// The results that follow from a structure and its equilibrium alone.
#pragma once

#include <optional>
#include <span>

#include "statics/force_system.hpp"
#include "statics/solve.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Its name; null for none.
std::string failure_name(Failure failure);

// With its moment about `about`.
Value load_value(const AppliedForce& load, const Vec3& about, bool plane);

Value resultant_value(std::span<const AppliedForce> loads, const Vec3& about, const std::optional<Vec3>& axis,
                      bool plane);

// The diagnosis, with the sums of all loads and all reactions about `about`.
Value statics_value(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about, const Units& units);

// Sets `support`, `joint`, `body`, `rope` and `point`, where the structure has any.
void set_forces(Value& values, const Structure& structure, const Equilibrium& equilibrium, const Units& units);

Value free_body_value(const Structure& structure, const Equilibrium& equilibrium, std::span<const std::size_t> points,
                      std::span<const std::size_t> bodies, const Units& units);

}  // namespace guldin
