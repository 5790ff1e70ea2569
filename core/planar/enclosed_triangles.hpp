#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Counter-clockwise triangles that fill what closed chains of chords enclose, by the even-odd rule. They add no
// points. None if points coincide, if chords cross, or if the chains are not closed.
std::vector<std::array<std::uint32_t, 3>> enclosed_triangles(std::span<const Vec2> points,
                                                             std::span<const std::array<std::size_t, 2>> chords);

}  // namespace guldin
