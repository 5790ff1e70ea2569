#pragma once

#include <string>

#include "core/diagnostics.hpp"
#include "core/units.hpp"
#include "statics/solve.hpp"

namespace guldin {

// Of mechanisms, of stability, and of why forces are unknown.
Warnings equilibrium_warnings(const Structure& structure, const Equilibrium& equilibrium, const Units& units);

// Adds the warnings that arose under one combination, or under all loads if its name is empty. Those of a
// combination name it, and do not repeat the harmless ones among `under_all_loads`.
void add_combination_warnings(const Warnings& warnings, const std::string& combination, const Warnings& under_all_loads,
                              Warnings& into);

}  // namespace guldin
