#pragma once

#include "report/model_scene.hpp"
#include "report/numbers.hpp"

namespace guldin {

// The stress and the deformed shape under each solved loading, with the scales of their figures.
void add_field_views(const Results& results, const NumberStyle& style, ModelScene& scene);

}  // namespace guldin
