// Notices a part that is drawn only in hidden lines, beside a border or arrow heads that are not.
#pragma once

#include <vector>

#include "geometry/drawing/drawing.hpp"

namespace guldin {

// A quick test before the hidden lines are read: whether these layers may have only a border, a title block and
// arrow heads.
bool may_be_annotation(const std::vector<DrawingLayer>& visible);

// Whether they have only that, and the hidden lines draw something far larger than any of the arrow heads.
// `with_hidden` are the same layers with their hidden lines.
bool is_annotation(const std::vector<DrawingLayer>& visible, const std::vector<DrawingLayer>& with_hidden);

}  // namespace guldin
