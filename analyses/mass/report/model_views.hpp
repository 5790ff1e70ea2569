#pragma once

#include "analyses/mass/report/mass_scene.hpp"
#include "report/model_scene.hpp"
#include "report/numbers.hpp"

namespace guldin {

// Adds the bodies to the scene as one model. Returns a view of it that has their wires and point masses as marks, and
// whose caption says what is only drawn as a box.
ModelScene::View add_bodies(const MassScene& drawn, ModelScene& scene);

// Each mass with its centre and its principal axes.
void add_mass_views(const Results& results, const NumberStyle& style, ModelScene& scene);

}  // namespace guldin
