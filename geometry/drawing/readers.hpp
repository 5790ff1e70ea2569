// The readers behind read_drawing. Their refusals give a line, and leave the file's name to it.
#pragma once

#include <string>

#include "geometry/drawing/drawing.hpp"

namespace guldin {

void read_dxf(std::string bytes, const DrawingOptions& options, const Progress& progress, Drawing& drawing);
void read_point_list(std::string_view bytes, const DrawingOptions& options, Drawing& drawing);

}  // namespace guldin
