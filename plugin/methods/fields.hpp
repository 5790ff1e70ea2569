#pragma once

#include <string>
#include <vector>

#include "plugin/protocol/field.hpp"
#include "study/results/results.hpp"

namespace guldin {

// The surface of the elastic bodies, and then the section in each cut. None if they are not solved or bear no stress.
std::vector<protocol::Field> fields_of(const Results& results, const std::string& combination);

}  // namespace guldin
