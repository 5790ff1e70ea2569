#pragma once

#include <set>

#include "geometry/read/step/file.hpp"

namespace guldin::step {

// The items and representations that the file marks invisible, by themselves, by their style or by their layer.
std::set<Id> hidden_entities(const File& file);

}  // namespace guldin::step
