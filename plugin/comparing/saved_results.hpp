// Reads back the JSON that a command printed or saved.
#pragma once

#include <string>

#include "drivers/compare/revision.hpp"

namespace guldin {

// In the engine's units. Results that this version does not declare are left out. Refuses any file but one that holds
// the results of one input.
Revision read_saved_results(const std::string& file);

}  // namespace guldin
