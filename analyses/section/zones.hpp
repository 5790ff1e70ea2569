// The materials of a section, as the integrals and stresses take them.
#pragma once

#include <span>
#include <vector>

#include "analyses/section/shape.hpp"
#include "properties/section.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

// One for each zone, by that zone's thickness; or one for the whole, if there are no zones.
std::vector<Yield> yields_of(const SectionShape& shape);

// The reasons of all that have no stress, as one clause.
std::string why_unknown(std::span<const Yield> yields);

// With the modular ratios against the first zone. A section of one material has no zones.
Section zoned_section(const SectionShape& shape, std::span<const Yield> yields);

Section mapped(Section section, const Affine2& map);

}  // namespace guldin
