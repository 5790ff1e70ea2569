// Results in the formats of other programs. Each function gives one file's bytes, for the results of any number of
// inputs, and refuses results that hold nothing for its format.
#pragma once

#include <span>
#include <string>

#include "study/results/results.hpp"

namespace guldin {

// Every result by its path, with its unit.
std::string to_csv(std::span<const Results> results);
// The same, and a sheet for each list.
std::string to_xlsx(std::span<const Results> results);

// Each section's outline, on a layer of its own.
std::string to_dxf(std::span<const Results> results);

// A rigid body for each mass, or for each of its parts.
std::string to_urdf(std::span<const Results> results, bool per_part);
std::string to_sdf(std::span<const Results> results, bool per_part);
std::string to_mjcf(std::span<const Results> results, bool per_part);
std::string to_nastran(std::span<const Results> results, bool per_part);

}  // namespace guldin
