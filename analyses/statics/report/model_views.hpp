#pragma once

#include "report/model_scene.hpp"
#include "report/numbers.hpp"

namespace guldin {

// The supports, loads and reactions under each loading. Nothing unless a body is a part of the model.
void add_statics_views(const Results& results, const NumberStyle& style, ModelScene& scene);

}  // namespace guldin
