// The methods that a viewer calls: `outline`, `scene` and `describe`.
#pragma once

#include "plugin/methods/service.hpp"

namespace guldin {

Json outline_json(const Json& params, InputStore& store, const Progress& progress);
Json scene_json(const Json& params, InputStore& store, const Progress& progress);
Json describe_json(const Json& params, InputStore& store, const Progress& progress);

}  // namespace guldin
