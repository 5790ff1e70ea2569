// Runs the torsion solver for a section, and warns of what it cannot give.
#pragma once

#include <optional>
#include <string>

#include "core/units.hpp"
#include "properties/torsion/torsion.hpp"

namespace guldin {

struct Evaluation;

// None if the solver fails, and a warning then says why. `path` is that of the section's results.
std::optional<TorsionProperties> section_torsion(const Section& section, const std::string& path,
                                                 Evaluation& evaluation);

// The warning of a section that has sharp corners, which names the one nearest to `peak`. `use` completes the sentence
// "its mean along 1 mm of the boundary there ...".
std::string sharp_corner_message(const TorsionProperties& torsion, Vec2 peak, std::string_view use, const Unit& length);

}  // namespace guldin
