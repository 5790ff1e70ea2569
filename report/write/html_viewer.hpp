// A scene as the elements that the scripts in html/ bring to life. Users' text is only ever the content of an element,
// and the scripts' data are only numbers.
#pragma once

#include <string>

#include "report/model_scene.hpp"

namespace guldin {

// Of one model, with each use of a part counted. It bounds the file's size and the browser's work.
inline constexpr std::size_t kMostViewerTriangles = 250'000;

// Nothing for a scene without views. A sentence stands for those whose model has too many triangles.
std::string viewer_html(const ModelScene& scene);

}  // namespace guldin
