// The colours in which a section's figure and its marks show its materials, or else its parts.
#pragma once

#include "analyses/section/result.hpp"
#include "report/figures/figure.hpp"

namespace guldin {

struct SectionFill {
  std::string name;
  const Region* region = nullptr;  // the result's
  Colour colour = 0;
};

// None for one part of one material.
std::vector<SectionFill> fills_of(const SectionResult& section);

}  // namespace guldin
