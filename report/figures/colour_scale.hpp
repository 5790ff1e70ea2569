// Bands of colour for a quantity that runs from 0 up.
#pragma once

#include <array>

#include "report/figures/canvas.hpp"

namespace guldin {

// Viridis, which grows lighter throughout, and so reads in grey and with any colour blindness. Its darkest end is left
// out, as black edges would not show on it.
inline constexpr std::array<Colour, 10> kViridis{0x453781, 0x3b528b, 0x31688e, 0x287d8e, 0x21918c,
                                                 0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725};

// The number at each border of the bands, from 0. The last has these digits.
std::vector<std::string> colour_scale_ticks(double top, int digits);

// Upright under its title, with a number at each border. Returns the y of its foot.
double draw_colour_scale(Canvas& canvas, Vec2 corner, const std::string& title, double top, int digits);

}  // namespace guldin
