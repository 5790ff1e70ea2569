// The methods that are commands too: `run`, `section`, `mass` and so on.
#pragma once

#include <string>

#include "plugin/methods/service.hpp"

namespace guldin {

Json run_command(const std::string& name, const Json& params, InputStore& store, const Progress& progress);

}  // namespace guldin
