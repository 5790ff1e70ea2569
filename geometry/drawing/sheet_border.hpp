// Tells the border and title block of a drawing sheet from the part on it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "geometry/drawing/drawing.hpp"

namespace guldin {

bool is_named_like_sheet(const DrawingLayer& layer);

// The layers, by index, that are named like a border and draw a rectangle round the rest, or are named like a title
// block beside it.
std::set<std::size_t> sheet_layers(const std::vector<DrawingLayer>& layers);

// "A4", if the outermost curves are a rectangle of that paper's size with others inside it; or else nothing.
std::string enclosing_paper(const Drawing& drawing);

}  // namespace guldin
