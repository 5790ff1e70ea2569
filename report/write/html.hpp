#pragma once

#include <span>
#include <string>

#include "report/format.hpp"
#include "report/model_scene.hpp"

namespace guldin {

// One file, which refers to no other. The paper is for printing it. The scenes are by report, and may be left out.
std::string to_html(std::span<const Report> reports, Paper paper, std::span<const ModelScene> scenes = {});

// With the scene of each of the results.
std::string to_html(Output& output);

}  // namespace guldin
