#pragma once

#include "plugin/contours.hpp"

namespace guldin::viewer {

// In the view and in the legend. A stale plot keeps only a trace of its pattern, in pale greys.
inline std::uint32_t shown_colour(const ContourBand& band, const ContourPlot& plot) {
  return plot.stale ? 0x010101 * (0x90 + (band.colour >> 8 & 255) / 4) : band.colour;
}

}  // namespace guldin::viewer
